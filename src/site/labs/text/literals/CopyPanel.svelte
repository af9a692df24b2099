<script lang="ts">
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import { spacedHex } from '../../../../text/helpers.ts';
  import { type TextView } from '../../../../text/index.ts';
  import { listOfNames } from '../characters/character-info.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import Scope from '../panels/Scope.svelte';
  import { languages, literalOf } from './literals.ts';

  const { inspector }: { inspector: Inspector } = $props();
  const previewBytes = 200;
  const MAX_BYTES = 2 ** 22;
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
    <div class="cluster">
      <label class="beside tight">
        <input type="checkbox" bind:checked={asciiOnly} /> Escape all but ASCII
      </label>
      <label class="beside tight">
        <input type="checkbox" bind:checked={wantsBytes} /> As {text.encoding.name} bytes
      </label>
    </div>
  {:else}
    <p class="muted">No string holds bad bytes, so these are literals of bytes.</p>
  {/if}
  {#each formats as { name, write } (name)}
    <div class="beside dense">
      <span>{name}</span>
      <code class="sample small truncate" data-testid="literal-{name}">
        {write(preview)}{preview.byteLength < text.byteLength ? '…' : ''}
      </code>
      <CopyButton text={() => write(text)} what="as {name}" />
    </div>
  {/each}
  <div class="beside dense">
    <span>Names</span>
    {#if text.byteLength > MAX_NAMED_BYTES}
      <code class="sample small truncate">Select up to {MAX_NAMED_BYTES / 1024} kB</code>
    {:else}
      {#await listOfNames(text)}
        <code class="sample small truncate">…</code>
      {:then names}
        <code class="sample small truncate" data-testid="names">
          {names.slice(0, previewBytes).replaceAll('\n', ', ')}
        </code>
        <CopyButton text={() => names} what="the list of names" />
      {:catch}
        <code class="sample small truncate">The names could not be loaded</code>
      {/await}
    {/if}
  </div>
{/if}

<style>
  span {
    flex: 0 0 4.25rem;
    font-weight: 500;
  }

  code {
    flex: 1;
    unicode-bidi: bidi-override;
  }
</style>
