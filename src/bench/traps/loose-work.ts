// Notices async work that a case starts and does not wait for, which the timing would leave out.
import { isNode, pendingHostRequests } from '../host.ts';
import type { Batch } from '../measure/timing.ts';
import { sum } from '../statistics/summary.ts';
import { contentsOf } from './contents.ts';

type HostFunction = (...args: unknown[]) => unknown;
type Around = (original: HostFunction, self: unknown, args: unknown[]) => unknown;

/** Promise callbacks that take this share of the case's own time are worth a warning. */
const LEFTOVER_SHARE = 0.05;
/** Just under a tick in a browser, and far more than an empty queue of callbacks takes. */
const LEFTOVER_FLOOR_MS = 0.09;
/** Fewer batches than this, in less time, can be bad luck. */
const TELLING_LEFTOVERS = { batches: 3, ms: 10 };
/** The clock can tick once while nothing runs, so leftovers of one tick take many more batches. */
const BRIEF_LEFTOVERS = { underMs: 2 * LEFTOVER_FLOOR_MS, batches: 12, share: 0.75 };

/** The timers and host promises that were started under watch, and have not ended. */
const unfinished = new Set<unknown>();
let watches = 0;
let restore: (() => void)[] = [];

/** Counts what one call leaves unfinished. Call the returned function when the call has ended. */
export function watchHostWork(): (wasAsync: boolean) => number {
  if (watches++ === 0) restore = wrapHostFunctions();
  const [ours, nodes] = [unfinished.size, pendingHostRequests()];
  return (wasAsync) => {
    if (--watches === 0) restore.forEach((step) => step());
    // Node still counts the request whose end has just woken an async case.
    return Math.max(unfinished.size - ours, wasAsync ? 0 : pendingHostRequests() - nodes);
  };
}

/** Lets go of the timers that watched calls left, once no run needs to see them cleared. */
export function forgetHostWork(): void {
  if (watches === 0) unfinished.clear();
}

/** Promises themselves are left alone: patching them turns off the engine's fast paths for good. */
function wrapHostFunctions(): (() => void)[] {
  // Node counts its own requests.
  const promising = isNode() ? [] : Object.entries(browserPromises);
  return [
    ...wrap('globalThis', ['setTimeout', 'setImmediate'], startTimer({ repeats: false })),
    ...wrap('globalThis', ['setInterval'], startTimer({ repeats: true })),
    ...wrap('globalThis', ['clearTimeout', 'clearImmediate', 'clearInterval'], clearTimer),
    ...promising.flatMap(([path, names]) => wrap(path, names, startPromise)),
  ];
}

const browserPromises: Record<string, string[]> = {
  self: ['fetch', 'createImageBitmap'],
  'crypto.subtle': ['digest', 'encrypt', 'decrypt', 'sign', 'verify', 'deriveBits'],
  'Blob.prototype': ['arrayBuffer', 'bytes', 'text'],
  'Response.prototype': ['arrayBuffer', 'blob', 'bytes', 'json', 'text'],
  WebAssembly: ['compile', 'instantiate'],
  scheduler: ['postTask'],
};

const startTimer =
  ({ repeats }: { repeats: boolean }): Around =>
  (original, self, [handler, ...rest]) => {
    if (typeof handler !== 'function') return original.call(self, handler, ...rest);
    function noting(this: unknown, ...args: unknown[]): unknown {
      if (!repeats) unfinished.delete(timer);
      return (handler as HostFunction).apply(this, args);
    }
    const timer = original.call(self, noting, ...rest);
    unfinished.add(timer);
    return timer;
  };

const clearTimer: Around = (original, self, args) => {
  unfinished.delete(args[0]);
  return original.apply(self, args);
};

const startPromise: Around = (original, self, args) => {
  const promise = original.apply(self, args) as Promise<unknown>;
  unfinished.add(promise);
  return promise.finally(() => unfinished.delete(promise));
};

/** Routes the methods that a global object has through `around`, and returns the steps that undo it. */
function wrap(path: string, names: string[], around: Around): (() => void)[] {
  const owner = path.split('.').reduce((from, key) => Object(Reflect.get(from, key)), globalThis);
  return names.flatMap((name) => {
    const original = Reflect.get(owner, name);
    if (typeof original !== 'function') return [];
    const wrapped = new Proxy(original, { apply: around });
    Reflect.set(owner, name, wrapped);
    return () => Reflect.get(owner, name) === wrapped && Reflect.set(owner, name, original);
  });
}

/** As `items.map(async …)` gives, where `Promise.all` was forgotten. */
export function isListOfPromises(value: unknown): boolean {
  const items = Array.isArray(value) ? contentsOf(value).items : undefined;
  return Array.from(items ?? []).some((item) => item instanceof Promise);
}

/** Whether the promise callbacks that ran straight after a batch took a telling time. */
export function leftWorkBehind(timedMs: number, stretches: number, leftoverMs: number): boolean {
  // Where calls are timed one by one, only the last one's callbacks are still to run.
  return leftoverMs >= Math.max(LEFTOVER_FLOOR_MS, (LEFTOVER_SHARE * timedMs) / stretches);
}

/** One batch is not proof, as an interruption just after it looks the same. */
export function mostlyLeaveWorkBehind(batches: readonly Batch[]): boolean {
  const leftovers = batches.filter(({ leftoverMs }) => leftoverMs);
  const long = leftovers.filter(({ leftoverMs }) => leftoverMs! >= BRIEF_LEFTOVERS.underMs);
  const untimedMs = sum(long.map(({ wallMs, timedMs }) => wallMs - timedMs));
  const isTelling = long.length >= TELLING_LEFTOVERS.batches || untimedMs >= TELLING_LEFTOVERS.ms;
  if (isTelling) return leftovers.length > batches.length / 2;
  return (
    leftovers.length >= Math.max(BRIEF_LEFTOVERS.batches, BRIEF_LEFTOVERS.share * batches.length)
  );
}
