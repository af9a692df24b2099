import {
  checkFunction,
  checkFunctions,
  checkName,
  checkNumber,
  unknownOptions,
} from '../checks.ts';
import { currentEnvironment } from '../host.ts';
import { defaultMaxTimeMs } from '../options.ts';
import type { Warning } from '../result.ts';
import { covering, median, medianInterval, sum, type Interval } from '../statistics/summary.ts';
import { untilAborted } from '../until-aborted.ts';
import { CaseWorker, workerSource } from './case-worker.ts';

/** How to measure scaling. */
export interface ScalingOptions<Data = undefined, Input = Data> {
  /** Measures 1 to this many workers, at most 64. By default the number of cores, from 2 to 8. */
  readonly workers?: number;
  /** A value that is copied to each worker. It is the input unless there is a `setup`. */
  readonly data?: Data;
  /** Makes the input, once in each worker. Like the case, it can use nothing outside itself. */
  readonly setup?: (data: Data) => Input | Promise<Input>;
  /** The wall time for each number of workers. 500 by default. */
  readonly maxTimeMs?: number;
  /** Aborting ends the workers. The result then has the points measured so far. */
  readonly signal?: AbortSignal;
  /** Called after each slice of work with the share that is done, from 0 to 1. */
  readonly onProgress?: (progress: { readonly fraction: number }) => void;
}

/** The work done by some number of workers at once. */
export interface ScalingPoint {
  /** How many workers ran. */
  readonly workers: number;
  /** The median calls per second of all of them together. */
  readonly opsPerSecond: number;
  /** The 95% confidence interval of `opsPerSecond`. */
  readonly interval: Interval;
  /** `opsPerSecond` divided by that of one worker. */
  readonly speedup: number;
  /** The 95% confidence interval of `speedup`. */
  readonly speedupInterval: Interval;
  /** The speed-up per worker: 1 is perfect scaling. */
  readonly efficiency: number;
}

/** How a case scales over workers. It is plain data. */
export interface ScalingResult {
  /** The case's name. */
  readonly name: string;
  /** One point for each number of workers, from 1 up. Empty if the case threw. */
  readonly points: readonly ScalingPoint[];
  /** How many threads the machine can run at once. */
  readonly cores: number;
  /** Present when an option was unknown. */
  readonly warnings?: readonly Warning[];
  /** What the case threw, as text. */
  readonly error?: string;
}

const MAX_WORKERS = 64;
const slices = 12;
const warmUpSlices = 2;

/**
 * Runs a case on 1 to N real threads at once, in a browser or in Node, and reports the calls per
 * second of each number. The function travels as source text, so it can use nothing outside itself.
 *
 * @example
 * ```ts
 * import { measureScaling } from 'stdlab/bench';
 *
 * const setup = () => Float64Array.from({ length: 1000 }, Math.random);
 * const { points } = await measureScaling('sort', { workers: 2, setup }, ({ input }) =>
 *   input.slice().sort(),
 * );
 * console.log(points.map(({ speedup }) => speedup));
 * ```
 */
export async function measureScaling<Data = undefined, Input = Data>(
  name: string,
  options: ScalingOptions<Data, Input>,
  body: (iteration: { readonly input: Input }) => unknown,
): Promise<ScalingResult> {
  const { cores } = currentEnvironment();
  const { workers = Math.min(Math.max(cores, 2), 8), maxTimeMs = defaultMaxTimeMs } = options;
  const { data, setup, signal, onProgress } = options;
  checkName(name);
  checkFunction(`The case "${name}"`, body);
  checkFunctions({ setup });
  checkNumber('maxTimeMs', maxTimeMs, 'a number above 0');
  checkNumber('workers', workers, 'a whole number above 0');
  if (workers > MAX_WORKERS)
    throw new RangeError(`workers must be at most ${MAX_WORKERS}, but is ${workers}.`);

  const warnings = unknownOptions(options, 'measureScaling');
  const about = { name, cores, ...(warnings.length > 0 && { warnings }) };
  const source = workerSource(body, setup);
  const pool = Array.from({ length: workers }, () => new CaseWorker(source));
  const rates: number[][] = pool.map(() => []);
  const sample = async (): Promise<void> => {
    await Promise.all(pool.map((worker) => worker.ask({ data })));
    const deadline = performance.now() + maxTimeMs * workers;
    // The numbers of workers take turns, as the cases of a suite do.
    for (let slice = 0; slice < slices && performance.now() < deadline; slice++) {
      for (let count = 1; count <= workers; count++) {
        rates[count - 1].push(await callsPerSecond(pool.slice(0, count), maxTimeMs / slices));
        onProgress?.({ fraction: (slice * workers + count) / (slices * workers) });
      }
    }
  };
  try {
    await untilAborted(signal, sample);
    return { ...about, points: toPoints(rates) };
  } catch (error) {
    return { ...about, points: [], error: error instanceof Error ? error.message : `${error}` };
  } finally {
    await Promise.all(pool.map((worker) => worker.stop()));
  }
}

/** Timed from outside, so that workers which wait for a core can't seem to run side by side. */
async function callsPerSecond(workers: readonly CaseWorker[], forMs: number): Promise<number> {
  const start = performance.now();
  const calls = await Promise.all(workers.map((worker) => worker.ask({ forMs })));
  return (sum(calls) * 1000) / Math.max(performance.now() - start, forMs);
}

function toPoints(ratesByCount: readonly (readonly number[])[]): ScalingPoint[] {
  const warm = ratesByCount
    .filter((rates) => rates.length > 0)
    .map((rates) => rates.slice(Math.min(warmUpSlices, rates.length - 1)));
  return warm.map((rates, index) => {
    const workers = index + 1;
    const opsPerSecond = median(rates);
    const speedups = rates.map((rate, slice) => rate / warm[0][slice]);
    const speedup = opsPerSecond / median(warm[0]);
    return {
      workers,
      opsPerSecond,
      interval: medianInterval(rates),
      speedup,
      speedupInterval: covering(speedup, ...(workers > 1 ? medianInterval(speedups) : [])),
      efficiency: speedup / workers,
    };
  });
}
