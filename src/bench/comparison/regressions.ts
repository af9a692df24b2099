import { currentEnvironment, type Environment } from '../host.ts';
import { hasFigure, type Estimate } from '../result.ts';
import type { Baseline } from './baseline.ts';
import { compare, type CompareOptions, type Comparison } from './compare.ts';

/** One case against its own figure in a baseline. */
export interface Change extends Comparison {
  /** The case's name. */
  readonly name: string;
}

/** A run against a baseline. */
export interface RegressionReport {
  /** False if a case is slower, or has lost its figure, as by throwing. */
  readonly passed: boolean;
  /** Every case that is in both. */
  readonly changes: readonly Change[];
  /** The changes that fail the check. */
  readonly regressions: readonly Change[];
  /** The names that only the run has. */
  readonly added: readonly string[];
  /** The names that only the baseline has. */
  readonly missing: readonly string[];
  /** False if the runtime or the machine differs, which may explain any change. */
  readonly sameEnvironment: boolean;
}

/** How to check a run against a baseline. */
export interface RegressionOptions extends CompareOptions {
  /** Where the results were measured, if not here. */
  readonly environment?: Environment;
}

/**
 * Compares each result with the case of the same name in a baseline. Separate runs differ more than
 * interleaved cases do, so the noise threshold is 10% by default.
 *
 * @example
 * ```ts
 * import { Suite, checkRegressions, createBaseline, parseBaseline } from 'stdlab/bench';
 *
 * const suite = new Suite().add('parse', () => JSON.parse('[1, 2, 3]'));
 * const stored = JSON.stringify(createBaseline(await suite.run()));
 *
 * const report = checkRegressions(await suite.run(), parseBaseline(stored));
 * console.log(report.passed, report.changes[0].summary);
 * ```
 */
export function checkRegressions(
  results: readonly Estimate[],
  baseline: Baseline,
  options: RegressionOptions = {},
): RegressionReport {
  const { threshold = 0.1, environment = currentEnvironment() } = options;
  const before = new Map(baseline.cases.map((entry) => [entry.name, entry]));
  const names = results.map(({ name }) => name);
  const changes: Change[] = [];
  const regressions: Change[] = [];
  for (const result of results) {
    const entry = before.get(result.name);
    if (!entry) continue;
    // A case's traps were in its baseline too, and must not excuse it for getting slower.
    const { name, nsPerOp, interval } = result;
    const change = {
      name,
      ...compare({ name, nsPerOp, interval }, { ...entry, name: 'its baseline' }, { threshold }),
    };
    changes.push(change);
    if (change.verdict === 'slower' || !hasFigure(result)) regressions.push(change);
  }
  return {
    passed: regressions.length === 0,
    changes,
    regressions,
    added: names.filter((name) => !before.has(name)),
    missing: [...before.keys()].filter((name) => !names.includes(name)),
    sameEnvironment: (['runtime', 'platform', 'cores'] as const).every(
      (fact) => environment[fact] === baseline.environment[fact],
    ),
  };
}
