import { currentEnvironment, type Environment } from '../host.ts';
import { hasFigure, type Estimate } from '../result.ts';
import { compare, type CompareOptions, type Comparison } from './compare.ts';

const format = 'stdlab-bench-baseline';
const version = 1;

/** Times to check later runs against, stored with `JSON.stringify`. That of `stdlab/race` lists findings. */
export interface Baseline {
  /** Marks the file as a baseline. */
  readonly format: typeof format;
  /** The version of the format. */
  readonly version: typeof version;
  /** When it was made, in ISO 8601. */
  readonly createdAt: string;
  /** Where it was measured. */
  readonly environment: Environment;
  /** The cases that had a figure. */
  readonly cases: readonly Estimate[];
}

/** Makes a baseline of times, from the results that have a figure. For findings, see `stdlab/race`. */
export function createBaseline(
  results: readonly Estimate[],
  environment: Environment = currentEnvironment(),
): Baseline {
  const cases = results
    .filter(hasFigure)
    .map(({ name, nsPerOp, interval }) => ({ name, nsPerOp, interval }));
  return { format, version, createdAt: new Date().toISOString(), environment, cases };
}

/** Reads a baseline of times from JSON, or throws the reason. `stdlab/race` reads one of findings. */
export function parseBaseline(json: string): Baseline {
  let data: Partial<Baseline> | null;
  try {
    data = JSON.parse(json);
  } catch (cause) {
    throw new Error('This is not a baseline: it is not valid JSON.', { cause });
  }
  if (data?.format !== format)
    throw new Error(`This is not a baseline: its format is not "${format}".`);
  if (typeof data.version === 'number' && data.version > version) {
    throw new Error(`This baseline has version ${data.version}, which needs a newer stdlab.`);
  }
  const damaged = (part: string): Error =>
    new Error(`This baseline is damaged: ${part} is missing or wrong.`);
  const { createdAt, environment, cases } = data;
  if (data.version !== version) throw damaged('its version');
  if (typeof createdAt !== 'string') throw damaged('its date');
  if (!isEnvironment(environment)) throw damaged('its environment');
  if (!Array.isArray(cases)) throw damaged('its list of cases');
  const wrong = cases.findIndex((entry) => !isEstimate(entry));
  if (wrong >= 0) throw damaged(`a part of case ${wrong + 1}`);
  return { ...createBaseline(cases, environment), createdAt };
}

function isEnvironment(value: Partial<Environment> | undefined): value is Environment {
  const { runtime, platform, cores } = value ?? {};
  return typeof runtime === 'string' && typeof platform === 'string' && typeof cores === 'number';
}

function isEstimate(value: Partial<Estimate> | null): boolean {
  const { name, nsPerOp = NaN, interval } = value ?? {};
  if (typeof name !== 'string' || !Array.isArray(interval) || interval.length !== 2) return false;
  const [low, high] = interval;
  return (
    [low, nsPerOp, high].every(Number.isFinite) && 0 <= low && low <= nsPerOp && nsPerOp <= high
  );
}

/** A case's time against its baseline. In `stdlab/inspect` and `stdlab/race`, a `Change` is an edit. */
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
    const old = { ...entry, name: 'its baseline' };
    const change = { name, ...compare({ name, nsPerOp, interval }, old, { threshold }) };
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
