import type { CaseResult, Comparison } from '../../../../bench/index.ts';

/** The props of `Timings.svelte`. Times are in nanoseconds. */
export interface TimingsProps {
  readonly cases: readonly CaseResult[];
  /** Evenly spaced, from the left edge to the right. */
  readonly ticks: readonly number[];
  readonly comparison: Comparison;
}

/** The times that both cases' intervals cover, if there are any. */
export function overlapOf(cases: readonly CaseResult[]): [number, number] | undefined {
  const low = Math.max(...cases.map(({ interval }) => interval[0]));
  const high = Math.min(...cases.map(({ interval }) => interval[1]));
  return low < high ? [low, high] : undefined;
}
