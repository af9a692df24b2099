import { checkNumber } from '../checks.ts';
import { toDigits } from '../format.ts';
import { hasFigure, type CaseResult, type Estimate } from '../result.ts';
import type { Interval } from '../statistics/median.ts';
import { pairedRatio, type RatioEstimate } from './paired.ts';

/** What can be said of one case against another. */
export type Verdict = 'faster' | 'slower' | 'unclear';

/** One case against another. */
export interface Comparison {
  /**
   * The subject's time divided by the reference's: below 1 is faster. NaN without both figures. Within
   * one run it is taken over paired samples, so under noise it can differ from that of the medians.
   */
  readonly ratio: number;
  /** The 95% confidence interval of the ratio. */
  readonly interval: Interval;
  /** `faster` or `slower` only when the whole interval lies beyond the noise threshold. */
  readonly verdict: Verdict;
  /** The same in a few words, such as `2.1× faster (1.9 to 2.3)` or `too close to call`. */
  readonly brief: string;
  /** The same as a sentence, such as `new is 2.1× faster than old (1.9 to 2.3)`. */
  readonly summary: string;
}

/** How to compare. */
export interface CompareOptions {
  /** Differences up to this fraction count as noise. 0.05 by default, and 0.1 for a baseline. */
  readonly threshold?: number;
}

/** An estimate, with the parts of a full result that sharpen a comparison if it has them. */
export type Comparable = Estimate &
  Partial<Pick<CaseResult, 'runId' | 'samples' | 'sampledAtMs' | 'warnings'>>;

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
  const missing = [subject, reference].find((result) => !hasFigure(result));
  if (missing) {
    const summary = `${missing.name} has no figure to compare`;
    return { ratio: NaN, interval: [NaN, NaN], verdict: 'unclear', brief: 'no figure', summary };
  }

  const { ratio, interval } = estimateRatio(subject, reference, threshold);
  const verdict = verdictOn(interval, threshold);
  const [low, high] = interval;
  const bothEmpty = looksEmpty(subject) && looksEmpty(reference);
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
  const summary = `${subject.name} is ${claim} than ${reference.name} ${range}`;
  return { ratio, interval, verdict, brief: `${claim} ${range}`, summary };
}

function verdictOn([low, high]: Interval, threshold: number): Verdict {
  if (low > 1 + threshold) return 'slower';
  return high < 1 / (1 + threshold) ? 'faster' : 'unclear';
}

/** From paired samples where that is possible, and otherwise from the medians and their intervals. */
function estimateRatio(
  subject: Comparable,
  reference: Comparable,
  threshold: number,
): RatioEstimate {
  const ratio = subject.nsPerOp / reference.nsPerOp;
  const low = subject.interval[0] / reference.interval[1];
  const high = subject.interval[1] / reference.interval[0];
  const ofMedians: RatioEstimate = { ratio, interval: [low, high] };
  const paired = pairedRatio(subject, reference);
  if (!paired) return ofMedians;
  // Pairs may neither hide a winner that the intervals prove, nor name one that the medians deny.
  const verdict = verdictOn(paired.interval, threshold);
  const check: Interval = verdict === 'unclear' ? [low, high] : [ratio, ratio];
  return verdictOn(check, threshold) === verdict ? paired : ofMedians;
}

function looksEmpty({ warnings = [] }: Comparable): boolean {
  return warnings.some(({ code }) => code === 'no-slower-than-empty');
}
