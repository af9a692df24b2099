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
