import { abortError, requireFunction } from './errors.ts';
import type { EventLoop, Scheduled } from './event-loop.ts';

type Callback = (...args: unknown[]) => void;
interface WaitOptions {
  signal?: AbortSignal;
  ref?: boolean;
}

export interface Timers {
  /** `setTimeout` and its kin. */
  globals: { setTimeout(callback: Callback, delay?: unknown, ...args: unknown[]): unknown };
  promises: object;
}

const MAX_DELAY = 2 ** 31 - 1;

class Immediate implements Scheduled {
  readonly #loop: EventLoop;
  readonly #callback: () => void;
  #hasRef = true;

  constructor(loop: EventLoop, callback: Callback, args: unknown[]) {
    requireFunction(callback);
    this.#loop = loop;
    this.#callback = () => callback.apply(this, args);
  }

  run(): void {
    this.#callback();
  }

  hasRef(): boolean {
    return this.#hasRef;
  }

  ref(): this {
    return this.#setRef(true);
  }

  unref(): this {
    return this.#setRef(false);
  }

  close(): this {
    this.#loop.clear(this);
    return this;
  }

  #setRef(hasRef: boolean): this {
    this.#hasRef = hasRef;
    this.#loop.resume();
    return this;
  }
}

/** Node's `timers` and `timers/promises`, on one process's loop. */
export function createTimers(loop: EventLoop): Timers {
  /** The timers that were turned into numbers, which can clear them too. */
  const numbered: Timeout[] = [];

  class Timeout extends Immediate {
    readonly #delay: number;
    readonly #repeats: boolean;
    #isClosed = false;

    constructor(callback: Callback, delay: unknown, args: unknown[], repeats: boolean) {
      super(loop, callback, args);
      const milliseconds = Math.trunc(Number(delay));
      this.#delay = milliseconds >= 1 && milliseconds <= MAX_DELAY ? milliseconds : 1;
      this.#repeats = repeats;
      this.refresh();
    }

    override run(): void {
      if (this.#repeats) this.refresh();
      super.run();
    }

    override close(): this {
      this.#isClosed = true;
      return super.close();
    }

    refresh(): this {
      if (!this.#isClosed) loop.setTimer(this, this.#delay);
      return this;
    }

    [Symbol.toPrimitive](): number {
      return numbered.indexOf(this) + 1 || numbered.push(this);
    }
  }

  const setTimeout = (callback: Callback, delay?: unknown, ...args: unknown[]): Timeout =>
    new Timeout(callback, delay, args, false);
  const setInterval = (callback: Callback, delay?: unknown, ...args: unknown[]): Timeout =>
    new Timeout(callback, delay, args, true);

  function setImmediate(callback: Callback, ...args: unknown[]): Immediate {
    const immediate = new Immediate(loop, callback, args);
    loop.setImmediate(immediate);
    return immediate;
  }

  function clear(timer: unknown): void {
    (timer instanceof Immediate ? timer : numbered[Number(timer) - 1])?.close();
  }

  const promises = {
    setTimeout: (delay?: number, value?: unknown, options?: WaitOptions) =>
      wait((resolve) => setTimeout(resolve, delay, value), options),
    setImmediate: (value?: unknown, options?: WaitOptions) =>
      wait((resolve) => setImmediate(resolve, value), options),
    async *setInterval(delay?: number, value?: unknown, options?: WaitOptions) {
      for (;;) yield await promises.setTimeout(delay, value, options);
    },
    scheduler: {
      wait: (delay: number, options?: WaitOptions): Promise<unknown> =>
        promises.setTimeout(delay, undefined, options),
      yield: (): Promise<unknown> => promises.setImmediate(),
    },
  };
  const promisified = Symbol.for('nodejs.util.promisify.custom');
  const globals = {
    setTimeout: Object.assign(setTimeout, { [promisified]: promises.setTimeout }),
    setImmediate: Object.assign(setImmediate, { [promisified]: promises.setImmediate }),
    setInterval,
    clearTimeout: clear,
    clearInterval: clear,
    clearImmediate: clear,
  };
  return { globals, promises };
}

function wait(
  start: (resolve: Callback) => Immediate,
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
