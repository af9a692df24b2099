import { currentEnvironment, type Environment } from '../host.ts';
import { hasFigure, type Estimate } from '../result.ts';

const format = 'stdlab-bench-baseline';
const version = 1;

/** Figures to check later runs against. Store it with `JSON.stringify`. */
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

/** Makes a baseline of the results that have a figure. */
export function createBaseline(
  results: readonly Estimate[],
  environment: Environment = currentEnvironment(),
): Baseline {
  const cases = results
    .filter(hasFigure)
    .map(({ name, nsPerOp, interval }) => ({ name, nsPerOp, interval }));
  return { format, version, createdAt: new Date().toISOString(), environment, cases };
}

/** Reads a baseline from JSON, or throws an error that says what is wrong with it. */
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
  return (
    typeof value?.runtime === 'string' &&
    typeof value.platform === 'string' &&
    typeof value.cores === 'number'
  );
}

function isEstimate(value: Partial<Estimate> | null): boolean {
  const { name, nsPerOp = NaN, interval } = value ?? {};
  if (typeof name !== 'string' || !Array.isArray(interval) || interval.length !== 2) return false;
  const [low, high] = interval;
  return (
    [low, nsPerOp, high].every(Number.isFinite) && 0 <= low && low <= nsPerOp && nsPerOp <= high
  );
}
