<script lang="ts">
  import { hex } from '../../../../text/helpers.ts';
  import SafeText from '../../../shared/ribbon/SafeText.svelte';
  import type { Excerpt } from './differences.ts';

  const { excerpt }: { excerpt: Excerpt } = $props();
  const MAX_CODE_POINTS = 8;

  function spell(grapheme: string): string {
    const codePoints = Array.from(grapheme, (character) => hex(character.codePointAt(0)!, 4));
    return (
      codePoints.slice(0, MAX_CODE_POINTS).join(' ') +
      (codePoints.length > MAX_CODE_POINTS ? '…' : '')
    );
  }
</script>

<p class="cluster">
  {#if excerpt.isCutAtStart}<span>…</span>{/if}
  {#each excerpt.pieces as { graphemes, differs }, index (index)}
    {#if differs}
      {#each graphemes as grapheme, at (at)}
        <mark>
          <SafeText text={grapheme} /><small data-hue="codePoint">{spell(grapheme)}</small>
        </mark>
      {/each}
    {:else}
      <SafeText text={graphemes.join('')} />
    {/if}
  {/each}
  {#if excerpt.isCutAtEnd}<span>…</span>{/if}
</p>

<style>
  p {
    align-items: baseline;
    gap: 2px;
    overflow: hidden;
    font-size: var(--size-lg);
  }

  mark {
    display: grid;
    justify-items: center;
    padding: 0 3px;
    border-radius: 4px;
    background: var(--accent-tint);
    color: inherit;
  }

  small {
    font: 10px/1.4 var(--font-code);
  }
</style>
