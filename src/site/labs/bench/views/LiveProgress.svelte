<script lang="ts">
  import { formatTime } from '../../../../bench/index.ts';
  import type { BenchRunner } from '../runs/bench-runner.svelte.ts';
  import { casesOf } from '../runs/run.ts';

  const { runner }: { runner: BenchRunner } = $props();
  const cases = $derived(casesOf({ measurements: runner.measurements.slice(-1) }));
</script>

<!-- No chart and no animation here: drawing would take processor time from the cases. -->
<div class="live">
  <h2>{runner.fraction === undefined ? 'Preparing…' : 'Measuring…'}</h2>
  <progress aria-label="Progress" value={runner.fraction ?? 0}></progress>
  <dl>
    {#each cases as { name, nsPerOp, error }, index (index)}
      <div>
        <dt><bdi>{name}</bdi></dt>
        <dd class="muted">{error === undefined ? formatTime(nsPerOp) : 'threw'}</dd>
      </div>
    {/each}
  </dl>
  <p class="muted">Keep this tab in view until it ends.</p>
</div>

<style>
  .live {
    display: grid;
    gap: var(--space-3);
  }

  h2 {
    font-size: var(--size-lg);
    font-weight: 600;
  }

  progress {
    width: 100%;
    height: 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    background: var(--surface-hover);
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: none;
  }

  progress::-webkit-progress-value {
    background: var(--accent);
  }

  progress::-moz-progress-bar {
    background: var(--accent);
  }

  dl,
  dd {
    margin: 0;
    font-variant-numeric: tabular-nums;
  }

  dl div {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: var(--space-3);
    padding: var(--space-1) 0;
    overflow-wrap: anywhere;
  }

  p {
    font-size: var(--size-xs);
  }
</style>
