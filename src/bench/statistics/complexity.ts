import { sum } from './summary.ts';

/** A class of growth. `O(cⁿ)` is exponential with any base. */
export type Complexity = 'O(1)' | 'O(log n)' | 'O(n)' | 'O(n log n)' | 'O(n²)' | 'O(n³)' | 'O(cⁿ)';

/** The time of a call at one size. */
export interface SizedTime {
  /** The value of the parameter. */
  readonly size: number;
  /** The time of one call in nanoseconds. */
  readonly nsPerOp: number;
}

/** The class of growth that describes some times best. It speaks only of the sizes measured. */
export interface ComplexityFit {
  /** The class that fits best, or the slowest-growing of those that fit alike. */
  readonly complexity: Complexity;
  /** How far the times lie from the curve, as a root mean square fraction. Above 0.25 is poor. */
  readonly error: number;
  /** Faster-growing classes that fit about as well. */
  readonly alternatives: readonly Complexity[];
  /** The curve: nanoseconds per call at a size. */
  readonly predict: (size: number) => number;
}

type Curve = (size: number) => number;

const log = (size: number): number => Math.log2(Math.max(size, 1));

const growths: readonly (readonly [Complexity, Curve])[] = [
  ['O(log n)', log],
  ['O(n)', (size) => size],
  ['O(n log n)', (size) => size * log(size)],
  ['O(n²)', (size) => size ** 2],
  ['O(n³)', (size) => size ** 3],
];

/** Times that stay this close to their average are constant, whatever bends to their noise. */
const flatError = 0.1;

/** Fitting closer by this much is luck, and no reason to prefer a faster-growing class. */
const noiseError = 0.04;

/**
 * Fits times to a class of growth, allowing for a fixed cost per call. Points without a figure are
 * left out, and with fewer than three different sizes the result is undefined.
 */
export function fitComplexity(times: readonly SizedTime[]): ComplexityFit | undefined {
  const points = times.filter(({ nsPerOp }) => nsPerOp > 0 && nsPerOp < Infinity);
  if (new Set(points.map(({ size }) => size)).size < 3) return undefined;

  const rate = (complexity: Complexity, predict: Curve): ComplexityFit => {
    const squares = points.map(({ size, nsPerOp }) => Math.log(predict(size) / nsPerOp) ** 2);
    const error = Math.expm1(Math.sqrt(sum(squares) / points.length));
    return { complexity, error, alternatives: [], predict };
  };
  const average = Math.exp(sum(points.map(({ nsPerOp }) => Math.log(nsPerOp))) / points.length);
  const constant = rate('O(1)', () => average);
  if (constant.error < flatError) return constant;

  const fits = [
    constant,
    ...growths.map(([complexity, growth]) =>
      rate(complexity, ifItRises(fitGrowth(points, growth), growth, points)),
    ),
    rate('O(cⁿ)', fitExponential(points)),
  ].filter(({ error }) => !Number.isNaN(error));
  const least = Math.min(...fits.map(({ error }) => error));
  // The fits are in order of growth, so this takes the simplest of those that can't be told apart.
  const [best = constant, ...close] = fits.filter(
    ({ error }) => error <= 1.5 * (least + noiseError),
  );
  return { ...best, alternatives: close.map(({ complexity }) => complexity) };
}

/** Fits `fixed + slope × growth(size)` by relative error, or the largest size would decide alone. */
function fitGrowth(points: readonly SizedTime[], growth: Curve): Curve {
  const rows = points.map(({ size, nsPerOp: y }) => ({ x: growth(size), y, weight: y ** -2 }));
  const { fixed, slope } = fitLine(rows);
  if (slope <= 0) return () => NaN;
  if (fixed >= 0) return (size) => fixed + slope * growth(size);
  // No call has a negative fixed cost, so the best line left goes through the origin.
  const scale = sum(rows.map(({ x, y }) => x / y)) / sum(rows.map(({ x, y }) => (x / y) ** 2));
  return (size) => scale * growth(size);
}

/** With a large fixed cost any class can follow a flat line and bend to one stray point. */
function ifItRises(curve: Curve, growth: Curve, points: readonly SizedTime[]): Curve {
  const sizes = points.map(({ size }) => size);
  const rise = (of: Curve): number => of(Math.max(...sizes)) / of(Math.min(...sizes));
  return rise(curve) >= Math.min(2, Math.sqrt(rise(growth))) ? curve : () => NaN;
}

function fitExponential(points: readonly SizedTime[]): Curve {
  const { fixed, slope } = fitLine(
    points.map(({ size, nsPerOp }) => ({ x: size, y: Math.log(nsPerOp), weight: 1 })),
  );
  // Any gentle rise, such as a cache running out, looks like the start of an exponential.
  const sizes = points.map(({ size }) => size);
  const risesTenfold = slope * (Math.max(...sizes) - Math.min(...sizes)) > Math.LN10;
  return (size) => (risesTenfold ? Math.exp(fixed + slope * size) : NaN);
}

type Row = Readonly<Record<'x' | 'y' | 'weight', number>>;

/** Weighted least squares. */
function fitLine(rows: readonly Row[]): { fixed: number; slope: number } {
  const average = (of: (row: Row) => number): number =>
    sum(rows.map((row) => row.weight * of(row))) / sum(rows.map(({ weight }) => weight));
  const [meanX, meanY] = [average(({ x }) => x), average(({ y }) => y)];
  const slope =
    average(({ x, y }) => (x - meanX) * (y - meanY)) / average(({ x }) => (x - meanX) ** 2);
  return { fixed: meanY - slope * meanX, slope };
}
