<script lang="ts">
  import { toText } from '../../../../shell/index.ts';
  import CodeEditor from '../../../shared/editor/CodeEditor.svelte';
  import type { Problem } from '../../../shared/editor/selection.ts';
  import { problemsOf, type Failure } from '../snippet-runner.svelte.ts';
  import type { FileTab } from './file-tab.svelte.ts';
  import FileBar from './FileBar.svelte';
  import InspectedFile from './InspectedFile.svelte';

  interface Props {
    tab: FileTab;
    isSelected: boolean;
    lazy: boolean;
    sources: Record<string, string>;
    failures: Failure[];
    onclose(): void;
  }

  const { tab, isSelected, lazy, sources, failures, onclose }: Props = $props();
  let editor = $state<CodeEditor>();
  let isInspecting = $state(false);
  /** Once it has been shown it stays, so that its undo history does. */
  let hasBeenShown = $state(false);
  const path = $derived(toText(tab.path));
  const isEditable = $derived(tab.contents?.file !== undefined || tab.isUnsaved);
  const showsEditor = $derived(isEditable && !isInspecting);

  export function reveal(at: Problem): void {
    editor?.reveal(at);
  }

  function saveOnShortcut(event: KeyboardEvent): void {
    if (!isSelected || event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void tab.save();
  }

  $effect.pre(() => {
    if (isSelected) hasBeenShown = true;
  });
</script>

<svelte:window onkeydowncapture={saveOnShortcut} />

{#if hasBeenShown}
  <div class="fill" role="tabpanel" aria-label={tab.name} hidden={!isSelected}>
    <FileBar {tab} {isEditable} bind:isInspecting {onclose} />
    {#if tab.failure}
      <p class="callout cluster spread danger" role="alert">
        {tab.failure.text}
        {#if tab.failure.needsUtf8}
          <button class="button" onclick={() => tab.save({ asUtf8: true })}>Save as UTF-8</button>
        {/if}
      </p>
    {:else if tab.outside === 'deleted'}
      <p class="callout cluster spread warning" role="status">
        This file was deleted. {#if isEditable}Save makes it again.{/if}
      </p>
    {:else if tab.outside === 'changed'}
      <p class="callout cluster spread warning" role="status">
        This file changed while you were editing it. Save replaces it with your text.
        <button class="button" onclick={() => tab.revert()}>Drop my changes</button>
      </p>
    {/if}
    {#if isEditable}
      <div class="fill" hidden={!showsEditor}>
        <!-- Its name decides its language, and where its imports lead. -->
        {#key path}
          <CodeEditor
            bind:this={editor}
            bind:value={() => tab.text, (text) => (tab.text = text)}
            label={tab.name}
            {path}
            {lazy}
            {sources}
            problems={problemsOf(failures, path, tab.text)}
          />
        {/key}
      </div>
    {/if}
    {#if tab.contents && !showsEditor}
      <InspectedFile name={tab.name} contents={tab.contents} />
    {/if}
  </div>
{/if}

<style>
  .callout {
    margin: var(--space-2) var(--space-3);
    font-size: var(--size-sm);
  }
</style>
