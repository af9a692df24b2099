<script lang="ts">
  import { causeLabels, formatCodePoint, hex } from '../../../../../text/helpers.ts';
  import type { Sequence, TextView } from '../../../../../text/index.ts';
  import GlyphView from '../../../../shared/ribbon/GlyphView.svelte';
  import { bitsOf, causeExplanations } from '../../characters/explanations.ts';
  import { characterInfo } from '../../characters/character-info.ts';

  const { text, sequence }: { text: TextView; sequence: Sequence } = $props();
  const { offset, length, codePoint, cause } = $derived(sequence);
  const bytes = $derived(text.bytes.subarray(offset, offset + length));
</script>

<div class="glyph" class:cause><GlyphView codePoints={[codePoint]} /></div>
<div>
  {#if cause}
    <h3>Bad {text.encoding.name}: {causeLabels[cause]}</h3>
    <p class="small muted">{causeExplanations[cause]}</p>
  {:else}
    {@const info = characterInfo(codePoint)}
    <h3>
      <code data-hue="codePoint">{formatCodePoint(codePoint)}</code>
      {#await info then { name }}{name}{:catch}&nbsp;{/await}
    </h3>
    <p class="small muted">
      {#await info}
        Loading its name…
      {:then { category, script, block }}
        {category} · Script: {script} · Block: {block}
      {:catch}
        Its name could not be loaded.
      {/await}
    </p>
  {/if}
  <ul class="cluster small" aria-label="Bits">
    {#each bitsOf(bytes, text.encoding) as { marker, payload }, index (index)}
      <li>
        <span class="byte" data-hue="byte">{hex(bytes[index])}</span>
        {#if marker}<span class="marker" title="Marker bits">{marker}</span>{/if}<b
          title="Payload bits"
        >
          {payload}
        </b>
      </li>
    {/each}
  </ul>
</div>

<style>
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

  ul {
    row-gap: 0;
    font-family: var(--font-code);
    white-space: nowrap;
  }

  .byte {
    margin-right: -0.3em;
  }

  .marker {
    border-radius: 2px;
    background: var(--surface-hover);
    color: var(--text-muted);
  }

  b {
    text-decoration: underline var(--code-point);
    text-underline-offset: 0.25em;
  }
</style>
