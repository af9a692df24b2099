// Which run the code now executing belongs to, and the means to make a built-in depend on that.

import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import type { Loose } from '../fs/options.ts';
import type { Run } from './run.ts';

interface Context {
  readonly run: Run;
  /** The frames that led to the asynchronous call which this code continues. */
  readonly frames?: readonly string[];
  /** Set while Node looks for a module and reads it, which it does on the real disk. */
  readonly isLoading?: boolean;
}

export const contexts = new AsyncLocalStorage<Context | undefined>();

export function outsideRuns<Result>(work: () => Result): Result {
  return contexts.run(undefined, work);
}

/** Gives a function that runs work as if it were called from here. */
export function snapshotContext(): <Result>(work: () => Result) => Result {
  const resource = new AsyncResource('stdlab');
  return (work) => resource.runInAsyncScope(work);
}

export const anyRun = (): Run | undefined => contexts.getStore()?.run;

/** The run whose files a call should reach. */
export function runForFiles(): Run | undefined {
  const context = contexts.getStore();
  return context?.isLoading ? undefined : context?.run;
}

/** The run whose own code is executing. The sweep, which steps in at each raw call, has the real clock. */
export function currentRun(): Run | undefined {
  const run = runForFiles();
  return run?.isInHost ? undefined : run;
}

/** What a function does in a run. `original` makes the call as it was, or with other arguments. */
export type Handler<Found = Run> = (
  run: Found,
  args: Loose[],
  original: (args?: unknown[]) => Loose,
  self: Loose,
) => unknown;

/** Hands calls of `owner[key]` to `handler` whenever `find` gives something, and passes on the rest. */
export function wrap<Found>(
  owner: Loose,
  key: string,
  handler: Handler<Found>,
  find: () => Found | undefined,
): void {
  const dispatch = (args: unknown[], call: (args: unknown[]) => unknown, self?: unknown): Loose => {
    const found = find();
    return found ? handler(found, args, (given = args) => call(given), self) : call(args);
  };
  const value = new Proxy(owner[key], {
    apply: (target, self, args) =>
      dispatch(args, (given) => Reflect.apply(target, self, given), self),
    construct: (target, args, newTarget) =>
      dispatch(args, (given) => Reflect.construct(target, given, newTarget)),
  });
  const { enumerable = false } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}

const routers = new WeakSet<object>();

/**
 * Hands calls of `owner[key]` to `handler` while they come from a run, and changes nothing for other
 * code. Doing this again is harmless, and takes back a function that something has since replaced.
 */
export function route(owner: Loose, key: string, handler: Handler, find = currentRun): void {
  if (typeof owner[key] !== 'function' || routers.has(owner[key])) return;
  wrap(owner, key, handler, find);
  routers.add(owner[key]);
}

export function routeAll(owner: object, handlers: Record<string, Handler>): void {
  for (const [key, handler] of Object.entries(handlers)) route(owner, key, handler);
}

/** Gives each run a value of its own for `owner[key]`, made on first use from the real one. */
export function routeValue(
  owner: Loose,
  key: string,
  create: (run: Run, real: Loose) => unknown,
  find = currentRun,
): void {
  const original = Object.getOwnPropertyDescriptor(owner, key)!;
  if (original.get && routers.has(original.get)) return;
  let real = original.get?.bind(owner) ?? (() => original.value);
  const values = new WeakMap<Run, unknown>();
  const get = (): unknown => {
    const run = find();
    if (!run) return real();
    if (!values.has(run)) values.set(run, create(run, outsideRuns(real)));
    return values.get(run);
  };
  const set = (value: unknown): void => {
    const run = find();
    if (run) values.set(run, value);
    else real = () => value;
  };
  routers.add(get);
  Object.defineProperty(owner, key, { get, set, enumerable: true, configurable: true });
}

/** Something that each run has one of. */
export function perRun<Value extends object>(create: (run: Run) => Value): (run: Run) => Value {
  const values = new WeakMap<Run, Value>();
  return (run) => values.get(run) ?? values.set(run, create(run)).get(run)!;
}
