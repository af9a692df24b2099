import { ascending, quantile } from '../statistics/summary.ts';

export const nsPerMs = 1e6;

export interface Clock {
  readonly now: () => number;
  /** The smallest step seen. */
  readonly tickMs: number;
  /** What one reading costs. */
  readonly readMs: number;
}

const periods = 9;
const shortestPeriodMs = 0.5;
const longestWatchMs = 30;
const MAX_READS_PER_PERIOD = 2e7;

/** Watches a clock for a few of its ticks to learn how fine it is and what reading it costs. */
export function measureClock(now: () => number): Clock {
  const readCosts: number[] = [];
  let tickMs = Infinity;
  let latest = now();
  const deadline = latest + longestWatchMs;
  while (readCosts.length < periods && (latest < deadline || readCosts.length < 2)) {
    const start = latest;
    let reads = 0;
    while (!(latest - start >= shortestPeriodMs)) {
      if (++reads > MAX_READS_PER_PERIOD) {
        throw new Error('The clock does not advance, so nothing can be timed. Are timers faked?');
      }
      const reading = now();
      if (reading > latest) tickMs = Math.min(tickMs, reading - latest);
      latest = reading;
    }
    readCosts.push((latest - start) / reads);
  }
  // The first period began somewhere inside a tick, and the slower ones were cold or interrupted.
  const readMs = quantile(ascending(readCosts.slice(1)), 0.25);
  return { now, tickMs: Number(tickMs.toPrecision(3)), readMs };
}
