// What a swept function finds in place of the clock, randomness, the console and timers.
import { NANOSECONDS_PER_MILLISECOND, type FixedWorld } from '../wasi/engine.ts';

export type Print = (...values: unknown[]) => void;
type Restore = () => void;

/** Taken at once, so that our own timers are never counted as a run's. */
const { setTimeout: ownSetTimeout, clearTimeout: ownClearTimeout } = globalThis;
/** The longest delay that `setTimeout` takes. */
const MAX_DELAY = 2 ** 31 - 1;

/** Calls back after a time, unless the returned function is called first. */
export function after(milliseconds: number, callback: () => void): () => void {
  const timer = ownSetTimeout(callback, Math.min(milliseconds, MAX_DELAY));
  return () => ownClearTimeout(timer);
}

/** Lets the event loop go round once. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => after(0, resolve));
}

let lastRun: Promise<unknown> = Promise.resolve();

/** Runs take turns, or one would restore the globals of another. */
export function inTurn<Result>(run: () => Promise<Result>): Promise<Result> {
  const result = lastRun.then(run);
  lastRun = result.then(ignore, ignore);
  return result;
}

function ignore(): void {}

function replace(owner: object, replacements: Record<string, unknown>): Restore {
  const originals = Object.keys(replacements).map((key) => [key, Reflect.get(owner, key)]);
  Object.assign(owner, replacements);
  return () => void Object.assign(owner, Object.fromEntries(originals));
}

/** Draws `Date` and `Math.random` from `world`, and sends the console to `log` and `warn`. */
export function fixGlobals(world: FixedWorld, log: Print, warn: Print): Restore {
  const restores = [
    replace(Math, { random: () => world.randomU32() / 2 ** 32 }),
    replace(globalThis, { Date: fixedDate(world) }),
    replace(console, { log, info: log, debug: log, warn, error: warn }),
  ];
  return () => restores.forEach((restore) => restore());
}

/** A second process is run inside the first, and must not read the first one's clock. */
const realDates = new WeakMap<DateConstructor, DateConstructor>();

function fixedDate(world: FixedWorld): DateConstructor {
  const now = (): number => Number(world.read() / NANOSECONDS_PER_MILLISECOND);
  const real = realDates.get(Date) ?? Date;
  const fixed = new Proxy(real, {
    get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
    apply: (target) => new target(now()).toString(),
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  });
  realDates.set(fixed, real);
  return fixed;
}

type Callback = (...args: unknown[]) => unknown;

/** Knows which of the timers that were set while it watched have yet to fire. */
export class TimerWatch {
  readonly #set = new Set<unknown>();
  readonly stop: Restore;

  /** `onError` gets what a callback throws, and throws it on unless it is the run's to handle. */
  constructor(private readonly onError: (error: unknown) => void) {
    const wrappers: Record<string, unknown> = {};
    for (const kind of ['Timeout', 'Interval', 'Immediate']) {
      const [set, clear] = [`set${kind}`, `clear${kind}`].map((name): Callback | undefined =>
        Reflect.get(globalThis, name),
      );
      if (!set || !clear) continue;
      // Proxies, since `util.promisify` looks for a property of the real ones.
      wrappers[`set${kind}`] = new Proxy(set, {
        apply: (_target, _this, args) => this.#start(set, args, kind === 'Interval'),
      });
      wrappers[`clear${kind}`] = new Proxy(clear, {
        apply: (_target, _this, [timer]) => (this.#set.delete(timer), clear(timer)),
      });
    }
    this.stop = replace(globalThis, wrappers);
  }

  /** One that Node was told not to wait for does not count. */
  get isWaiting(): boolean {
    return [...this.#set].some((timer) => (timer as { hasRef?(): boolean }).hasRef?.() ?? true);
  }

  #start(set: Callback, [callback, ...rest]: unknown[], repeats: boolean): unknown {
    if (typeof callback !== 'function') return set(callback, ...rest);
    const fire: Callback = (...args) => {
      if (!repeats) this.#set.delete(timer);
      try {
        callback.apply(timer, args);
      } catch (error) {
        this.onError(error);
      }
    };
    const timer = set(fire, ...rest);
    this.#set.add(timer);
    return timer;
  }
}
