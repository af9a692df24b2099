import { ascending, quantile } from './summary.ts';

/** A range of values, both ends included. */
export type Interval = readonly [low: number, high: number];

/** With fewer samples, even their whole range holds the median less than 95% of the time. */
export const enoughSamples = 6;

const blockCount = 10;
const smallestBlock = 5;

export function median(values: readonly number[]): number {
  return quantile(ascending(values), 0.5);
}

/**
 * The 95% confidence interval of the median of positive samples, given in the order taken.
 *
 * Neighbouring samples share the machine's mood, so they are not independent. The interval is
 * therefore also taken over the medians of consecutive blocks, and covers both.
 */
export function medianInterval(samples: readonly number[]): Interval {
  const overSamples = rankInterval(samples);
  if (samples.length < blockCount * smallestBlock) return overSamples;
  const edge = (block: number): number => Math.round((block * samples.length) / blockCount);
  const blockMedians = Array.from({ length: blockCount }, (_, block) =>
    median(samples.slice(edge(block), edge(block + 1))),
  );
  return covering(...overSamples, ...rankInterval(blockMedians));
}

export function covering(...values: number[]): Interval {
  return [Math.min(...values), Math.max(...values)];
}

/** The sign test's interval, which assumes nothing about the shape of the distribution. */
function rankInterval(values: readonly number[]): Interval {
  const sorted = ascending(values);
  const count = sorted.length;
  if (count === 0) return [NaN, NaN];
  if (count < enoughSamples) {
    // A rule of thumb: a factor of 2 for one sample, shrinking to 4% for five.
    const margin = 1 + 1 / count ** 2;
    return [sorted[0] / margin, sorted[count - 1] * margin];
  }
  const skipped = Math.max(0, Math.floor((count - 1.96 * Math.sqrt(count) - 1) / 2));
  return [sorted[skipped], sorted[count - 1 - skipped]];
}
