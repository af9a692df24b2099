<script lang="ts">
  import {
    causeLabels,
    formatCodePoint,
    hex,
    type Sequence,
    type TextView,
  } from '../../../../../text/index.ts';
  import GlyphView from '../../../../shared/ribbon/GlyphView.svelte';
  import { bitsOf } from '../../characters/bits.ts';
  import { characterInfo } from '../../characters/character-info.ts';
  import { causeExplanations } from '../../characters/explanations.ts';

  const { text, sequence }: { text: TextView; sequence: Sequence } = $props();
  const { offset, length, codePoint, cause } = $derived(sequence);
  const bytes = $derived(text.bytes.subarray(offset, offset + length));
</script>

<div class="character">
  <div class="glyph" class:cause><GlyphView codePoints={[codePoint]} /></div>
  <div>
    {#if cause}
      <h3>Bad {text.encoding.name}: {causeLabels[cause]}</h3>
      <p class="muted">{causeExplanations[cause]}</p>
    {:else}
      {#await characterInfo(codePoint)}
        <h3><code>{formatCodePoint(codePoint)}</code></h3>
        <p class="muted">Loading its name…</p>
      {:then { name, category, script, block }}
        <h3><code>{formatCodePoint(codePoint)}</code> {name}</h3>
        <p class="muted">{category} · Script: {script} · Block: {block}</p>
      {:catch}
        <h3><code>{formatCodePoint(codePoint)}</code></h3>
        <p class="muted">Its name could not be loaded.</p>
      {/await}
    {/if}
    <ul aria-label="Bits">
      {#each bitsOf(bytes, text.encoding) as { marker, payload }, index (index)}
        <li>
          <span class="byte">{hex(bytes[index])}</span>
          {#if marker}<span class="marker" title="Marker bits">{marker}</span>{/if}<b
            title="Payload bits"
          >
            {payload}
          </b>
        </li>
      {/each}
    </ul>
  </div>
</div>

<style>
  .character {
    display: grid;
    grid-template-columns: 3.25rem minmax(0, 1fr);
    gap: var(--space-2);
  }

  .glyph {
    display: grid;
    place-items: center;
    height: 3.25rem;
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--code-point-tint);
    font-size: 1.625rem;
  }

  .cause {
    background: var(--danger-tint);
    color: var(--danger);
  }

  h3 {
    font-size: inherit;
    font-weight: 600;
  }

  code {
    color: var(--code-point);
  }

  p,
  ul {
    font-size: var(--size-xs);
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-2);
    margin: 0;
    padding: 0;
    font-family: var(--font-code);
    list-style: none;
    white-space: nowrap;
  }

  .byte {
    margin-right: -0.3em;
    color: var(--byte);
  }

  .marker {
    border-radius: 2px;
    background: var(--surface-hover);
    color: var(--text-muted);
  }

  b {
    font-weight: 600;
    text-decoration: underline var(--code-point);
    text-underline-offset: 0.25em;
  }
</style>
