// Puts a run's timers on its own event loop, and its clocks on that loop's time.

import timers from 'node:timers';
import timerPromises from 'node:timers/promises';
import { checkFunction } from '../../fs/runtime/arguments.ts';
import { abortError } from '../../fs/runtime/errors.ts';
import { route, routeAll, type Handler } from '../context.ts';
import { Timer } from '../event-loop.ts';
import type { Run } from '../run.ts';

/** Reading a clock takes this long, so that a busy wait ends. */
const MILLISECONDS_PER_READING = 1 / 64;

type Start = (run: Run, callback: () => void, delay?: unknown) => Timer;

const timeout: Start = (run, callback, delay) => run.loop.addTimer(callback, delay);
const interval: Start = (run, callback, delay) => run.loop.addTimer(callback, delay, true);
const immediate: Start = (run, callback) => run.loop.addImmediate(callback);

function setting(start: Start): Handler {
  return (run, [callback, ...args]) => {
    checkFunction(callback, 'callback');
    const delay = start === immediate ? undefined : args.shift();
    run.noteOrigin();
    const timer: Timer = start(run, () => callback.apply(timer, args), delay);
    return timer;
  };
}

const clearing: Handler = (run, [timer], original) => {
  if (typeof timer !== 'object') run.loop.timerWith(Number(timer))?.close();
  else if (timer instanceof Timer) timer.close();
  else original();
};

interface Waiting {
  readonly signal?: AbortSignal;
  readonly ref?: boolean;
}

function wait(run: Run, start: Start, delay: unknown, options: Waiting = {}): Promise<void> {
  const { signal, ref = true } = options;
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      timer.close();
      reject(abortError(signal!));
    };
    const finish = (): void => {
      signal?.removeEventListener('abort', abort);
      resolve();
    };
    const timer = start(run, finish, delay);
    if (!ref) timer.unref();
    if (signal?.aborted) abort();
    else signal?.addEventListener('abort', abort);
  });
}

function read({ loop, host }: Run): number {
  return (loop.now += MILLISECONDS_PER_READING + host.noteClockReading());
}

export function routeTime(): void {
  for (const owner of [globalThis, timers]) {
    routeAll(owner, {
      setTimeout: setting(timeout),
      setInterval: setting(interval),
      setImmediate: setting(immediate),
      clearTimeout: clearing,
      clearInterval: clearing,
      clearImmediate: clearing,
    });
  }
  route(process, 'nextTick', (run, _args, original) => (run.noteOrigin(), original()));
  routeAll(timerPromises, {
    setTimeout: (run, [delay, value, how]) => wait(run, timeout, delay, how).then(() => value),
    setImmediate: (run, [value, how]) => wait(run, immediate, 0, how).then(() => value),
    async *setInterval(run, [delay, value, how]) {
      for (;;) yield wait(run, timeout, delay, how).then(() => value);
    },
  });
  routeAll(timerPromises.scheduler, {
    wait: (run, [delay, how]) => wait(run, timeout, delay, how),
    yield: (run) => wait(run, immediate, 0),
  });
  route(AbortSignal, 'timeout', (run, [delay]) => {
    const controller = new AbortController();
    const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
    timeout(run, () => controller.abort(reason), delay).unref();
    return controller.signal;
  });
  // This is how synchronous code sleeps. With no other thread, nothing could wake it early.
  route(Atomics, 'wait', (run, [array, index, value, delay], original) => {
    const result = original([array, index, value, 0]);
    if (result !== 'timed-out') return result;
    if (!Number.isFinite(delay)) run.refuse('Atomics.wait with no timeout', 'nothing can wake it');
    run.loop.block(Math.max(0, delay));
    return result;
  });

  route(performance, 'now', read);
  route(process.hrtime, 'bigint', (run) => BigInt(Math.round(read(run) * 1e6)));
  routeAll(process, {
    uptime: (run) => read(run) / 1000,
    hrtime(run, [[seconds, nanoseconds] = [0, 0]]) {
      const passed = Math.round(read(run) * 1e6) - seconds * 1e9 - nanoseconds;
      return [Math.floor(passed / 1e9), passed % 1e9];
    },
  });
}
