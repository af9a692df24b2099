// Work that Node does on its real thread pool: a run waits for it, so that it always ends at the same point.

import { createHook } from 'node:async_hooks';
import crypto from 'node:crypto';
import type { Loose } from '../../fs/options.ts';
import { currentRun, route, type Handler } from '../context.ts';
import type { Run } from '../run.ts';

const WITH_CALLBACKS = [
  'pbkdf2',
  'scrypt',
  'hkdf',
  'sign',
  'verify',
  'generateKey',
  'generateKeyPair',
  'generatePrime',
  'checkPrime',
];

const untilCallback: Handler = (run, args, original) => {
  const callback = args.at(-1);
  if (typeof callback !== 'function') return original();
  const done = (...results: unknown[]): void => {
    release();
    run.guard(() => callback(...results));
  };
  const result = original([...args.slice(0, -1), done]);
  const release = run.hold();
  return result;
};

const untilSettled: Handler = (run, _args, original) => original().finally(run.hold());

export function routeBackgroundWork(): void {
  for (const name of WITH_CALLBACKS) route(crypto, name, untilCallback);
  const subtle = Object.getPrototypeOf(crypto.subtle);
  for (const name of Object.keys(subtle)) route(subtle, name, untilSettled);
  for (const name of ['compile', 'instantiate']) route(WebAssembly, name, untilSettled);
}

/** For each zlib stream that is at work, by its asynchronous ID, what lets its run go on. */
const releases = new Map<number, () => void>();

/** A zlib stream works on the pool from each `write` of its native handle until that calls back. */
function holdDuringWrites(run: Run, id: number, handle: Loose): void {
  const { write } = handle;
  handle.write = (...args: unknown[]): unknown => {
    releases.set(id, run.hold());
    return write.apply(handle, args);
  };
}

const GO_ON_LATER = ['PROMISE', 'TickObject', 'Microtask'];

const hook = createHook({
  init(id, type, _trigger, resource) {
    const run = currentRun();
    if (run && type === 'ZLIB') holdDuringWrites(run, id, resource);
    else if (run) run.isAsync ||= GO_ON_LATER.includes(type);
  },
  before(id) {
    releases.get(id)?.();
    releases.delete(id);
  },
});

let watchers = 0;

/** Returns the function that stops watching. */
export function watchBackgroundWork(): () => void {
  if (watchers++ === 0) hook.enable();
  return () => {
    if (--watchers > 0) return;
    hook.disable();
    releases.clear();
  };
}
