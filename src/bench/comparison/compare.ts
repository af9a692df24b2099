import { checkNumber } from '../checks.ts';
import { formatTime, toDigits } from '../format.ts';
import { hasFigure, type CaseResult, type Estimate, type TotalTime } from '../result.ts';
import { covering, type Interval } from '../statistics/summary.ts';
import { measuredOn } from './measured-on.ts';
import { pairedRatio, type Ratio } from './paired.ts';

/** Whether one case is faster than another. The `Verdict` of `stdlab/race` judges a run instead. */
export type Verdict = 'faster' | 'slower' | 'unclear';

/** One case against another. */
export interface Comparison {
  /** The subject's median divided by the reference's: below 1 is faster. NaN without both figures. */
  readonly ratio: number;
  /** The 95% confidence interval of the ratio. */
  readonly interval: Interval;
  /** `faster` or `slower` only when the whole interval lies beyond the noise threshold. */
  readonly verdict: Verdict;
  /**
   * Set when the verdict is `unclear` for a reason other than noise: a case changes its input, or
   * leaves work running, or has rare costs that make total time disagree with the median.
   */
  readonly doubt?: 'changed-input' | 'unawaited-work' | 'rare-costs';
  /** The same in a few words, such as `2.1× faster (1.9 to 2.3)` or `too close to call`. */
  readonly brief: string;
  /** The same as a sentence, such as `new is 2.1× faster than old (1.9 to 2.3)`. */
  readonly summary: string;
  /** What the verdict holds for, such as `one input, the same for every call`, if the results say. */
  readonly measuredOn?: string;
}

/** How to compare. */
export interface CompareOptions {
  /** Differences up to this fraction count as noise. 0.05 by default, and 0.1 for a baseline. */
  readonly threshold?: number;
}

/** An estimate, with the parts of a full result that sharpen a comparison if it has them. */
export type Comparable = Estimate &
  Partial<Pick<CaseResult, 'runId' | 'samples' | 'sampledAtMs' | 'warnings' | 'total'>> &
  Partial<Pick<CaseResult, 'input' | 'inputCount' | 'calls' | 'sweep'>>;

/** A win that total time shows to be this many times smaller is told with both figures. */
const OVERSTATED = 1.25;

/** Says whether `subject` is faster or slower than `reference`, by how much, and how surely. */
export function compare(
  subject: Comparable,
  reference: Comparable,
  options: CompareOptions = {},
): Comparison {
  const { threshold = 0.05 } = options;
  checkNumber('threshold', threshold, 'a number of 0 or more');
  if (![subject, reference].every((result) => Array.isArray(result?.interval))) {
    throw new TypeError('compare takes two of the results that `await suite.run()` gives.');
  }
  const input = measuredOn([subject, reference]);
  return { ...judge(subject, reference, threshold), ...(input && { measuredOn: input }) };
}

function judge(subject: Comparable, reference: Comparable, threshold: number): Comparison {
  // The pairs can be far from the medians on a busy machine. The figure is the one that a chart of
  // the medians shows, and its interval covers both.
  const ratio = subject.nsPerOp / reference.nsPerOp;
  const best = estimateRatio(subject, reference, threshold);
  const interval = covering(ratio, ...best.interval);
  const trap = trapIn(subject, reference);
  const missing = [subject, reference].find((result) => !hasFigure(result));
  if (trap) {
    const summary = `No winner between ${subject.name} and ${reference.name}, as ${trap.reason}`;
    return { ratio, interval, verdict: 'unclear', doubt: trap.doubt, brief: 'no winner', summary };
  }
  if (missing) {
    const summary = `${missing.name} has no figure to compare`;
    return { ratio: NaN, interval: [NaN, NaN], verdict: 'unclear', brief: 'no figure', summary };
  }

  const verdict = verdictOn(interval, threshold);
  const [low, high] = interval;
  const bothEmpty = looksEmpty(subject) && looksEmpty(reference);
  const inTotal = bothEmpty ? undefined : ratioInTotal(subject, reference, best.ratio);
  const winnerBy = (figure: number): Verdict => verdictOn([figure, figure], threshold);
  if (inTotal !== undefined && winnerBy(inTotal) !== winnerBy(best.ratio)) {
    const summary = describeRareCosts(subject, reference);
    const brief = 'no clear winner';
    return { ratio, interval, verdict: 'unclear', doubt: 'rare-costs', brief, summary };
  }
  if (bothEmpty || verdict === 'unclear') {
    const brief = 'too close to call';
    const reason = bothEmpty
      ? 'neither is slower than an empty case'
      : `time ratio ${low.toFixed(2)} to ${high.toFixed(2)}`;
    const summary = `${subject.name} and ${reference.name} are ${brief} (${reason})`;
    return { ratio, interval, verdict: 'unclear', brief, summary };
  }

  const factors = ratio > 1 ? [ratio, low, high] : [1 / ratio, 1 / high, 1 / low];
  const [factor, least, most] = factors.map((value) => toDigits(value, factors[0] < 2 ? 3 : 2));
  const [claim, range] = [`${factor}× ${verdict}`, `(${least} to ${most})`];
  const totalFactor = inTotal && Math.max(inTotal, 1 / inTotal);
  const isOverstated = totalFactor && totalFactor * OVERSTATED < factors[0];
  const caveat = isOverstated ? `, but ${toDigits(totalFactor, 2)}× in total time` : '';
  const summary = `${subject.name} is ${claim} than ${reference.name} ${range}${caveat}`;
  return { ratio, interval, verdict, brief: `${claim} ${range}`, summary };
}

