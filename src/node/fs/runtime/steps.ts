import { nextTurn } from '../../../process/index.ts';
import { JobQueue } from '../../process/job-queue.ts';
import type { Loose, NodeFsOptions } from '../options.ts';
import type { Files } from './call.ts';
import { isSystemError, withHidden, type SystemError } from './errors.ts';

/**
 * An operation, written once for all three forms. It yields wherever Node's asynchronous form would
 * wait, and the synchronous form just carries on. What it yields is what it waits for:
 *
 * - nothing: its turn in the thread pool, so that the calls up to the next `yield` are one job;
 * - a list of operations, which overlap, and whose results come back;
 * - a promise, whose value comes back;
 * - a number of milliseconds.
 */
export type Steps<Result = void> = Generator<Wait, Result, Loose>;

type Wait = undefined | Steps<unknown>[] | Promise<unknown> | number;

export function runSync<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    let results;
    try {
      if (Array.isArray(step.value)) results = step.value.map(runSync);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(results);
  }
  return step.value;
}

/** Runs a job in its turn. */
export function* pooled<Result>(job: () => Result): Steps<Result> {
  yield;
  return job();
}

/** As {@link attempt}, for an operation. */
export function* failureOf(steps: Steps<unknown>): Steps<SystemError | undefined> {
  try {
    return void (yield* steps);
  } catch (error) {
    if (isSystemError(error)) return error;
    throw error;
  }
}

type Resume = (how: 'next' | 'throw', value?: unknown) => void;
type Callback<Value> = (value: Value) => void;

/** So that a long operation cannot hold up timers. */
const MAX_JOBS_PER_TURN = 64;

/** False outside Node, where there is no telling. */
const hasNoImmediates = (): boolean =>
  (globalThis as Loose).process?.getActiveResourcesInfo?.().includes('Immediate') === false;

/** Runs asynchronous operations, a job at a time, in an order that repeats. */
export class Pool {
  readonly #jobs: JobQueue;
  #waiting = 0;
  #spareJobs = 0;

  constructor(
    private readonly options: NodeFsOptions,
    private readonly files: Files,
  ) {
    this.#jobs = new JobQueue(options.seed);
  }

  /** What the operation throws before it first waits, such as a bad argument, is thrown from here. */
  start<Result>(steps: Steps<Result>, resolve: Callback<Result>, reject: Callback<unknown>): void {
    const first = steps.next();
    if (first.done)
      return this.start(
        pooled(() => first.value),
        resolve,
        reject,
      );
    const advance: Resume = (how, value) => {
      let step;
      try {
        step = steps[how](value);
        while (!step.done && step.value === undefined && this.#mayGoOn()) step = steps.next();
      } catch (error) {
        return reject(error);
      }
      if (step.done) resolve(step.value);
      else this.#wait(step.value, resume);
    };
    const inContext = this.options.captureContext?.();
    const resume: Resume = inContext
      ? (how, value) => inContext(() => advance(how, value))
      : advance;
    this.#wait(first.value, resume);
  }

  promise<Result>(steps: Steps<Result>): Promise<Result> {
    return new Promise((resolve, reject) => this.start(steps, resolve, reject));
  }

  /** Ends with a callback in Node's style. An error's stack is emptied, since no frame is the caller's. */
  callBack(steps: Steps<unknown>, callback: (error: unknown, result?: Loose) => void): void {
    this.start(
      steps,
      (result) => (result === undefined ? callback(null) : callback(null, result)),
      (error) => callback(isSystemError(error) ? withHidden(error, 'stack', `${error}`) : error),
    );
  }

  /** Whether an operation may run its next job in this turn, since no other code could see the gap. */
  #mayGoOn(): boolean {
    if (this.#waiting > 0 || this.#spareJobs === 0) return false;
    // Asked once in a turn, and only of an operation that has a second job.
    if (this.#spareJobs === MAX_JOBS_PER_TURN && !hasNoImmediates()) this.#spareJobs = 0;
    else this.#spareJobs--;
    return this.#spareJobs > 0;
  }

  #wait(wait: Wait, resume: Resume): void {
    if (wait === undefined) this.#queue(resume);
    else if (typeof wait === 'number') setTimeout(() => resume('next'), wait);
    else if (Array.isArray(wait)) this.#overlap(wait, resume);
    else wait.then(resume.bind(null, 'next'), resume.bind(null, 'throw'));
  }

  /** As `Promise.all`: the first failure is reported at once, and later results are ignored. */
  #overlap(all: Steps<unknown>[], resume: Resume): void {
    const results: unknown[] = [];
    let left = all.length;
    if (left === 0) resume('next', results);
    const reject = (error: unknown): void => {
      const isFirst = left > 0;
      left = 0;
      if (isFirst) resume('throw', error);
    };
    for (const [index, steps] of all.entries()) {
      const resolve = (result: unknown): void => {
        results[index] = result;
        if (--left === 0) resume('next', results);
      };
      this.start(steps, resolve, reject);
    }
  }

  #queue(resume: Resume): void {
    const { files, options } = this;
    if (++this.#waiting > 1) files.hasOverlap = true;
    const job = (): void => (this.#waiting--, resume('next'));
    if (files.defer && !options.defer) return files.defer(job);
    this.#jobs.add(job);
    if (options.defer) return options.defer(() => this.#turn(false));
    // Looked up each time, since in a redirected run it is the run's own.
    const { setImmediate = nextTurn } = globalThis as Loose;
    setImmediate(() => this.#turn(!options.seed));
  }

  /** With a seed, jobs are never merged: its choices must not depend on what else the process does. */
  #turn(mayMerge: boolean): void {
    this.#spareJobs = mayMerge ? MAX_JOBS_PER_TURN : 0;
    try {
      this.#jobs.take()!();
    } finally {
      this.#spareJobs = 0;
    }
  }
}
