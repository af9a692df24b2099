<script lang="ts">
  import type { Figure } from '../figures/figure.ts';
  import ChartCanvas from './ChartCanvas.svelte';
  import FigureTable from './FigureTable.svelte';
  import Prose from './Prose.svelte';

  const { figure }: { figure: Figure } = $props();
  const { title, sentences, isVerdict, chart, legend, table } = $derived(figure);
  /** Past this, the headline size would fill a phone's screen. */
  const LONG_SENTENCE = 100;
</script>

<article>
  <header>
    <h2>{title}</h2>
    {#each sentences as sentence, index (index)}
      <p
        class="sentence"
        class:long={sentence.length > LONG_SENTENCE}
        data-testid={isVerdict && index === 0 ? 'verdict' : undefined}
      >
        <Prose text={sentence} />
      </p>
    {/each}
  </header>
  {#if chart}
    <figure>
      <ChartCanvas spec={chart} label="{title} chart: {sentences.join(' ')}" />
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

  .sentence:only-of-type:not(.long) {
    font-size: var(--size-xl);
    letter-spacing: -0.01em;
    line-height: 1.3;
  }

  figcaption {
    margin-top: var(--space-2);
    font-size: var(--size-xs);
  }
</style>
