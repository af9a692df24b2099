import type { TotalTime } from '../result.ts';
import { median, medianInterval, type Interval } from '../statistics/median.ts';
import { sum } from '../statistics/summary.ts';
import type { Batch } from './batch.ts';
import { nsPerMs, type Clock } from './clock.ts';

/** What some batches say about the time of one call. */
export interface Timing {
  readonly nsPerOp: number;
  readonly interval: Interval;
  /** The batches behind the figure, and the nanoseconds per call in each. */
  readonly batches: readonly Batch[];
  readonly samples: readonly number[];
  readonly tooCoarse: boolean;
}

export const noTiming: Timing = {
  nsPerOp: NaN,
  interval: [NaN, NaN],
  batches: [],
  samples: [],
  tooCoarse: false,
};

const fewestTicksPerBatch = 2.5;
export const goldenRatio = (1 + Math.sqrt(5)) / 2;

/** How far off, in ticks, the median of spread readings can still be. */
const residualTicks = 0.1;

export function timeBatches(batches: readonly Batch[], clock: Clock): Timing {
  if (batches.length === 0) return noTiming;
  const workMs = (batch: Batch): number => workIn(batch, clock);
  const isResolved = (batch: Batch): boolean =>
    workMs(batch) >= Math.max(fewestTicksPerBatch * clock.tickMs, batch.stretches * clock.readMs);
  if (batches.filter(isResolved).length <= batches.length / 2) {
    return { ...noTiming, interval: [0, upperBoundNs(pool(batches), clock)], tooCoarse: true };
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
  return { nsPerOp: median(spread), interval, batches, samples, tooCoarse: false };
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

/** Ticks land in short stretches by chance, so their count is bounded as a Poisson count is. */
function upperBoundNs({ timedMs, calls }: Batch, { tickMs }: Clock): number {
  const ticks = timedMs / tickMs;
  return ((ticks + 2 * Math.sqrt(ticks) + 4) * tickMs * nsPerMs) / calls;
}
