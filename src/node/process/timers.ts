import * as check from '../fs/runtime/arguments.ts';
import { abortError } from '../fs/runtime/errors.ts';
import type { EventLoop, Scheduled } from './event-loop.ts';

type Callback = (...args: unknown[]) => void;
/** Called where work is put off. That work then runs through the function that it returns. */
export type ContextCapturer = () => (work: () => void) => void;

interface WaitOptions {
  readonly signal?: AbortSignal;
  readonly ref?: boolean;
}

/** Node's `timers` and `timers/promises`, on one process's loop. */
export interface Timers {
  /** `setTimeout` and its kin. */
  readonly globals: Record<string, (...args: never[]) => unknown> & {
    setTimeout(callback: Callback, delay?: unknown, ...args: unknown[]): Timer;
    setImmediate(callback: Callback, ...args: unknown[]): Timer;
  };
  readonly promises: Record<string, (...args: never[]) => unknown>;
  readonly scheduler: Record<string, (...args: never[]) => unknown>;
}

const MAX_DELAY = 2 ** 31 - 1;
/** Far from a browser's own, so that clearing one of those clears none of ours. */
let lastNumber = 2 ** 30;

/** A timeout, an interval or, with no delay, an immediate. It has the methods of Node's. */
export class Timer implements Scheduled {
  readonly #loop: EventLoop;
  readonly #callback: () => void;
  readonly #delay: number | undefined;
  #number: number | undefined;
  #hasRef = true;
  #isClosed = false;

  constructor(
    loop: EventLoop,
    callback: () => void,
    delay: number | undefined,
    readonly repeats: boolean,
  ) {
    this.#loop = loop;
    this.#callback = callback;
    this.#delay = delay;
    this.refresh();
  }

  /** The timer that a value is or stands for, if it is one of ours. */
  static find(value: unknown, loop: EventLoop): Timer | undefined {
    if (value instanceof Timer) return value;
    const number = typeof value === 'object' ? NaN : Number(value);
    return ([...loop.waits().keys()] as Timer[]).find((timer) => timer.#number === number);
  }

  fire(): void {
    if (this.#isClosed) return;
    if (this.repeats) this.refresh();
    this.#callback();
  }

  refresh(): this {
    if (!this.#isClosed) this.#loop.set(this, this.#delay);
    return this;
  }

  close(): this {
    this.#isClosed = true;
    this.#loop.clear(this);
    return this;
  }

  ref(): this {
    this.#hasRef = true;
    this.#loop.wake();
    return this;
  }

  unref(): this {
    this.#hasRef = false;
    this.#loop.wake();
    return this;
  }

  hasRef(): boolean {
    return this.#hasRef;
  }

  [Symbol.toPrimitive](): number {
    return (this.#number ??= ++lastNumber);
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

/** Taken at once, for timers that were set before the process began. */
const { clearTimeout: clearOther } = globalThis;

export function createTimers(loop: EventLoop, captureContext?: ContextCapturer): Timers {
  function start(callback: Callback, args: unknown[], delay?: number, repeats = false): Timer {
    check.callable(callback, 'callback');
    const inContext = captureContext?.() ?? ((work) => work());
    const timer: Timer = new Timer(
      loop,
      () => inContext(() => callback.apply(timer, args)),
      delay,
      repeats,
    );
    return timer;
  }
  const setTimeout = (callback: Callback, delay?: unknown, ...args: unknown[]): Timer =>
    start(callback, args, toDelay(delay));
  const setInterval = (callback: Callback, delay?: unknown, ...args: unknown[]): Timer =>
    start(callback, args, toDelay(delay), true);
  const setImmediate = (callback: Callback, ...args: unknown[]): Timer => start(callback, args);
  function clear(value: unknown): void {
    const timer = Timer.find(value, loop);
    if (timer) timer.close();
    else clearOther(value as number);
  }

  const promises = {
    setTimeout: (delay?: number, value?: unknown, options?: WaitOptions) =>
      wait((resolve) => setTimeout(resolve, delay, value), options),
    setImmediate: (value?: unknown, options?: WaitOptions) =>
      wait((resolve) => setImmediate(resolve, value), options),
    async *setInterval(delay?: number, value?: unknown, options?: WaitOptions) {
      for (;;) yield await promises.setTimeout(delay, value, options);
    },
  };
  const promisified = Symbol.for('nodejs.util.promisify.custom');
  return {
    globals: {
      setTimeout: Object.assign(setTimeout, { [promisified]: promises.setTimeout }),
      setImmediate: Object.assign(setImmediate, { [promisified]: promises.setImmediate }),
      setInterval,
      clearTimeout: clear,
      clearInterval: clear,
      clearImmediate: clear,
    },
    promises,
    scheduler: {
      wait: (delay: number, options?: WaitOptions) =>
        promises.setTimeout(delay, undefined, options),
      yield: () => promises.setImmediate(),
    },
  };
}

function toDelay(delay: unknown): number {
  const milliseconds = Math.trunc(Number(delay));
  return milliseconds >= 1 && milliseconds <= MAX_DELAY ? milliseconds : 1;
}

function wait(
  start: (resolve: Callback) => Timer,
  { signal, ref = true }: WaitOptions = {},
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw abortError(signal);
    const timer = start((value) => {
      signal?.removeEventListener('abort', abort);
      resolve(value);
    });
    const abort = (): void => {
      timer.close();
      reject(abortError(signal!));
    };
    if (!ref) timer.unref();
    signal?.addEventListener('abort', abort, { once: true });
  });
}
