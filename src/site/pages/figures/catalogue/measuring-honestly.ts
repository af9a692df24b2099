import { compare, compareSweeps, fitSweeps, type CaseResult } from '../../../../bench/index.ts';
import { ms, simulatedMachine, us } from '../../../../bench/testing/simulated-machine.ts';
import { defineFigure } from '../figure.ts';
import Curves from '../parts/Curves.svelte';
import Timings from '../parts/Timings.svelte';
import { overlapOf, type TimingsProps } from '../parts/timings.ts';

/** Few enough that each sample can be seen. */
const SAMPLES = 25;

/** Runs a real suite on a simulated machine, given the true time of each case. */
function measure(
  machine: ReturnType<typeof simulatedMachine>,
  nanoseconds: Record<string, number>,
): Promise<CaseResult[]> {
  const suite = machine.suite({ iterations: SAMPLES });
  for (const [name, cost] of Object.entries(nanoseconds)) suite.add(name, () => machine.work(cost));
  return suite.run();
}

/** The verdict is from the medians and intervals alone, so that the picture shows all its grounds. */
function timingsOf(cases: CaseResult[], ticks: number[]): TimingsProps {
  const [a, b] = cases.map(({ name, nsPerOp, interval }) => ({ name, nsPerOp, interval }));
  return { cases, ticks, comparison: compare(a, b) };
}

const RUNS = 8;
const closeTicks = [8, 9, 10, 11, 12].map((tick) => tick * ms);

export const sameFunctionTwice = defineFigure({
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
        props: timingsOf(cases, closeTicks),
      });
    }
    return states;
  },
});

/** The same in every state, so that each sample only moves outwards. */
const SEED = 9;
const wideTicks = [4, 7, 10, 13, 16].map((tick) => tick * ms);

function summaryOf({ cases, comparison }: TimingsProps): string {
  if (comparison.verdict !== 'unclear')
    return 'The intervals are well apart, so there is a winner.';
  return overlapOf(cases)
    ? 'The intervals overlap. A is as fast as ever, but these samples cannot show it.'
    : 'The gap between the intervals is now under the threshold of 5%, so the verdict gives way.';
}

export const risingNoise = defineFigure({
  control: 'slider',
  label: 'Noise',
  start: 2,
  picture: Timings,
  async states() {
    const states = [];
    for (let percent = 5; percent <= 50; percent += 5) {
      const machine = simulatedMachine({ noise: percent / 100, seed: SEED });
      const props = timingsOf(await measure(machine, { A: 8 * ms, B: 10 * ms }), wideTicks);
      states.push({ label: `±${percent}%`, summary: summaryOf(props), props });
    }
    return states;
  },
});

const driftTicks = [8, 10, 12, 14, 16].map((tick) => tick * ms);
const [A, B] = [10 * ms, 10 * ms];

/** It gets slower all the time, as one does that is heating up. */
const driftingMachine = (): ReturnType<typeof simulatedMachine> =>
  simulatedMachine({ noise: 0.03, slowdown: (atMs) => 0.9 + atMs / 1000 });

export const takingTurns = defineFigure({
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
        props: timingsOf(inBlocks, driftTicks),
      },
      {
        label: 'Taking turns',
        summary: 'Both have the machine at its fastest and at its slowest.',
        props: timingsOf(inTurns, driftTicks),
      },
    ];
  },
});

const sizes = [2, 4, 8, 16, 32, 64, 128, 256, 512];
const logTicks = [1, 10, 100, 1000].map((tick) => tick * us);

export const crossingSizes = defineFigure({
  control: 'slider',
  label: 'Size',
  start: 1,
  picture: Curves,
  async states() {
    const { suite, work } = simulatedMachine({ noise: 0.1 });
    const results = await suite({ maxTimeMs: 30 })
      .sweep('Search', { sizes }, ({ input }) => work((4 + input / 2) * us))
      .sweep('Map', { sizes }, () => work(20 * us))
      .run();
    const sweeps = fitSweeps(results);
    const overall = compareSweeps(results)!.summary;
    return sizes.map((size, chosen) => {
      const comparison = compare(sweeps[0].points[chosen], sweeps[1].points[chosen]);
      const winner = { faster: 'Search wins', slower: 'Map wins', unclear: 'neither wins' };
      return {
        label: `${size} keys`,
        summary: `Timed on ${size} keys alone, **${winner[comparison.verdict]}**. ${overall}.`,
        props: { sweeps, ticks: logTicks, chosen, comparison },
      };
    });
  },
});
