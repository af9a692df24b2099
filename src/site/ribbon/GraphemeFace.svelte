<script lang="ts">
  import { glyphOf, mostDrawnCodePoints } from './glyphs.ts';
  import GlyphView from './GlyphView.svelte';
  import type { Cluster } from './layout.ts';

  const { cluster }: { cluster: Cluster } = $props();
  const codePoints = $derived(cluster.cells.map((cell) => cell.codePoint));
  const showsSum = $derived(
    codePoints.length > 1 &&
      codePoints.length <= mostDrawnCodePoints &&
      !glyphOf(codePoints).isLabel,
  );
</script>

{#if showsSum}
  {#each codePoints as codePoint, index (index)}
    {#if index > 0}<small>+</small>{/if}
    <span><GlyphView codePoints={[codePoint]} /></span>
  {/each}
  <small>{cluster.isWhole ? '=' : '…'}</small>
{/if}
{#if cluster.isWhole || !showsSum}<GlyphView {codePoints} />{/if}
{#if !cluster.isWhole && !showsSum}<small>part of one long grapheme</small>{/if}

<style>
  span {
    display: flex;
    font-size: 14px;
  }

  small {
    color: var(--text-muted);
    font-size: 11px;
  }
</style>