type Trap = { doubt: Comparison['doubt']; reason: string };

/** The first mistake that makes one of the two figures mean something else than it seems to. */
export function trapIn(...results: Comparable[]): Trap | undefined {
  for (const { name, sweep, warnings = [] } of results) {
    for (const { code, cause = 'a case changes its input' } of warnings) {
      if (code === 'changed-input') return { doubt: code, reason: cause };
      const reason = `${sweep?.name ?? name} starts async work that nobody waits for`;
      if (code === 'unawaited-work') return { doubt: code, reason };
    }
  }
  return undefined;
}

function verdictOn([low, high]: Interval, threshold: number): Verdict {
  if (low > 1 + threshold) return 'slower';
  return high < 1 / (1 + threshold) ? 'faster' : 'unclear';
}

/** From paired samples where that is possible, and otherwise from the medians and their intervals. */
function estimateRatio(subject: Comparable, reference: Comparable, threshold: number): Ratio {
  const ratio = subject.nsPerOp / reference.nsPerOp;
  const low = subject.interval[0] / reference.interval[1];
  const high = subject.interval[1] / reference.interval[0];
  const ofMedians: Ratio = { ratio, interval: [low, high] };
  const paired = pairedRatio(subject, reference);
  if (!paired) return ofMedians;
  // Pairing can go wrong, so it must agree with the medians. A winner needs their ratio on its side,
  // and a tie needs their intervals to be a tie too.
  const verdict = verdictOn(paired.interval, threshold);
  const check: Interval = verdict === 'unclear' ? [low, high] : [ratio, ratio];
  return verdictOn(check, threshold) === verdict ? paired : ofMedians;
}

function looksEmpty({ warnings = [] }: Comparable): boolean {
  return warnings.some(({ code }) => code === 'no-slower-than-empty');
}

// A median leaves out a cost that comes seldom. Total time has it, and every interruption too.

/** How many standard errors make a gap more than chance. */
const SIGNIFICANT_ERRORS = 3;

/** However busy the machine, a factor of 2 is too much to put down to chance. */
const MAX_CHANCE_GAP = Math.LN2;

/** Less hidden time than this can be one or two ordinary interruptions. */
export const TELLING_HIDDEN_MS = 15;

/**
 * Whether `suspect` has rare costs that `other` has not: whether its total time exceeds what its
 * median accounts for by more than the machine's interruptions explain.
 */
function hasRareCosts(suspect: TotalTime, other: TotalTime, ratioOfMedians: number): boolean {
  const gap = Math.log(suspect.nsPerOp / other.nsPerOp / ratioOfMedians);
  if (gap > SIGNIFICANT_ERRORS * Math.hypot(suspect.error, other.error)) return true;
  // A few large costs make the suspect's own error huge. But interruptions hit both cases alike,
  // so the other's error shows how much they can do.
  const chance = Math.min(SIGNIFICANT_ERRORS * Math.SQRT2 * other.error, MAX_CHANCE_GAP);
  return suspect.hiddenMs >= TELLING_HIDDEN_MS && gap > chance;
}

/** The ratio of total times, if rare costs set it apart from that of the medians. */
function ratioInTotal(
  { total: above }: Comparable,
  { total: below }: Comparable,
  ratio: number,
): number | undefined {
  if (!above || !below) return undefined;
  const isApart = hasRareCosts(above, below, ratio) || hasRareCosts(below, above, 1 / ratio);
  return isApart ? above.nsPerOp / below.nsPerOp : undefined;
}

/** Gives the medians and the totals side by side. */
function describeRareCosts(subject: Comparable, reference: Comparable): string {
  const both = (time: (result: Comparable) => number): string =>
    [subject, reference].map((result) => formatTime(time(result))).join(' against ');
  return (
    `No clear winner between ${subject.name} and ${reference.name}: ` +
    `the median call takes ${both(({ nsPerOp }) => nsPerOp)}, ` +
    `but total time, with rare costs, comes to ${both(({ total }) => total!.nsPerOp)} a call`
  );
}
