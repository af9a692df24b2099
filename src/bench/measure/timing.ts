import type { TotalTime } from '../result.ts';
import { median, medianInterval, sum, type Interval } from '../statistics/summary.ts';
import { nsPerMs, type Clock } from './clock.ts';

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
  readonly #targetMs: number;
  readonly #longestMs: number;

  constructor(
    readonly tickMs: number,
    maxTimeMs: number,
  ) {
    const wantedMs = Math.min(ticksPerBatch.wanted * tickMs, maxTimeMs / batchesPerBudget.wanted);
    this.#targetMs = Math.max(shortestTargetMs, ticksPerBatch.fewest * tickMs, wantedMs);
    this.#longestMs = maxTimeMs / batchesPerBudget.fewest;
  }

  /** Inputs can differ in cost, so a batch makes whole passes over a list if it has the time. */
  next(batches: readonly Batch[], listLength: number): number {
    const last = batches.at(-1);
    if (!last) return 1;
    const perCall = (time: 'timedMs' | 'wallMs'): number[] =>
      batches.slice(-remembered).map((batch) => (batch[time] + this.tickMs) / batch.calls);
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

/** What some batches say about the time of one call. */
export interface Timing {
  readonly nsPerOp: number;
  readonly interval: Interval;
  /** The batches behind the figure, and the nanoseconds per call in each. */
  readonly batches: readonly Batch[];
  readonly samples: readonly number[];
  readonly tooCoarse?: boolean;
}

export const noTiming: Timing = { nsPerOp: NaN, interval: [NaN, NaN], batches: [], samples: [] };

const fewestTicksPerBatch = 2.5;
export const goldenRatio = (1 + Math.sqrt(5)) / 2;

/** How far off, in ticks, the median of spread readings can still be. */
const residualTicks = 0.1;

export function timeBatches(batches: readonly Batch[], clock: Clock): Timing {
  const workMs = (batch: Batch): number => workIn(batch, clock);
  const isResolved = (batch: Batch): boolean =>
    workMs(batch) >= Math.max(fewestTicksPerBatch * clock.tickMs, batch.stretches * clock.readMs);
  if (batches.filter(isResolved).length <= batches.length / 2) {
    // Ticks land in short stretches by chance, so their count is bounded as a Poisson count is.
    const { timedMs, calls } = pool(batches);
    const ticks = timedMs / clock.tickMs;
    const boundNs = ((ticks + 2 * Math.sqrt(ticks) + 4) * clock.tickMs * nsPerMs) / calls;
    return { ...noTiming, interval: [0, boundNs], tooCoarse: true };
  }

  const samples = batches.map((batch) => (Math.max(0, workMs(batch)) * nsPerMs) / batch.calls);
  const steps = batches.map(({ calls }) => (clock.tickMs * nsPerMs) / calls);
  // A reading stands for a range one tick wide. Spreading the readings evenly over their ranges
  // lets the median fall between two ticks, where it would otherwise snap to one.
  const spread = samples.map(
    (sample, index) => sample + steps[index] * (((0.5 + index * goldenRatio) % 1) - 0.5),
  );
  const [low, high] = medianInterval(spread);
  const margin = median(steps) * Math.max(residualTicks, 1 / batches.length);
  const interval: Interval = [Math.max(0, low - margin), high + margin];
  return { nsPerOp: median(spread), interval, batches, samples };
}

function workIn({ timedMs, stretches }: Batch, { readMs }: Clock): number {
  return timedMs - stretches * readMs;
}

/** What all of the batches took, beside their median. */
export function totalTime(batches: readonly Batch[], medianNs: number, clock: Clock): TotalTime {
  const all = pool(batches);
  const totalMs = Math.max(workIn(all, clock), clock.tickMs);
  const callMs = totalMs / all.calls;
  const squares = sum(batches.map((batch) => (workIn(batch, clock) - callMs * batch.calls) ** 2));
  return {
    nsPerOp: callMs * nsPerMs,
    error: Math.sqrt(squares + clock.tickMs ** 2) / totalMs,
    hiddenMs: Math.max(0, totalMs - (medianNs * all.calls) / nsPerMs),
  };
}

/** Several batches as one. */
export function pool(batches: readonly Batch[]): Batch {
  const total = (field: Exclude<keyof Batch, 'leftoverMs'>): number =>
    sum(batches.map((batch) => batch[field]));
  return {
    calls: total('calls'),
    timedMs: total('timedMs'),
    stretches: total('stretches'),
    wallMs: total('wallMs'),
    atMs: total('atMs') / batches.length,
  };
}
