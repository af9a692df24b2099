import { compare, type CaseResult, type Comparison } from '../../../../bench/index.ts';
import type { simulatedMachine } from '../../../../bench/testing/simulated-machine.ts';

/** The props of `Timings.svelte`. Times are in nanoseconds. */
export interface TimingsProps {
  readonly cases: readonly CaseResult[];
  /** Evenly spaced, from the left edge to the right. */
  readonly ticks: readonly number[];
  readonly comparison: Comparison;
}

/** Few enough that each sample can be seen. */
const SAMPLES = 25;

/** Runs a real suite on a simulated machine, given the true time of each case. */
export function measure(
  machine: ReturnType<typeof simulatedMachine>,
  nanoseconds: Record<string, number>,
): Promise<CaseResult[]> {
  const suite = machine.suite({ iterations: SAMPLES });
  for (const [name, cost] of Object.entries(nanoseconds)) suite.add(name, () => machine.work(cost));
  return suite.run();
}

/** The verdict is from the medians and intervals alone, so that the picture shows all its grounds. */
export function timingsOf(cases: CaseResult[], ticks: number[]): TimingsProps {
  const [a, b] = cases.map(({ name, nsPerOp, interval }) => ({ name, nsPerOp, interval }));
  return { cases, ticks, comparison: compare(a, b) };
}

/** The times that both cases' intervals cover, if there are any. */
export function overlapOf(cases: readonly CaseResult[]): [number, number] | undefined {
  const low = Math.max(...cases.map(({ interval }) => interval[0]));
  const high = Math.min(...cases.map(({ interval }) => interval[1]));
  return low < high ? [low, high] : undefined;
}
