// Puts a run's timers on its own event loop, and its clocks on that loop's time.

import timers from 'node:timers';
import timerPromises from 'node:timers/promises';
import { route, routeAll } from '../context.ts';
import type { Run } from '../run.ts';

/** Reading a clock takes this long, so that a busy wait ends. */
const MILLISECONDS_PER_READING = 1 / 64;

const TIMER_FUNCTIONS = Object.keys(timers).filter((name) => /^(set|clear)/.test(name));

function routeTimers(owner: object, group: keyof Run['timers'], names: string[]): void {
  for (const name of names)
    route(owner, name, (run, args) => run.timers[group][name](...(args as never[])));
}

function read({ loop, host }: Run): number {
  return (loop.now += MILLISECONDS_PER_READING + host.noteClockReading());
}

/** Two processes never read the same, as programs that make names of it expect. */
function nanosecondsOf(run: Run): number {
  return Math.round(read(run) * 1e6) + run.pid;
}

export function routeTime(): void {
  for (const owner of [globalThis, timers]) routeTimers(owner, 'globals', TIMER_FUNCTIONS);
  routeTimers(timerPromises, 'promises', ['setTimeout', 'setImmediate', 'setInterval']);
  routeTimers(timerPromises.scheduler, 'scheduler', ['wait', 'yield']);
  route(process, 'nextTick', (run, _args, original) => (run.noteOrigin(), original()));
  route(AbortSignal, 'timeout', (run, [delay]) => {
    const controller = new AbortController();
    const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
    run.timers.globals.setTimeout(() => controller.abort(reason), delay).unref();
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
  route(process.hrtime, 'bigint', (run) => BigInt(nanosecondsOf(run)));
  routeAll(process, {
    getActiveResourcesInfo: (run) => run.loop.activeResources(),
    uptime: (run) => read(run) / 1000,
    hrtime(run, [[seconds, nanoseconds] = [0, 0]]) {
      const passed = nanosecondsOf(run) - seconds * 1e9 - nanoseconds;
      return [Math.floor(passed / 1e9), passed % 1e9];
    },
  });
}
