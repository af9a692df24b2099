<script lang="ts">
  import { formatTime } from '../../../../bench/index.ts';
  import type { BenchRunner } from '../runs/bench-runner.svelte.ts';
  import { casesOf } from '../runs/run.ts';

  const { runner }: { runner: BenchRunner } = $props();
  const cases = $derived(casesOf({ measurements: runner.measurements.slice(-1) }));
</script>

<!-- No chart and no animation here: drawing would take processor time from the cases. -->
<div class="stack">
  <h2>{runner.fraction === undefined ? 'Preparing…' : 'Measuring…'}</h2>
  <progress aria-label="Progress" value={runner.fraction ?? 0}></progress>
  <dl class="stack">
    {#each cases as { name, nsPerOp, error }, index (index)}
      <div class="beside spread">
        <dt><bdi>{name}</bdi></dt>
        <dd class="muted">{error === undefined ? formatTime(nsPerOp) : 'threw'}</dd>
      </div>
    {/each}
  </dl>
  <p class="small muted">Keep this tab in view until it ends.</p>
</div>

<style>
  h2 {
    font-size: var(--size-lg);
  }

  progress {
    width: 100%;
  }

  dl {
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }

  dd {
    flex: none;
  }
</style>
