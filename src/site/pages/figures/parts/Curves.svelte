<script lang="ts">
  import { formatTime, type Comparison, type Sweep } from '../../../../bench/index.ts';

  interface Props {
    /** Two, over the same sizes. Both axes are logarithmic. */
    sweeps: readonly Sweep[];
    /** In nanoseconds, from the bottom edge to the top. */
    ticks: readonly number[];
    /** Which size is chosen, and the first sweep against the second there. */
    chosen: number;
    comparison: Comparison;
  }

  const { sweeps, ticks, chosen, comparison }: Props = $props();
  const sizes = $derived(sweeps[0].points.map(({ size }) => size));

  const percent = (value: number, scale: readonly number[]): string =>
    ((100 * Math.log(value / scale[0])) / Math.log(scale.at(-1)! / scale[0])).toFixed(1);
  const along = (size: number): string => `${percent(size, sizes)}%`;
  const up = (ns: number): string => `${percent(ns, ticks)}%`;
  const lineOf = ({ points }: Sweep): string =>
    points
      .map(({ size, nsPerOp }) => `${percent(size, sizes)},-${percent(nsPerOp, ticks)}`)
      .join(' ');
</script>

<div class="timings curves">
  <p class="timings-verdict" data-tone={comparison.verdict === 'unclear' ? 'plain' : 'info'}>
    {comparison.verdict === 'unclear' ? '' : `${sweeps[0].name} is `}{comparison.brief}
  </p>
  <div class="plot">
    {#each ticks as tick (tick)}
      <span class="level" style:--up={up(tick)} aria-hidden="true">{tick / 1e3} µs</span>
    {/each}
    {#each sizes as size, index (size)}
      <span class="stop" style:--at={along(size)} data-stop={index} aria-hidden="true">
        {index % 2 ? '' : size}
      </span>
    {/each}
    <span class="cursor" style:--at={along(sizes[chosen])} data-handle></span>
    {#each sweeps as sweep, index (sweep.name)}
      {@const { size, nsPerOp } = sweep.points[chosen]}
      <div class="curve" data-tone={index ? 'plain' : 'info'}>
        <svg viewBox="0 -100 100 100" preserveAspectRatio="none" aria-hidden="true">
          <polyline
            vector-effect="non-scaling-stroke"
            points={lineOf(sweep)}
            stroke-dasharray={index ? '6 4' : undefined}
          />
        </svg>
        <span class="dot" style:--at={along(size)} style:--up={up(nsPerOp)}></span>
        <span class="curve-name" style:--up={up(sweep.points.at(-1)!.nsPerOp)}>
          <b>{sweep.name}</b>
          {formatTime(nsPerOp)}
        </span>
      </div>
    {/each}
  </div>
</div>
