import type { SweepPosition } from '../case.ts';
import { formatSize } from '../format.ts';
import { hasFigure, type Estimate } from '../result.ts';
import { fitComplexity, type ComplexityFit, type SizedTime } from '../statistics/complexity.ts';
import { compare, trapIn, type Comparable, type CompareOptions } from './compare.ts';
import { measuredOn } from './measured-on.ts';

/** How the sweeps did at one size. */
export interface Standing {
  /** The value of the parameter. */
  readonly size: number;
  /** The sweep with the lowest time, and then those that it does not clearly beat. */
  readonly leaders: readonly string[];
  /** Whether something other than noise keeps those together: a doubt, or a missing figure. */
  readonly isInDoubt: boolean;
}

/** Sweeps against each other, size by size. */
export interface SweepComparison {
  /** `depends` if every sweep is clearly beaten at some size, and `faster` if only some are. */
  readonly verdict: 'depends' | 'faster' | 'unclear';
  /** Who wins where, such as `It depends: A is faster up to 30, and B from 100`. */
  readonly summary: string;
  /** The sizes and the kind of input that the verdict holds for. */
  readonly measuredOn: string;
  /** One for each size that all the sweeps have, smallest first. */
  readonly standings: readonly Standing[];
}

const listOf = (words: readonly string[]): string => new Intl.ListFormat('en-GB').format(words);

/** Its figure, or its bound where the clock was too coarse. A case that threw comes last. */
const timeOf = ({ nsPerOp, interval }: Comparable): number => nsPerOp || interval[1] || Infinity;

/**
 * Says which sweep is the fastest at which sizes. Undefined unless two or more have times, and a
 * size in common.
 *
 * @example
 * ```ts
 * import { Suite, compareSweeps } from 'stdlab/bench';
 *
 * const sizes = [4, 4000];
 * const numbers = (size: number) => Array.from({ length: size }, (_, index) => index);
 * const suite = new Suite({ maxTimeMs: 100 })
 *   .sweep('array', { sizes, setup: numbers }, ({ input }) => input.includes(-1))
 *   .sweep('set', { sizes, setup: (size) => new Set(numbers(size)) }, ({ input }) => input.has(-1));
 * console.log(compareSweeps(await suite.run())?.summary);
 * ```
 */
export function compareSweeps(
  results: readonly Comparable[],
  options: CompareOptions = {},
): SweepComparison | undefined {
  const ran = results.filter((each) => timeOf(each) < Infinity || trapIn(each));
  const names = [...new Set(ran.flatMap(({ sweep }) => sweep?.name ?? []))];
  const swept = results.filter(({ sweep }) => sweep && names.includes(sweep.name));
  const rows = [...new Set(swept.map(({ sweep }) => sweep!.size))]
    .sort((first, second) => first - second)
    .map((size) => swept.filter(({ sweep }) => sweep!.size === size))
    .filter((row) => row.length === names.length);
  if (names.length < 2 || rows.length === 0) return undefined;

  const standings = rows.map((row) => standingOf(row, options));
  const depends = !names.some((name) => standings.every(({ leaders }) => leaders.includes(name)));
  const winners = standings.map(({ leaders, isInDoubt }) =>
    isInDoubt || leaders.length === names.length
      ? []
      : names.filter((name) => leaders.includes(name)),
  );
  const where = (test: (standing: Standing, at: number) => boolean): string =>
    listOf(rangesOf(standings, standings.map(test)));
  const groups = new Map(
    winners.filter(({ length }) => length).map((group) => [listOf(group), group]),
  );
  const wins = [...groups].map(([who, { length }], nth) => {
    const ranges = where((_, at) => listOf(winners[at]) === who);
    if (nth > 0) return `${nth === groups.size - 1 ? 'and ' : ''}${who} ${ranges}`;
    const claim = `${length > 1 ? 'are' : 'is'} ${names.length > 2 ? 'fastest' : 'faster'}`;
    return `${depends ? 'It depends: ' : ''}${who} ${claim} ${ranges}`;
  });
  const tied = where(({ isInDoubt }, at) => !isInDoubt && winners[at].length === 0);
  const doubted = where(({ isInDoubt }) => isInDoubt).replace('every', 'any');
  const trap = trapIn(...rows.flat());
  const sentences = [
    wins.join(', '),
    tied && `${wins.length > 0 ? 'It is' : `${listOf(names)} are`} too close to call ${tied}`,
    doubted && (trap ? `No winner ${doubted}, as ${trap.reason}` : `No clear winner ${doubted}`),
  ];
  return {
    verdict: wins.length === 0 ? 'unclear' : depends ? 'depends' : 'faster',
    summary: sentences.filter(Boolean).join('. '),
    measuredOn: measuredOn(rows.flat()),
    standings,
  };
}

function standingOf(row: readonly Comparable[], options: CompareOptions): Standing {
  const [first, ...others] = row.toSorted((a, b) => timeOf(a) - timeOf(b));
  // A bound is as good as a figure for showing that another case is slower.
  const lowest = hasFigure(first) ? first : { ...first, nsPerOp: timeOf(first) };
  const rivals = others
    .map((other) => ({ other, ...compare(lowest, other, options) }))
    .filter(({ verdict }) => verdict !== 'faster');
  return {
    size: first.sweep!.size,
    leaders: [first, ...rivals.map(({ other }) => other)].map(({ sweep }) => sweep!.name),
    isInDoubt: rivals.some(({ other, doubt }) => doubt || ![first, other].every(hasFigure)),
  };
}

/** The stretches of sizes that are marked, in words. */
function rangesOf(standings: readonly Standing[], marks: readonly boolean[]): string[] {
  const last = marks.length - 1;
  return marks.flatMap((isMarked, end) => {
    if (!isMarked || marks[end + 1]) return [];
    const start = marks.lastIndexOf(false, end) + 1;
    const [from, to] = [start, end].map((at) => formatSize(standings[at].size));
    if (last > 0 && start === 0) return end === last ? 'at every size' : `up to ${to}`;
    if (last > 0 && end === last) return `from ${from}`;
    return start === end ? `at ${from}` : `from ${from} to ${to}`;
  });
}

/** The results of one sweep. */
export interface Sweep {
  /** The name given to `suite.sweep`. */
  readonly name: string;
  /** The time at each size, smallest size first. */
  readonly points: readonly (Estimate & SizedTime)[];
  /** The class of growth, when three or more sizes have a figure. */
  readonly fit: ComplexityFit | undefined;
}

/**
 * Gathers the results that belong to sweeps, and fits a class of growth to each.
 *
 * @example
 * ```ts
 * import { Suite, fitSweeps } from 'stdlab/bench';
 *
 * const suite = new Suite({ maxTimeMs: 100 }).sweep(
 *   'indexOf',
 *   { sizes: [1_000, 10_000, 100_000], setup: (size) => new Uint8Array(size) },
 *   ({ input }) => input.indexOf(1),
 * );
 * const [{ fit }] = fitSweeps(await suite.run());
 * console.log(fit?.complexity);
 * ```
 */
export function fitSweeps(results: readonly (Estimate & { sweep?: SweepPosition })[]): Sweep[] {
  const names = new Set(results.flatMap(({ sweep }) => (sweep ? [sweep.name] : [])));
  return [...names].map((name) => {
    const points = results
      .flatMap((result) =>
        result.sweep?.name === name ? [{ ...result, size: result.sweep.size }] : [],
      )
      .sort((first, second) => first.size - second.size);
    return { name, points, fit: fitComplexity(points) };
  });
}
