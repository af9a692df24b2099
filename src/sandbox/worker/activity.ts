/**
 * Tells when a snippet has nothing left to do. A worker has no event for an empty event loop, so
 * the host functions that finish later are wrapped and counted.
 */
import { afterMicrotasks } from './uncaught.ts';

type HostFunction = (...args: unknown[]) => unknown;

/** How long nothing must happen, to let through callbacks that cannot be counted. */
const quietMilliseconds = 15;

const hostSetTimeout = setTimeout;
const timers = new Set<unknown>();
const held = new Set<Promise<unknown>>();
let activityCount = 0;

/** Keeps the run open until `promise` settles. */
export function holdOpen<T>(promise: Promise<T>): Promise<T> {
  held.add(promise);
  return promise.finally(() => {
    held.delete(promise);
    activityCount += 1;
  });
}

/** Resolves once nothing is held open. Unlike `whenIdle`, it takes no time if nothing is. */
export async function whenNothingIsHeld(): Promise<void> {
  while (held.size > 0) {
    await Promise.allSettled(held);
    await afterMicrotasks();
  }
}

/** Resolves once no timer is set, nothing is held open, and all has been quiet for a moment. */
export async function whenIdle(): Promise<void> {
  let countBefore: number;
  do {
    countBefore = activityCount;
    await new Promise((resolve) => hostSetTimeout(resolve, quietMilliseconds));
  } while (timers.size > 0 || held.size > 0 || activityCount !== countBefore);
}

export function watchActivity(): void {
  watchTimers();
  wrap(MessagePort.prototype, ['postMessage'], (call) => {
    activityCount += 1;
    return call();
  });
  const holdResult = (call: () => unknown): unknown => holdOpen(call() as Promise<unknown>);
  wrap(WebAssembly, ['compile', 'instantiate'], holdResult);
  wrap(Blob.prototype, ['arrayBuffer', 'bytes', 'text'], holdResult);
  wrap(Response.prototype, ['arrayBuffer', 'blob', 'bytes', 'json', 'text'], holdResult);
  wrap(self, ['fetch'], holdResult);
}

function watchTimers(): void {
  wrap(self, ['setTimeout', 'setInterval'], (call, args, name) => {
    const [handler] = args;
    const repeats = name === 'setInterval';
    args[0] = (...handlerArgs: unknown[]) => {
      if (!repeats) timers.delete(id);
      activityCount += 1;
      (typeof handler === 'function' ? handler : new Function(String(handler)))(...handlerArgs);
    };
    const id = call();
    timers.add(id);
    return id;
  });
  wrap(self, ['clearTimeout', 'clearInterval'], (call, [id]) => {
    timers.delete(Number(id));
    return call();
  });
}

/** Routes each named method that `owner` has through `around`, which may change the arguments. */
function wrap(
  owner: object,
  names: string[],
  around: (call: () => unknown, args: unknown[], name: string) => unknown,
): void {
  const methods = owner as Record<string, HostFunction | undefined>;
  for (const name of names) {
    const original = methods[name];
    if (!original) continue;
    methods[name] = function (this: unknown, ...args) {
      return around(() => original.apply(this, args), args, name);
    };
  }
}
