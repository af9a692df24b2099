import { checkNumber } from '../checks.ts';
import { toDigits } from '../format.ts';
import { hasFigure, type CaseResult, type Estimate } from '../result.ts';
import { covering, type Interval } from '../statistics/median.ts';
import { pairedInterval } from './paired.ts';

/** What can be said of one case against another. */
export type Verdict = 'faster' | 'slower' | 'unclear';

/** One case against another. */
export interface Comparison {
  /** The subject's time divided by the reference's: below 1 is faster. NaN without both figures. */
  readonly ratio: number;
  /** The 95% confidence interval of the ratio. */
  readonly interval: Interval;
  /** `faster` or `slower` only when the whole interval lies beyond the noise threshold. */
  readonly verdict: Verdict;
  /** The same in words, such as `new is 2.1× faster than old (1.9 to 2.3)`. */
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
    return { ratio: NaN, interval: [NaN, NaN], verdict: 'unclear', summary };
  }

  const ratio = subject.nsPerOp / reference.nsPerOp;
  const interval = ratioInterval(subject, reference, ratio);
  const both = `${subject.name} and ${reference.name}`;
  if (looksEmpty(subject) && looksEmpty(reference)) {
    return {
      ratio,
      interval,
      verdict: 'unclear',
      summary: `${both} are no slower than an empty case`,
    };
  }
  const [low, high] = interval;
  const verdict =
    low > 1 + threshold ? 'slower' : high < 1 / (1 + threshold) ? 'faster' : 'unclear';
  if (verdict === 'unclear') {
    const summary = `${both} are too close to call (time ratio ${low.toFixed(2)} to ${high.toFixed(2)})`;
    return { ratio, interval, verdict, summary };
  }
  const factors = verdict === 'slower' ? [ratio, low, high] : [1 / ratio, 1 / high, 1 / low];
  const [factor, least, most] = factors.map((value) => toDigits(value, factors[0] < 2 ? 3 : 2));
  const summary = `${subject.name} is ${factor}× ${verdict} than ${reference.name} (${least} to ${most})`;
  return { ratio, interval, verdict, summary };
}

/** From the ends of the two intervals, narrowed by pairing the samples where that is possible. */
function ratioInterval(subject: Comparable, reference: Comparable, ratio: number): Interval {
  const low = subject.interval[0] / reference.interval[1];
  const high = subject.interval[1] / reference.interval[0];
  const paired = pairedInterval(subject, reference);
  if (!paired) return [low, high];
  const [pairedLow, pairedHigh] = covering(...paired, ratio);
  return [Math.max(low, pairedLow), Math.min(high, pairedHigh)];
}

function looksEmpty({ warnings = [] }: Comparable): boolean {
  return warnings.some(({ code }) => code === 'no-slower-than-empty');
}
