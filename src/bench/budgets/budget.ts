import type { Counters } from '../case.ts';
import { checkNumber } from '../checks.ts';
import { formatTime } from '../format.ts';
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

export function judge(result: CaseResult, budget: Budget, attempts: number): BudgetReport {
  const checks = [
    ...(budget.nsPerOp === undefined ? [] : [checkTime(result, budget.nsPerOp)]),
    ...Object.entries(budget.counters ?? {}).map(([name, limit]) =>
      checkCounter(result, name, limit),
    ),
  ];
  return { passed: checks.every(({ passed }) => passed), attempts, checks };
}

/** Only time is tried again: a busy machine can slow a case, but can't make it do more I/O. */
export function deservesRetry(result: CaseResult, budget: Budget | undefined): boolean {
  if (!budget || !result.budget || !hasFigure(result)) return false;
  const { attempts, checks } = result.budget;
  const broken = checks.filter(({ passed }) => !passed);
  const onlyTimeBroke = broken.length === 1 && broken[0].counter === undefined;
  return onlyTimeBroke && attempts <= (budget.retries ?? defaultRetries);
}

function checkTime(result: CaseResult, limit: number): BudgetCheck {
  const actual = result.nsPerOp;
  // A call too quick for the clock still passes if its upper bound does.
  const passed = (hasFigure(result) ? actual : result.interval[1]) <= limit;
  const measured = hasFigure(result)
    ? formatTime(actual)
    : passed
      ? 'too quick to time'
      : 'no figure';
  return {
    limit,
    actual,
    passed,
    message: `time per call: ${measured} (limit ${formatTime(limit)})`,
  };
}

function checkCounter(result: CaseResult, counter: string, limit: number): BudgetCheck {
  const actual = result.error === undefined ? result.counters[counter] : NaN;
  const measured = Number.isNaN(actual) ? 'no figure' : Number(actual.toPrecision(7));
  const message = `${counter} per call: ${measured} (limit ${limit})`;
  return { counter, limit, actual, passed: actual <= limit, message };
}
