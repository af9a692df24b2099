<script lang="ts">
  import GlyphView from './GlyphView.svelte';
  import { safeRuns } from './glyphs.ts';

  /** A visitor's text in a line of ours. What can't be seen is labelled, and can reorder nothing. */
  const { text, dir = 'ltr' }: { text: string; dir?: 'ltr' | 'auto' } = $props();
</script>

<bdi {dir}>
  {#each safeRuns(text) as run, index (index)}
    {#if typeof run === 'string'}{run}{:else}<GlyphView codePoints={[run]} />{/if}
  {/each}
</bdi>

<style>
  bdi {
    overflow-wrap: anywhere;
    white-space-collapse: preserve;
  }
</style>
