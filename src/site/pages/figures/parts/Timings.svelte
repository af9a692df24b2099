<script lang="ts">
  import { formatTime, type Interval } from '../../../../bench/index.ts';
  import { overlapOf, type TimingsProps } from './timings.ts';

  const { cases, ticks, comparison }: TimingsProps = $props();
  const overlap = $derived(overlapOf(cases));

  const share = (time: number): string =>
    `${((100 * time) / (ticks.at(-1)! - ticks[0])).toFixed(1)}%`;
  const along = (time: number): string => share(time - ticks[0]);
  const range = ([from, to]: Interval): string =>
    `--at: ${along(from)}; --span: ${share(to - from)}`;
</script>

<div class="timings">
  <p class="timings-verdict" data-tone={comparison.verdict === 'unclear' ? 'plain' : 'info'}>
    {comparison.verdict === 'unclear' ? '' : `${cases[0].name} is `}{comparison.brief}
  </p>
  <div class="plot">
    {#each ticks as tick (tick)}
      <span class="tick" style:--at={along(tick)} aria-hidden="true">{tick / 1e6} ms</span>
    {/each}
    <span class="overlap" hidden={!overlap} style={overlap && range(overlap)}></span>
    {#each cases as { name, nsPerOp, interval, samples } (name)}
      <div class="case">
        <span class="case-name"><b>{name}</b> {formatTime(nsPerOp)}</span>
        {#each samples as sample, index (index)}
          <i style:--at={along(sample)} style:--turn={index % 5}></i>
        {/each}
        <span class="interval" style={range(interval)}></span>
        <span class="median" style:--at={along(nsPerOp)}></span>
      </div>
    {/each}
  </div>
</div>
