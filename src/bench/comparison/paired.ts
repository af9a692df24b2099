import type { CaseResult } from '../result.ts';
import { enoughSamples, medianInterval, type Interval } from '../statistics/median.ts';

type Sampled = Partial<Pick<CaseResult, 'runId' | 'samples' | 'sampledAtMs'>>;

/**
 * The interval of the ratio between samples taken at nearly the same moment, in which drift cancels
 * out. Undefined unless the two cases were interleaved for long enough.
 */
export function pairedInterval(subject: Sampled, reference: Sampled): Interval | undefined {
  if (subject.runId === undefined || subject.runId !== reference.runId) return undefined;
  const { samples: above = [], sampledAtMs: aboveTimes = [] } = subject;
  const { samples: below = [], sampledAtMs: belowTimes = [] } = reference;
  const partnersOfAbove = nearestIndexes(aboveTimes, belowTimes);
  const partnersOfBelow = nearestIndexes(belowTimes, aboveTimes);
  // Only samples that are each other's nearest make a pair, so none counts twice.
  const ratios = partnersOfAbove
    .flatMap((partner, index) =>
      partnersOfBelow[partner] === index ? [above[index] / below[partner]] : [],
    )
    .filter(Number.isFinite);
  return ratios.length >= enoughSamples ? medianInterval(ratios) : undefined;
}

/** For each of some rising times, the index of the nearest among other rising times. */
function nearestIndexes(times: readonly number[], others: readonly number[]): number[] {
  let index = 0;
  return times.map((time) => {
    while (index + 1 < others.length && others[index + 1] - time < time - others[index]) index++;
    return index;
  });
}
