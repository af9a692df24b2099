<script lang="ts">
  import type { ChartSpec } from '../figures/figure.ts';

  const { spec, label }: { spec: ChartSpec; label: string } = $props();
  const charts = import('../charts/draw.ts');
  const rowPixels = { bars: 48, strips: 72 };
  const height = $derived(
    spec.type === 'lines' ? 320 : 56 + spec.rows.length * rowPixels[spec.type],
  );
</script>

<div class="chart" style:height="{height}px">
  {#await charts then { drawChart }}
    <!-- A canvas that is a picture needs this role for its name to be read out. -->
    <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role -->
    <canvas role="img" aria-label={label} {@attach (canvas) => drawChart(canvas, spec)}></canvas>
  {:catch}
    <p class="callout">The chart could not be loaded. The table has the same figures.</p>
  {/await}
</div>

<style>
  .chart {
    position: relative;
  }

  /* Out of the flow, so that the width it was given can't stop its pane from shrinking. */
  canvas {
    position: absolute;
  }
</style>
