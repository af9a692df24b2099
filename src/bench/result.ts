import type { BudgetReport } from './budgets/budget.ts';
import type { SweepPosition } from './case.ts';
import type { Interval, Statistics } from './statistics/summary.ts';

/**
 * Why measuring ended: the interval was tight (`precision`), the time budget was spent (`time`),
 * the fixed count was reached (`count`), the run was `cancelled`, the case threw (`error`), or each
 * call left a timer or a request behind (`unawaited-work`).
 */
export type StopReason = 'precision' | 'time' | 'count' | 'cancelled' | 'error' | 'unawaited-work';

/** The kinds of warning. */
export const warningCodes = [
  'clock-too-coarse',
  'no-slower-than-empty',
  'few-samples',
  'changed-input',
  'unawaited-work',
  'different-results',
  'unknown-option',
  'partly-compared',
  'remembers-answers',
  'repeated-input',
  'unread-string',
] as const;

/**
 * What the calls were given: the `same` as far as could be seen, one set-up whose values or results
 * kept `changing`, something `fresh` from `setupEach`, or a `list` of inputs.
 */
export const inputKinds = ['same', 'changing', 'fresh', 'list'] as const;

/** A reason to distrust a figure, or for there being none. */
export interface Warning {
  /** The kind of trouble, for programs. */
  readonly code: (typeof warningCodes)[number];
  /** What happened and what to do about it, for people. */
  readonly message: string;
  /** For `changed-input`, only what happened, such as ``“sort” reorders `data` ``. */
  readonly cause?: string;
}

/** All the time after the warm-up, which includes the rare costs that a median leaves out. */
export interface TotalTime {
  /** That time divided by the calls, in nanoseconds. */
  readonly nsPerOp: number;
  /** Its standard error, as a fraction of it. */
  readonly error: number;
  /** How much of that time the median does not account for. */
  readonly hiddenMs: number;
}

/** A time per call and how sure it is: the least that `compare` needs. */
export interface Estimate {
  /** The case's name. */
  readonly name: string;
  /** The median time of one call in nanoseconds, or NaN when there is no figure. */
  readonly nsPerOp: number;
  /** The 95% confidence interval of `nsPerOp`. When the clock was too coarse, 0 to a bound. */
  readonly interval: Interval;
}

/** Everything measured about one case. It is plain data. */
export interface CaseResult extends Estimate, Statistics {
  /** Why measuring ended. */
  readonly stoppedBy: StopReason;
  /** What the calls were given. */
  readonly input: (typeof inputKinds)[number];
  /** Present when the case has `inputs`: how many. */
  readonly inputCount?: number;
  /** Present when there is a figure. */
  readonly total?: TotalTime;
  /** Nanoseconds per call in each batch after the warm-up, in the order taken. */
  readonly samples: readonly number[];
  /** When each sample was taken, in milliseconds from the start of the run. */
  readonly sampledAtMs: readonly number[];
  /** Equal for cases that were interleaved, whose samples can therefore be paired. */
  readonly runId: string;
  /** How often the case was called, warm-up included, but not the checks that follow a list of `inputs`. */
  readonly calls: number;
  /** The wall time that the case took, warm-up and pauses included. */
  readonly elapsedMs: number;
  /** The smallest step that the clock was seen to take. */
  readonly clockTickNs: number;
  /** Calls per second at the median. */
  readonly opsPerSecond: number;
  /** Present when the case has `bytes`. */
  readonly bytesPerSecond?: number;
  /** Present when the case has `items`. */
  readonly itemsPerSecond?: number;
  /** How much each counter grew per call, on average over all calls. */
  readonly counters: Readonly<Record<string, number>>;
  /** Reasons to distrust the figure. */
  readonly warnings: readonly Warning[];
  /** Present when the case has a budget. */
  readonly budget?: BudgetReport;
  /** Present when the case is part of a sweep. */
  readonly sweep?: SweepPosition;
  /** What the case threw, as text. */
  readonly error?: string;
  /** The stack of what the case threw, if it had one. */
  readonly stack?: string;
}

/** Whether a case ended with a time, which one that threw or outran the clock does not. */
export function hasFigure(result: Estimate): boolean {
  return Number.isFinite(result.nsPerOp);
}
