import { ms, simulatedMachine } from '../../../../bench/testing/simulated-machine.ts';
import { defineFigure } from '../figure.ts';
import Timings from '../parts/Timings.svelte';
import { measure, timingsOf } from '../parts/timings.ts';

const RUNS = 8;
const ticks = [8, 9, 10, 11, 12].map((tick) => tick * ms);

export default defineFigure({
  control: 'slider',
  label: 'Run it again',
  picture: Timings,
  async states() {
    const machine = simulatedMachine({ noise: 0.2 });
    const states = [];
    for (let run = 1; run <= RUNS; run++) {
      const cases = await measure(machine, { A: 10 * ms, B: 10 * ms });
      const [winner, loser] = cases.toSorted((a, b) => a.nsPerOp - b.nsPerOp);
      const lead = (100 * (1 - winner.nsPerOp / loser.nsPerOp)).toFixed(1);
      states.push({
        label: `run ${run}`,
        summary: `By the medians alone, **${winner.name} wins** by ${lead}%.`,
        props: timingsOf(cases, ticks),
      });
    }
    return states;
  },
});
