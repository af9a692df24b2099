<script lang="ts">
  import type { Snippet } from 'svelte';
  import { wordsOf, type Figure } from '../figures/figure.ts';
  import FigureTable from './FigureTable.svelte';
  import Prose from './Prose.svelte';

  /** The children stand under the verdict. */
  const { figure, children }: { figure: Figure; children?: Snippet } = $props();
  const { title, sentences, isVerdict, basis, details, chart, legend, table } = $derived(figure);
  const rowPixels = { bars: 48, strips: 72 };
  /** Past this, the headline size would fill a phone's screen. */
  const LONG_SENTENCE = 100;
</script>

<article class="stack">
  <header class="stack tight">
    <h2 class="caption">{title}</h2>
    <div class="stack tight" data-testid={isVerdict ? 'verdict' : undefined}>
      {#each sentences as sentence, index (index)}
        <p class="sentence" class:lone={sentences.length === 1 && sentence.length <= LONG_SENTENCE}>
          <Prose text={sentence} />
        </p>
      {/each}
      {#if basis}<p>{basis}</p>{/if}
    </div>
    {#if details?.length}<p class="muted"><Prose text={details.join(' ')} /></p>{/if}
    {#if isVerdict}{@render children?.()}{/if}
  </header>
  {#if chart}
    {@const height = chart.type === 'lines' ? 320 : 56 + chart.rows.length * rowPixels[chart.type]}
    <figure class="stack">
      <div class="chart" style:height="{height}px">
        {#await import('../charts/draw.ts') then { drawChart }}
          <!-- A canvas that is a picture needs this role for its name to be read out. -->
          <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
          <canvas
            role="img"
            aria-label="{title} chart: {wordsOf(figure)}"
            {@attach (canvas) => drawChart(canvas, chart)}
          ></canvas>
        {:catch}
          <p class="callout">The chart could not be loaded. The table has the same figures.</p>
        {/await}
      </div>
      <figcaption class="small muted">{legend}</figcaption>
    </figure>
  {/if}
  <FigureTable {table} label={title} />
</article>

<style>
  header {
    font-size: var(--size-sm);
    overflow-wrap: anywhere;
  }

  .sentence {
    font-size: var(--size-lg);
    font-weight: 600;
    line-height: 1.4;
  }

  .lone {
    font-size: var(--size-xl);
    letter-spacing: -0.01em;
    line-height: 1.3;
  }

  .chart {
    position: relative;
  }

  /* Out of the flow, so that the width it was given can't stop its pane from shrinking. */
  canvas {
    position: absolute;
  }
</style>
