import {
  ascending,
  enoughSamples,
  median,
  medianInterval,
  quantile,
  type Interval,
} from '../statistics/summary.ts';
import type { Comparable } from './compare.ts';

/** A ratio and its 95% interval, both from the same estimator. */
export interface Ratio {
  readonly ratio: number;
  readonly interval: Interval;
}

const interruptedFactor = 2;

/**
 * The median ratio between samples taken at nearly the same moment, in which drift cancels
 * out. Undefined unless the two cases were interleaved for long enough.
 */
export function pairedRatio(subject: Comparable, reference: Comparable): Ratio | undefined {
  if (subject.runId === undefined || subject.runId !== reference.runId) return undefined;
  // An interruption hits one sample of a pair and not the other, so it only adds noise. But a case
  // that is mostly interrupted can't be cleaned, and cleaning just the other would invent a winner.
  const factor = isMostlyCalm(subject) && isMostlyCalm(reference) ? interruptedFactor : Infinity;
  const [above, aboveTimes] = upTo(factor, subject);
  const [below, belowTimes] = upTo(factor, reference);
  const partnersOfAbove = nearestIndexes(aboveTimes, belowTimes);
  const partnersOfBelow = nearestIndexes(belowTimes, aboveTimes);
  // Only samples that are each other's nearest make a pair, so none counts twice.
  const logRatios = partnersOfAbove
    .flatMap((partner, index) =>
      partnersOfBelow[partner] === index ? [Math.log(above[index] / below[partner])] : [],
    )
    .filter(Number.isFinite);
  if (logRatios.length < enoughSamples) return undefined;
  // In logarithms, the answer does not depend on which case is named first.
  const [low, high] = medianInterval(logRatios);
  return { ratio: Math.exp(median(logRatios)), interval: [Math.exp(low), Math.exp(high)] };
}

function isMostlyCalm({ samples = [] }: Comparable): boolean {
  const sorted = ascending(samples);
  return quantile(sorted, 0.5) <= sorted[0] * interruptedFactor;
}

/** The samples that are within a factor of the median, and when they were taken. */
function upTo(factor: number, { samples = [], sampledAtMs = [] }: Comparable): number[][] {
  const longest = median(samples) * factor;
  const isKept = (_: number, index: number): boolean => samples[index] <= longest;
  return [samples.filter(isKept), sampledAtMs.filter(isKept)];
}

/** For each of some rising times, the index of the nearest among other rising times. */
function nearestIndexes(times: readonly number[], others: readonly number[]): number[] {
  let index = 0;
  return times.map((time) => {
    while (index + 1 < others.length && others[index + 1] - time < time - others[index]) index++;
    return index;
  });
}
