<script lang="ts">
  import { glyphOf } from './glyphs.ts';
  import GlyphView from './GlyphView.svelte';
  import type { Cluster } from './layout.ts';

  const { cluster }: { cluster: Cluster } = $props();
  const { cells, drawn } = $derived(cluster);
  const showsParts = $derived(!drawn || (drawn.length > 1 && !glyphOf(drawn).isLabel));
</script>

{#if showsParts}
  {#each cells as { codePoint }, index (index)}
    {#if index > 0 || (drawn && drawn.length > cells.length)}<small>+</small>{/if}
    <span><GlyphView codePoints={[codePoint]} /></span>
  {/each}
  <small>{drawn ? '=' : '…'}</small>
{/if}
{#if drawn}<GlyphView codePoints={drawn} />{/if}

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
