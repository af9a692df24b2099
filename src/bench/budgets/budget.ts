import type { Case, Counters } from '../case.ts';
import { checkNumber } from '../checks.ts';
import { formatTime } from '../format.ts';
import { measure } from '../measure/measure.ts';
import type { Progress, Settings } from '../options.ts';
import { hasFigure, type CaseResult } from '../result.ts';

/** Limits for one call of a case. */
export interface Budget {
  /** The most that the median call may take, in nanoseconds. */
  readonly nsPerOp?: number;
  /** The most that each named counter may grow per call. 0 means that it must never move. */
  readonly counters?: Readonly<Record<string, number>>;
  /** How often a case that is too slow is measured again before it fails. 2 by default. */
  readonly retries?: number;
}

/** One limit, and whether it held. */
export interface BudgetCheck {
  /** The counter's name, or undefined for the limit on time. */
  readonly counter?: string;
  /** The most that was allowed per call. */
  readonly limit: number;
  /** What was measured per call, or NaN without a figure. */
  readonly actual: number;
  /** Whether the limit is known to have held. */
  readonly passed: boolean;
  /** The same in words. */
  readonly message: string;
}

/** How a case did against its budget. */
export interface BudgetReport {
  /** Whether every check passed. */
  readonly passed: boolean;
  /** How often the case was measured. The result is that of the last attempt. */
  readonly attempts: number;
  /** One check per limit. */
  readonly checks: readonly BudgetCheck[];
}

const defaultRetries = 2;

/** Throws an error that lists every case that threw or broke its budget. For tests and CI. */
export function assertBudgets(results: readonly CaseResult[]): void {
  const failures = results.flatMap(({ name, error, budget }) => {
    if (error !== undefined) return [`${name}: threw ${error}`];
    const broken = budget?.checks.filter(({ passed }) => !passed) ?? [];
    return broken.map(({ message }) => `${name}: ${message}`);
  });
  if (failures.length > 0) throw new Error(`Benchmarks failed:\n${failures.join('\n')}`);
}

export function checkBudgetIsValid(name: string, budget: Budget, counters: Counters = {}): void {
  const { nsPerOp, retries = defaultRetries, counters: limits = {} } = budget;
  if (nsPerOp === undefined && Object.keys(limits).length === 0) {
    throw new TypeError(`The budget of "${name}" sets no limit. Give it nsPerOp or counters.`);
  }
  if (nsPerOp !== undefined) checkNumber('budget.nsPerOp', nsPerOp, 'a number above 0');
  checkNumber('budget.retries', retries, 'a whole number of 0 or more');
  for (const [counter, limit] of Object.entries(limits)) {
    checkNumber(`budget.counters.${counter}`, limit, 'a number of 0 or more');
    if (!Object.hasOwn(counters, counter)) {
      throw new TypeError(
        `The budget of "${name}" limits "${counter}", which is not among its counters.`,
      );
    }
  }
}

function judge(result: CaseResult, budget: Budget, attempts: number): BudgetReport {
  const counters = Object.entries(budget.counters ?? {});
  const checks = counters.map(([name, limit]) => checkCounter(result, name, limit));
  if (budget.nsPerOp !== undefined) checks.unshift(checkTime(result, budget.nsPerOp));
  return { passed: checks.every(({ passed }) => passed), attempts, checks };
}

function checkTime(result: CaseResult, limit: number): BudgetCheck {
  const actual = result.nsPerOp;
  // A call too quick for the clock still passes if its upper bound does.
  const passed = (hasFigure(result) ? actual : result.interval[1]) <= limit;
  const otherwise = passed ? 'too quick to time' : 'no figure';
  const measured = hasFigure(result) ? formatTime(actual) : otherwise;
  const message = `time per call: ${measured} (limit ${formatTime(limit)})`;
  return { limit, actual, passed, message };
}

function checkCounter(result: CaseResult, counter: string, limit: number): BudgetCheck {
  const actual = result.error === undefined ? result.counters[counter] : NaN;
  const measured = Number.isNaN(actual) ? 'no figure' : Number(actual.toPrecision(7));
  const message = `${counter} per call: ${measured} (limit ${limit})`;
  return { counter, limit, actual, passed: actual <= limit, message };
}

/** Measures cases and judges their budgets, then measures again those that were only too slow. */
export async function measureWithRetries(
  cases: readonly Case[],
  settings: Settings,
): Promise<CaseResult[]> {
  const latest = new Map<string, CaseResult>();
  const merged = (newer: readonly CaseResult[]): CaseResult[] => [
    ...new Map([...latest, ...newer.map((result) => [result.name, result] as const)]).values(),
  ];
  let fraction = 0;
  const onProgress = (progress: Progress): void => {
    fraction = Math.max(fraction, progress.fraction);
    settings.onProgress?.({ fraction, results: () => merged(progress.results()) });
  };

  for (let [attempt, waiting] = [1, cases]; waiting.length > 0; attempt++) {
    const results = await measure(waiting, { ...settings, onProgress });
    const cancelled = settings.signal?.aborted;
    if (cancelled && attempt > 1) break;
    waiting = waiting.filter(({ name, budget }, index) => {
      const report = budget && judge(results[index], budget, attempt);
      latest.set(name, { ...results[index], ...(report && { budget: report }) });
      if (!report || report.passed || cancelled || !hasFigure(results[index])) return false;
      // A busy machine can slow a case, but can't make it do more I/O.
      const countersHeld = report.checks.every(
        (check) => check.passed || check.counter === undefined,
      );
      return countersHeld && attempt <= (budget.retries ?? defaultRetries);
    });
  }
  onProgress({ fraction: 1, results: () => [] });
  return merged([]);
}
