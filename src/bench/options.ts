import { checkFunctions, checkNumber, unknownOptions } from './checks.ts';
import { warningCodes, type CaseResult, type Warning } from './result.ts';

/** How far a run has come. */
export interface Progress {
  /** From 0 to 1. It never falls, and jumps to 1 when the run ends early. */
  readonly fraction: number;
  /** Works out the results as they would be if the run were cancelled now. */
  readonly results: () => CaseResult[];
}

/**
 * How to measure. Give these to `new Suite`, or to `run`, which takes precedence. The `RunOptions`
 * of `stdlab/wasi` and `stdlab/race` are for running a program.
 */
export interface RunOptions {
  /** The wall time that each case may take, warm-up and pauses included. 500 by default. */
  readonly maxTimeMs?: number;
  /** The time per case whose samples are dropped. A fifth of `maxTimeMs` by default. */
  readonly warmUpMs?: number;
  /** Stop once every interval is within this fraction of its median. 0.02 by default. */
  readonly precision?: number;
  /** Call each case exactly this often, however long it takes, with no warm-up by default. */
  readonly iterations?: number;
  /** Aborting ends the run after the current batch. It then resolves with what it has. */
  readonly signal?: AbortSignal;
  /** Called between batches, about 20 times a second, and once at the end. */
  readonly onProgress?: (progress: Progress) => void;
  /** The time in milliseconds. `performance.now` by default. */
  readonly clock?: () => number;
  /**
   * Gives the variables that the cases share, as in `() => ({ data })`, so that a case which changes
   * one is noticed. `input` is always watched, and the lab passes a snippet's top-level variables.
   */
  readonly watch?: () => object;
  /** Warnings to leave out, as you mean what they point at. They then stop no verdict. */
  readonly allow?: readonly Warning['code'][];
}

export type Settings = RunOptions &
  Required<Pick<RunOptions, 'maxTimeMs' | 'warmUpMs' | 'precision' | 'clock'>> & {
    /** What was wrong with the options. */
    readonly warnings: readonly Warning[];
  };

export const defaultMaxTimeMs = 500;

export function resolveOptions(options: RunOptions): Settings {
  const { maxTimeMs = defaultMaxTimeMs, precision = 0.02, iterations } = options;
  const { warmUpMs = iterations === undefined ? maxTimeMs / 5 : 0 } = options;
  const { clock = performance.now.bind(performance) } = options;
  checkNumber('maxTimeMs', maxTimeMs, 'a number above 0');
  checkNumber('warmUpMs', warmUpMs, 'a number of 0 or more');
  checkNumber('precision', precision, 'a number of 0 or more');
  checkFunctions({ clock, watch: options.watch });
  const { allow = [] } = options;
  if (!Array.isArray(allow) || !allow.every((code) => warningCodes.includes(code))) {
    throw new TypeError(`allow must be an array of some of: ${warningCodes.join(', ')}.`);
  }
  if (iterations !== undefined) checkNumber('iterations', iterations, 'a whole number above 0');
  else if (warmUpMs >= maxTimeMs) {
    throw new RangeError(`warmUpMs (${warmUpMs}) must be less than maxTimeMs (${maxTimeMs}).`);
  }
  const warnings = unknownOptions(options, 'Suite');
  return { ...options, maxTimeMs, warmUpMs, precision, clock, warnings };
}
