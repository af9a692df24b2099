// What a swept function finds in place of the clock, randomness and the console, and the real timers.
import { NANOSECONDS_PER_MILLISECOND } from './clock.ts';
import type { FixedWorld } from './fixed-world.ts';

export type Print = (...values: unknown[]) => void;
type Restore = () => void;

/** Taken at once, so that our own timers are never counted as a run's. */
const { setTimeout: ownSetTimeout, clearTimeout: ownClearTimeout } = globalThis;
const { setImmediate: ownSetImmediate } = globalThis as {
  setImmediate?(turn: () => void): unknown;
};
/** The longest delay that `setTimeout` takes. */
const MAX_DELAY = 2 ** 31 - 1;

/** Calls back after a time, unless the returned function is called first. */
export function after(milliseconds: number, callback: () => void): () => void {
  const timer = ownSetTimeout(callback, Math.min(milliseconds, MAX_DELAY));
  return () => ownClearTimeout(timer);
}

/** Calls back in the next turn of the real event loop, after all ticks and microtasks. */
export function nextTurn(turn: () => void): void {
  if (ownSetImmediate) return void ownSetImmediate(turn);
  // A browser holds back nested timers by 4 ms each, but not messages.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    turn();
  };
  port2.postMessage(null);
}

/** Lets the real timers that are due fire. */
export function pause(): Promise<void> {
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

export function replace(owner: object, replacements: Record<string, unknown>): Restore {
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

/** A process that is run inside another must not read that one's clock. */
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
