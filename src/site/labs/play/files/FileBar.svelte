<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { escapeName } from '../../../../fs/index.ts';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import { formatSize } from '../../../shared/workspace/limits.ts';
  import type { FileTab } from './file-tab.svelte.ts';

  interface Props {
    tab: FileTab;
    isEditable: boolean;
    isInspecting: boolean;
    onclose(): void;
  }

  let { tab, isEditable, isInspecting = $bindable(), onclose }: Props = $props();
  let renameButton = $state<HTMLElement>();
  const file = $derived(tab.contents?.file);
  const reading = $derived(tab.contents?.reading);
  /** The bytes leave the encoding open, so the visitor may know better. */
  const isEncodingOpen = $derived(file && ['guess', 'chosen'].includes(reading!.basis));
  const facts = $derived(
    file
      ? [...(isEncodingOpen ? [] : [reading!.encoding]), ...file.traits].join(' · ')
      : tab.contents && formatSize(tab.contents.size),
  );

  /** Selects the name without its extension. */
  function beginTyping(input: HTMLInputElement): void {
    input.value = tab.name;
    input.focus();
    const dot = input.value.lastIndexOf('.');
    input.setSelectionRange(0, dot > 0 ? dot : input.value.length);
  }

  function rename(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    if (tab.rename(String(new FormData(event.currentTarget).get('name')))) void endRenaming();
  }

  async function endRenaming(): Promise<void> {
    tab.isRenaming = false;
    tab.failure = undefined;
    await tick();
    renameButton?.focus();
  }
</script>

{#if tab.isRenaming}
  <form class="bar dense" onsubmit={rename}>
    <input
      class="field"
      name="name"
      aria-label="File name"
      autocapitalize="off"
      autocomplete="off"
      spellcheck="false"
      onkeydown={({ key }) => key === 'Escape' && endRenaming()}
      {@attach beginTyping}
    />
    <button class="button">Rename</button>
    <button class="button quiet" type="button" onclick={endRenaming}>Cancel</button>
  </form>
{:else}
  <div class="bar dense muted">
    <bdi class="truncate" dir="ltr">{escapeName(tab.path)}</bdi>
    {#if isEncodingOpen}
      {#await import('../../../../inspect/basics/index.ts') then { encodingNames }}
        <select
          class="field"
          aria-label="Encoding"
          title={tab.isUnsaved ? 'Save before you change the encoding.' : 'Read it as'}
          disabled={tab.isUnsaved}
          bind:value={() => reading!.encoding, (name) => tab.readAs(name)}
        >
          {#each encodingNames as name (name)}<option>{name}</option>{/each}
        </select>
      {/await}
    {/if}
    <span>{facts}</span>
    <div class="beside tight to-end">
      {#if isEditable}
        <IconButton
          icon={Binary}
          label="Inspect its bytes"
          aria-pressed={isInspecting}
          onclick={() => (isInspecting = !isInspecting)}
        />
      {/if}
      <button
        bind:this={renameButton}
        class="button quiet"
        disabled={tab.outside === 'deleted'}
        onclick={() => (tab.isRenaming = true)}
      >
        Rename
      </button>
      {#if isEditable}
        <button
          class="button"
          class:quiet={!tab.isUnsaved}
          aria-keyshortcuts="Control+S Meta+S"
          onclick={() => tab.save()}
        >
          Save
        </button>
      {/if}
      <IconButton icon={X} label="Close the file" onclick={onclose} />
    </div>
  </div>
{/if}

<style>
  bdi,
  input {
    flex: 1 1 3rem;
    min-width: 0;
    font-family: var(--font-code);
  }
</style>
