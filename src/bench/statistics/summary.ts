/** A description of samples, in their own unit. Each figure is NaN when there are too few. */
export interface Statistics {
  /** The middle sample. */
  readonly median: number;
  /** The average. Unlike the median it includes rare costs, and every interruption. */
  readonly mean: number;
  /** The sample standard deviation. */
  readonly deviation: number;
  /** The smallest sample. */
  readonly min: number;
  /** The largest sample. */
  readonly max: number;
  /** Percentiles, interpolated between neighbouring samples. */
  readonly percentiles: Readonly<Record<'p5' | 'p25' | 'p75' | 'p95' | 'p99', number>>;
  /** How many samples lie over 1.5 interquartile ranges outside the quartiles. None is dropped. */
  readonly outliers: { readonly low: number; readonly high: number };
}

/** Describes any list of numbers as a result describes its samples. */
export function summarize(samples: readonly number[]): Statistics {
  const sorted = ascending(samples);
  const at = (fraction: number): number => quantile(sorted, fraction);
  const mean = sum(samples) / samples.length;
  const squares = sum(samples.map((sample) => (sample - mean) ** 2));
  const [p25, p75] = [at(0.25), at(0.75)];
  const reach = 1.5 * (p75 - p25);
  return {
    median: at(0.5),
    mean,
    deviation: samples.length > 1 ? Math.sqrt(squares / (samples.length - 1)) : NaN,
    min: at(0),
    max: at(1),
    percentiles: { p5: at(0.05), p25, p75, p95: at(0.95), p99: at(0.99) },
    outliers: {
      low: samples.filter((sample) => sample < p25 - reach).length,
      high: samples.filter((sample) => sample > p75 + reach).length,
    },
  };
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function ascending(values: readonly number[]): Float64Array {
  return new Float64Array(values).sort();
}

export function quantile(sorted: Float64Array, fraction: number): number {
  if (sorted.length === 0) return NaN;
  const position = fraction * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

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
 * A busy spell slows neighbouring samples alike, so they are not independent. The interval is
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
