<script lang="ts">
  import type { Snippet } from 'svelte';
  import { wordsOf, type Figure } from '../figures/figure.ts';
  import ChartCanvas from './ChartCanvas.svelte';
  import FigureTable from './FigureTable.svelte';
  import Prose from './Prose.svelte';

  /** The children stand under the verdict. */
  const { figure, children }: { figure: Figure; children?: Snippet } = $props();
  const {
    title,
    sentences,
    isVerdict,
    basis,
    details = [],
    chart,
    legend,
    table,
  } = $derived(figure);
  /** Past this, the headline size would fill a phone's screen. */
  const LONG_SENTENCE = 100;
</script>

<article>
  <header>
    <h2>{title}</h2>
    <div data-testid={isVerdict ? 'verdict' : undefined}>
      {#each sentences as sentence, index (index)}
        <p class="sentence" class:lone={sentences.length === 1 && sentence.length <= LONG_SENTENCE}>
          <Prose text={sentence} />
        </p>
      {/each}
      {#if basis}<p class="detail">{basis}</p>{/if}
    </div>
    {#if details.length > 0}<p class="detail muted"><Prose text={details.join(' ')} /></p>{/if}
    {#if isVerdict}{@render children?.()}{/if}
  </header>
  {#if chart}
    <figure>
      <ChartCanvas spec={chart} label="{title} chart: {wordsOf(figure)}" />
      <figcaption class="muted">{legend}</figcaption>
    </figure>
  {/if}
  <FigureTable {table} label={title} />
</article>

<style>
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
  }

  h2 {
    margin-bottom: var(--space-1);
    color: var(--text-muted);
    font-size: var(--size-xs);
    font-weight: 600;
  }

  .sentence {
    font-size: var(--size-lg);
    font-weight: 600;
    line-height: 1.4;
    overflow-wrap: anywhere;
  }

  .detail {
    margin-top: var(--space-1);
    font-size: var(--size-sm);
    overflow-wrap: anywhere;
  }

  .lone {
    font-size: var(--size-xl);
    letter-spacing: -0.01em;
    line-height: 1.3;
  }

  figcaption {
    margin-top: var(--space-2);
    font-size: var(--size-xs);
  }
</style>
