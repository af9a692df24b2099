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
}

/** Short batches mostly fit between two interruptions, which the median can then ignore. */
const shortestTargetMs = 0.4;
const ticksPerBatch = { wanted: 12, fewest: 6 };
const batchesPerBudget = { wanted: 80, fewest: 10 };
const mostGrowth = 10;
const mostCalls = 2 ** 27;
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

  /** Goes by the quickest of the latest batches, since noise only ever adds time. */
  next(batches: readonly Batch[]): number {
    const latest = batches.slice(-remembered);
    if (latest.length === 0) return 1;
    const perCall = (time: 'timedMs' | 'wallMs'): number =>
      Math.min(...latest.map((batch) => (batch[time] + this.#tickMs) / batch.calls));
    const size = Math.min(
      this.#targetMs / perCall('timedMs'),
      this.#longestMs / perCall('wallMs'),
      latest[latest.length - 1].calls * mostGrowth,
      mostCalls,
    );
    return Math.max(1, Math.ceil(size));
  }

  /** False for the small batches on the way up to the right size. */
  isFullSize(batch: Batch): boolean {
    return batch.wallMs >= Math.min(this.#targetMs, this.#longestMs) / 4;
  }
}
