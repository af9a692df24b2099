import { median } from '../statistics/median.ts';
import type { Clock } from './clock.ts';

/** Some calls in a row, timed as one. */
export interface Batch {
  readonly calls: number;
  /** The time while the timer ran. */
  readonly timedMs: number;
  /** How many separately timed stretches make up `timedMs`. */
  readonly stretches: number;
  /** The time from start to end, pauses included. */
  readonly wallMs: number;
  /** The clock's reading halfway through. */
  readonly atMs: number;
  /** How long promise callbacks went on working after the timer had stopped, if that was telling. */
  readonly leftoverMs?: number;
}

/** Short batches mostly fit between two interruptions, which the median can then ignore. */
const shortestTargetMs = 0.4;
const ticksPerBatch = { wanted: 12, fewest: 6 };
const batchesPerBudget = { wanted: 80, fewest: 10 };
const MAX_GROWTH = 10;
const MAX_CALLS = 2 ** 27;
const remembered = 5;

/** Sizes batches to be long enough for the clock, yet short enough that many fit in the budget. */
export class BatchSizer {
  readonly #tickMs: number;
  readonly #targetMs: number;
  readonly #longestMs: number;

  constructor(clock: Clock, maxTimeMs: number) {
    this.#tickMs = clock.tickMs;
    this.#targetMs = Math.max(
      shortestTargetMs,
      ticksPerBatch.fewest * clock.tickMs,
      Math.min(ticksPerBatch.wanted * clock.tickMs, maxTimeMs / batchesPerBudget.wanted),
    );
    this.#longestMs = maxTimeMs / batchesPerBudget.fewest;
  }

  /** Inputs can differ in cost, so a batch makes whole passes over a list if it has the time. */
  next(batches: readonly Batch[], listLength: number): number {
    const last = batches.at(-1);
    if (!last) return 1;
    const perCall = (time: 'timedMs' | 'wallMs'): number[] =>
      batches.slice(-remembered).map((batch) => (batch[time] + this.#tickMs) / batch.calls);
    const size = Math.min(
      // Noise only adds time, so the quickest batch is the best guide, and the slowest the safest.
      this.#targetMs / Math.min(...perCall('timedMs')),
      this.#longestMs / Math.max(...perCall('wallMs')),
      last.calls * MAX_GROWTH,
      MAX_CALLS,
    );
    const passMs = listLength * Math.max(...perCall('wallMs'));
    const passFits = passMs <= this.#longestMs / 4 && listLength <= last.calls * MAX_GROWTH;
    const step = (passFits && listLength) || 1;
    return step * Math.max(1, Math.ceil(size / step));
  }

  /**
   * Leaves out the small batches on the way up to the right size. It goes by their calls: going by
   * their time would keep exactly those that were interrupted.
   */
  fullSized(batches: readonly Batch[]): Batch[] {
    const callMs = median(batches.map(({ wallMs, calls }) => wallMs / calls));
    const leastMs = Math.min(this.#targetMs, this.#longestMs) / 4;
    return batches.filter(({ calls }) => calls * callMs >= leastMs);
  }
}
