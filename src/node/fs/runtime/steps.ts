import { nextTurn } from '../../../process/index.ts';
import { JobQueue } from '../../process/job-queue.ts';
import type { NodeFsOptions } from '../options.ts';
import type { Files } from './call.ts';
import { isSystemError, type SystemError } from './errors.ts';

/**
 * An operation, written once for all three forms. It yields wherever Node's asynchronous form would
 * wait, and the synchronous form just carries on. What it yields is what it waits for:
 *
 * - nothing: its turn in the thread pool, so that the calls up to the next `yield` are one job;
 * - a list of operations, which overlap;
 * - a promise, whose value comes back;
 * - a number of milliseconds.
 */
export type Steps<Result = void> = Generator<Wait, Result, unknown>;

type Wait = undefined | Steps<unknown>[] | Promise<unknown> | number;

export function runSync<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (Array.isArray(step.value)) step.value.forEach(runSync);
  }
}

/** Runs a job in its turn. */
export function* pooled<Result>(job: () => Result): Steps<Result> {
  yield;
  return job();
}

/** The error of a call that failed, if one did. Anything else, such as the end of a run, is thrown on. */
export function* failureOf(steps: Steps<unknown>): Steps<SystemError | undefined> {
  try {
    yield* steps;
    return undefined;
  } catch (error) {
    if (isSystemError(error)) return error;
    throw error;
  }
}

export interface Outcome<Result> {
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** Runs asynchronous operations, one job to a turn of the event loop, in an order that repeats. */
export class Pool {
  readonly #jobs: JobQueue;
  #waiting = 0;

  constructor(
    private readonly options: NodeFsOptions,
    private readonly files: Files,
  ) {
    this.#jobs = new JobQueue(options.seed);
  }

  /** What the operation throws before it first waits, such as a bad argument, is thrown from here. */
  start<Result>(steps: Steps<Result>, outcome: Outcome<Result>): void {
    const first = steps.next();
    const inContext = this.options.captureContext?.() ?? ((work) => work());
    const resume = (advance: () => IteratorResult<Wait, Result>): void =>
      inContext(() => {
        let step;
        try {
          step = advance();
        } catch (error) {
          return outcome.reject(error);
        }
        if (step.done) outcome.resolve(step.value);
        else this.#wait(step.value, onward);
      });
    const onward: Outcome<unknown> = {
      resolve: (value) => resume(() => steps.next(value)),
      reject: (error) => resume(() => steps.throw(error)),
    };
    if (first.done) this.#queue(() => resume(() => first));
    else this.#wait(first.value, onward);
  }

  promise<Result>(steps: Steps<Result>): Promise<Result> {
    return new Promise((resolve, reject) => this.start(steps, { resolve, reject }));
  }

  /** Ends with a callback in Node's style. An error has no frames, as none would be the caller's. */
  callBack<Result>(
    steps: Steps<Result>,
    callback: (error: unknown, result?: Result) => void,
  ): void {
    this.start(steps, {
      resolve: (result) => (result === undefined ? callback(null) : callback(null, result)),
      reject(error) {
        if (isSystemError(error)) error.stack = String(error);
        callback(error);
      },
    });
  }

  #wait(wait: Wait, onward: Outcome<unknown>): void {
    if (wait === undefined) this.#queue(() => onward.resolve(undefined));
    else if (typeof wait === 'number') setTimeout(() => onward.resolve(undefined), wait);
    else if (Array.isArray(wait)) this.#overlap(wait, onward);
    else wait.then(onward.resolve, onward.reject);
  }

  /** The first failure is reported at once, and the others run on unheard, as with `Promise.all`. */
  #overlap(all: Steps<unknown>[], onward: Outcome<unknown>): void {
    let left = all.length;
    if (left === 0) onward.resolve(undefined);
    const each: Outcome<unknown> = {
      resolve() {
        if (--left === 0) onward.resolve(undefined);
      },
      reject(error) {
        const isFirst = left > 0;
        left = 0;
        if (isFirst) onward.reject(error);
      },
    };
    for (const steps of all) this.start(steps, each);
  }

  #queue(work: () => void): void {
    const { files, options } = this;
    if (++this.#waiting > 1) files.hasOverlap = true;
    const job = (): void => (this.#waiting--, work());
    if (files.defer && !options.defer) return files.defer(job);
    this.#jobs.add(job);
    // Looked up each time, since in a redirected run it is the run's own.
    const { setImmediate = nextTurn } = globalThis as { setImmediate?: typeof nextTurn };
    (options.defer ?? setImmediate)(this.#runOne);
  }

  readonly #runOne = (): void => this.#jobs.take()!();
}
