import { NANOSECONDS_PER_MILLISECOND } from '../../wasi/process/clock.ts';
import type { FixedWorld } from '../../wasi/process/fixed-world.ts';
import type { Print } from './print.ts';

type RedirectConsole = (log: Print, warn: Print) => void;

/** Runs take turns, or one would restore the globals of another. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** Runs `task` with `Date` and `Math.random` drawn from `world`, then puts everything back. */
export function withFixedGlobals<Result>(
  world: FixedWorld,
  task: (redirectConsole: RedirectConsole) => Promise<Result>,
): Promise<Result> {
  const turn = lastTurn.then(async () => {
    const restores: (() => void)[] = [];
    const replace = <Owner, Key extends keyof Owner>(
      owner: Owner,
      key: Key,
      value: Owner[Key],
    ): void => {
      const original = owner[key];
      restores.push(() => (owner[key] = original));
      owner[key] = value;
    };
    try {
      replace(Math, 'random', () => world.randomU32() / 2 ** 32);
      replace(globalThis, 'Date', fixedDate(world));
      return await task((log, warn) => {
        for (const method of ['log', 'info', 'debug'] as const) replace(console, method, log);
        for (const method of ['warn', 'error'] as const) replace(console, method, warn);
      });
    } finally {
      for (const restore of restores) restore();
    }
  });
  lastTurn = turn.then(ignore, ignore);
  return turn;
}

function ignore(): void {}

function fixedDate(world: FixedWorld): DateConstructor {
  const now = (): number => Number(world.read() / NANOSECONDS_PER_MILLISECOND);
  return new Proxy(Date, {
    get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
    apply: (target) => new target(now()).toString(),
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
  });
}
