import type { Budget } from './budget.ts';

export const NANOSECONDS_PER_MILLISECOND = 1_000_000n;

/** The time that `poll_oneoff` waits on, in nanoseconds since 1970. */
export interface Clock {
  now(): bigint;
  sleep(nanoseconds: bigint): void;
}

/** The clock that Wasmer shows a guest, which is `Date.now()`. */
export function realClock(budget: Budget): Clock {
  return {
    now: () => BigInt(Date.now()) * NANOSECONDS_PER_MILLISECOND,
    sleep(nanoseconds) {
      // Whole milliseconds, or the guest could see less time pass than it asked for.
      const milliseconds = Math.ceil(Number(nanoseconds) / 1e6);
      budget.requireTime(milliseconds);
      const end = performance.now() + milliseconds;
      for (let left = milliseconds; left > 0; left = end - performance.now()) block(left);
    },
  };
}

/** Null once waiting has proved impossible. */
let waitCell: Int32Array | null | undefined;

/** Blocks the thread where that is allowed. Elsewhere it returns at once and the caller spins. */
function block(milliseconds: number): void {
  if (waitCell === null) return;
  try {
    waitCell ??= new Int32Array(new SharedArrayBuffer(4));
    Atomics.wait(waitCell, 0, 0, milliseconds);
  } catch {
    waitCell = null;
  }
}

const host = globalThis as { process?: { cpuUsage?(): { user: number; system: number } } };
const cpuUsage = host.process?.cpuUsage?.bind(host.process);
/** Work that only waits uses no processor, and must still run out of time. */
const LEAST_SHARE_OF_TIME = 1 / 10;

/** Gives the milliseconds since this call: of processor time where that is known, so that a busy machine gets as far. */
export function startStopwatch(): () => number {
  const began = performance.now();
  const before = cpuUsage?.();
  return () => {
    const elapsed = performance.now() - began;
    const now = cpuUsage?.();
    if (!before || !now) return elapsed;
    const used = (now.user + now.system - before.user - before.system) / 1000;
    // The engine's other threads count too, and can make it more than the time that has passed.
    return Math.min(elapsed, Math.max(used, elapsed * LEAST_SHARE_OF_TIME));
  };
}
