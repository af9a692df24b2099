<script lang="ts">
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import { spacedHex, type TextView } from '../../../../text/index.ts';
  import { listOfNames } from '../characters/character-info.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import Scope from '../panels/Scope.svelte';
  import { languages, literalOf } from './literals.ts';

  const { inspector }: { inspector: Inspector } = $props();
  const [previewBytes, MAX_BYTES] = [200, 2 ** 22];
  const MAX_NAMED_BYTES = 2 ** 15;
  let wantsBytes = $state(false);
  let asciiOnly = $state(false);
  const text = $derived(inspector.selectedText);
  const isWellFormed = $derived(text.isWellFormed());
  const asBytes = $derived(wantsBytes || !isWellFormed);
  const preview = $derived(
    text.sliceBytes(0, text.floorCodePointBoundary(Math.min(previewBytes, text.byteLength))),
  );
  const formats = [
    ...languages.map((language) => ({
      name: language.name,
      write: (view: TextView) => literalOf(view, language, { asBytes, asciiOnly }),
    })),
    { name: 'Hex', write: (view: TextView) => spacedHex(view.bytes) },
  ];
</script>

<Scope {inspector} />
{#if text.byteLength > MAX_BYTES}
  <p class="muted">Select up to {MAX_BYTES / 2 ** 20} MB in the ribbon to copy it as a literal.</p>
{:else}
  {#if isWellFormed}
    <div class="options">
      <label><input type="checkbox" bind:checked={asciiOnly} /> Escape all but ASCII</label>
      <label>
        <input type="checkbox" bind:checked={wantsBytes} /> As {text.encoding.name} bytes
      </label>
    </div>
  {:else}
    <p class="muted">No string holds bad bytes, so these are literals of bytes.</p>
  {/if}
  {#each formats as { name, write } (name)}
    <div class="format">
      <span>{name}</span>
      <code data-testid="literal-{name}">
        {write(preview)}{preview.byteLength < text.byteLength ? '…' : ''}
      </code>
      <CopyButton text={() => write(text)} what="as {name}" />
    </div>
  {/each}
  <div class="format">
    <span>Names</span>
    {#if text.byteLength > MAX_NAMED_BYTES}
      <code>Select up to {MAX_NAMED_BYTES / 1024} kB</code>
    {:else}
      {#await listOfNames(text)}
        <code>…</code>
      {:then names}
        <code data-testid="names">{names.slice(0, previewBytes).replaceAll('\n', ', ')}</code>
        <CopyButton text={() => names} what="the list of names" />
      {:catch}
        <code>The names could not be loaded</code>
      {/await}
    {/if}
  </div>
{/if}

<style>
  .options,
  label {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-1) var(--space-4);
  }

  label {
    gap: var(--space-1);
  }

  .format {
    --control-height: 1.75rem;
    display: grid;
    grid-template-columns: 4.25rem minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-2);
    font-weight: 500;
  }

  code {
    padding: var(--space-1) var(--space-2);
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--surface-sunken);
    font-size: var(--size-xs);
    font-weight: 400;
    text-overflow: ellipsis;
    white-space: pre;
    unicode-bidi: bidi-override;
  }
</style>
