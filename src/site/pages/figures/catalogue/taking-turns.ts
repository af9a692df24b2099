import { ms, simulatedMachine } from '../../../../bench/testing/simulated-machine.ts';
import { defineFigure } from '../figure.ts';
import Timings from '../parts/Timings.svelte';
import { measure, timingsOf } from '../parts/timings.ts';

const ticks = [8, 10, 12, 14, 16].map((tick) => tick * ms);
const [A, B] = [10 * ms, 10 * ms];

/** It gets slower all the time, as one does that is heating up. */
const driftingMachine = (): ReturnType<typeof simulatedMachine> =>
  simulatedMachine({ noise: 0.03, slowdown: (atMs) => 0.9 + atMs / 1000 });

export default defineFigure({
  control: 'choice',
  label: 'Order',
  picture: Timings,
  async states() {
    const machine = driftingMachine();
    const inBlocks = [...(await measure(machine, { A })), ...(await measure(machine, { B }))];
    const inTurns = await measure(driftingMachine(), { A, B });
    return [
      {
        label: 'All of A, then B',
        summary: 'A has the machine while it is fast, and B while it is slow.',
        props: timingsOf(inBlocks, ticks),
      },
      {
        label: 'Taking turns',
        summary: 'Both have the machine at its fastest and at its slowest.',
        props: timingsOf(inTurns, ticks),
      },
    ];
  },
});
