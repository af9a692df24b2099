import type { NodeFsOptions } from '../options.ts';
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

/** Node's thread pool has this many threads, so no job can overtake more than three others. */
const POOL_THREADS = 4;

export function runNow<Result>(steps: Steps<Result>): Result {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (Array.isArray(step.value)) step.value.forEach(runNow);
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
  readonly #jobs: (() => void)[] = [];
  /** How many jobs at the front of the list have run. Shifting a long list would copy it each time. */
  #taken = 0;
  readonly #chooseBelow: (limit: number) => number;

  constructor(
    private readonly options: NodeFsOptions,
    private readonly onOverlap: () => void,
  ) {
    const { seed = 0 } = options;
    this.#chooseBelow = seed === 0 ? () => 0 : seededChoices(seed);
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

  #queue(job: () => void): void {
    if (this.#jobs.push(job) - this.#taken > 1) this.onOverlap();
    (this.options.defer ?? nextTurn)(this.#runOne);
  }

  readonly #runOne = (): void => {
    const jobs = this.#jobs;
    const chosen = this.#chooseBelow(Math.min(POOL_THREADS, jobs.length - this.#taken));
    const job = jobs[this.#taken + chosen];
    jobs.copyWithin(this.#taken + 1, this.#taken, this.#taken + chosen);
    if (++this.#taken * 2 >= jobs.length) {
      jobs.splice(0, this.#taken);
      this.#taken = 0;
    }
    job();
  };
}

function nextTurn(turn: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?(turn: () => void): unknown };
  if (setImmediate) return void setImmediate(turn);
  // A browser holds back nested timers by 4 ms each, but not messages.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    turn();
  };
  port2.postMessage(null);
}

/** Whole numbers below a limit, the same ones for the same seed: a counter, scrambled. */
export function seededChoices(seed: number): (limit: number) => number {
  let counter = seed | 0;
  return (limit) => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}
