import { ms, simulatedMachine } from '../../../../bench/testing/simulated-machine.ts';
import { defineFigure } from '../figure.ts';
import Timings from '../parts/Timings.svelte';
import { measure, overlapOf, timingsOf, type TimingsProps } from '../parts/timings.ts';

/** The same in every state, so that each sample only moves outwards. */
const SEED = 9;
const ticks = [4, 7, 10, 13, 16].map((tick) => tick * ms);

function summaryOf({ cases, comparison }: TimingsProps): string {
  if (comparison.verdict !== 'unclear')
    return 'The intervals are well apart, so there is a winner.';
  return overlapOf(cases)
    ? 'The intervals overlap. A is as fast as ever, but these samples cannot show it.'
    : 'The gap between the intervals is now under the threshold of 5%, so the verdict gives way.';
}

export default defineFigure({
  control: 'slider',
  label: 'Noise',
  start: 2,
  picture: Timings,
  async states() {
    const states = [];
    for (let percent = 5; percent <= 50; percent += 5) {
      const machine = simulatedMachine({ noise: percent / 100, seed: SEED });
      const props = timingsOf(await measure(machine, { A: 8 * ms, B: 10 * ms }), ticks);
      states.push({ label: `±${percent}%`, summary: summaryOf(props), props });
    }
    return states;
  },
});
