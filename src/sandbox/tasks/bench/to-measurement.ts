import type { CaseResult, ScalingResult, Warning } from '../../../bench/index.ts';
import { framesOf } from '../../worker/snippet/stack.ts';
import { benchLimits, type MeasuredCase, type Measurement } from './measurement.ts';

/** Results cut down to what the page accepts. */
export function suiteMeasurement(results: readonly CaseResult[]): Measurement {
  return { kind: 'suite', cases: results.slice(0, benchLimits.cases).map(measuredCase) };
}

export function scalingMeasurement(result: ScalingResult): Measurement {
  const { name, cores, points, warnings, error } = result;
  return {
    kind: 'scaling',
    name: cutName(name),
    cores,
    points: [...points],
    warnings: warnings && cutWarnings(warnings),
    error: error && cutMessage(error),
  };
}

function measuredCase(result: CaseResult): MeasuredCase {
  const { budget, sweep, error, stack } = result;
  const broken = budget?.checks.filter(({ passed }) => !passed) ?? [];
  return {
    ...result,
    name: cutName(result.name),
    sampleCount: result.samples.length,
    samples: thin(result.samples),
    sampledAtMs: thin(result.sampledAtMs),
    counters: Object.entries(result.counters)
      .slice(0, benchLimits.counters)
      .map(([name, perCall]) => ({ name: cutName(name), perCall })),
    warnings: cutWarnings(result.warnings),
    budget: budget && {
      ...budget,
      broken: cutMessage(broken.map(({ message }) => message).join('; ')),
    },
    sweep: sweep && { ...sweep, name: cutName(sweep.name) },
    error: error && cutMessage(error),
    thrownAt: stack ? framesOf(Object.assign(new Error(), { stack }))[0] : undefined,
  };
}

function cutWarnings(warnings: readonly Warning[]): Warning[] {
  return warnings.slice(0, benchLimits.warnings).map(({ code, message, cause }) => ({
    code,
    message: cutMessage(message),
    cause: cause && cutMessage(cause),
  }));
}

/** An even selection, for drawing. The statistics come from all of them. */
function thin(values: readonly number[]): number[] {
  const stride = Math.ceil(values.length / benchLimits.samples);
  return values.filter((_, index) => index % stride === 0);
}

const cutName = (text: string): string => cutMiddle(text, benchLimits.nameLength);
const cutMessage = (text: string): string => cutMiddle(text, benchLimits.messageLength);

/** The end is kept too, since that is where the names of a sweep differ. */
function cutMiddle(text: string, length: number): string {
  if (text.length <= length) return text;
  const tail = length / 4;
  return `${text.slice(0, length - tail - 1)}…${text.slice(-tail)}`.toWellFormed();
}
