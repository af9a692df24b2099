import { formatTime } from '../format.ts';
import type { Settings } from '../options.ts';
import type { CaseResult, Warning } from '../result.ts';
import { enoughSamples, summarize } from '../statistics/summary.ts';
import type { Referee } from '../traps/referee.ts';
import type { Sampler } from './sampler.ts';
import type { Timing } from './timing.ts';

/** Where the same few instructions happen to lie in memory moves their time by about this much. */
const emptyFactor = 1.5;
const emptySlackNs = 1;

/** What the cases of one run have in common. */
export interface RunFacts {
  readonly settings: Settings;
  readonly referee: Referee;
  readonly runId: string;
  readonly startMs: number;
  readonly clockTickNs: number;
  /** The time of an empty case, or NaN until it is known. */
  readonly emptyNs: { sync: number; list: number; async: number };
}

export function toResult(sampler: Sampler, facts: RunFacts): CaseResult {
  const { runId, startMs, clockTickNs } = facts;
  const { name, inputs, bytes, items, sweep, counters = {} } = sampler.case;
  const { calls, runner, failure } = sampler;
  const timing = sampler.timing();
  const { nsPerOp, interval, samples } = timing;
  const opsPerSecond = 1e9 / nsPerOp;
  return {
    name,
    nsPerOp,
    interval,
    stoppedBy: sampler.stopReason,
    input: sampler.watch.inputKind,
    ...(inputs && { inputCount: inputs.length }),
    ...(failure && describeThrown(failure.thrown)),
    warnings: allWarnings(sampler, timing, facts),
    ...(Number.isFinite(nsPerOp) && { total: sampler.total(nsPerOp) }),
    ...summarize(samples),
    median: nsPerOp,
    opsPerSecond,
    ...(bytes !== undefined && { bytesPerSecond: bytes * opsPerSecond }),
    ...(items !== undefined && { itemsPerSecond: items * opsPerSecond }),
    counters: Object.fromEntries(
      Object.keys(counters).map((counter, index) => [counter, runner.counts[index] / calls]),
    ),
    ...(sweep && { sweep }),
    calls,
    elapsedMs: sampler.spentMs,
    clockTickNs,
    runId,
    samples,
    sampledAtMs: timing.batches.map(({ atMs }) => atMs - startMs),
  };
}

function allWarnings(sampler: Sampler, timing: Timing, facts: RunFacts): Warning[] {
  const { settings, referee } = facts;
  const isWanted = ({ code }: Warning): boolean => !settings.allow?.includes(code);
  const traps = [...referee.warningsFor(sampler.watch, sampler.latestBatches)].filter(isWanted);
  // A case that only starts its work is bound to look empty, and that advice would mislead.
  const isLoose = traps.some(({ code }) => code === 'unawaited-work');
  const aboutTiming = isLoose ? [] : [...timingWarnings(sampler, timing, facts)];
  const aboutOptions = [...settings.warnings, ...(sampler.case.warnings ?? [])];
  return [...traps, ...aboutTiming, ...aboutOptions].filter(isWanted);
}

function* timingWarnings(sampler: Sampler, timing: Timing, facts: RunFacts): Generator<Warning> {
  const { nsPerOp, interval, samples, tooCoarse } = timing;
  const { clockTickNs, emptyNs } = facts;
  if (tooCoarse) {
    const message =
      `The clock, which ticks every ${formatTime(clockTickNs)}, is too coarse for a figure: a call ` +
      `takes under ${formatTime(interval[1])}. Time more work in each call, or allow more calls.`;
    yield { code: 'clock-too-coarse', message };
  }
  const floorNs = emptyNs[sampler.runner.loop.isAsync ? 'async' : 'sync'];
  // What it costs to hand a call its input.
  const feedNs = sampler.case.inputs ? Math.max(0, emptyNs.list - emptyNs.sync) : 0;
  if (nsPerOp - feedNs <= floorNs * emptyFactor + emptySlackNs) {
    const message =
      'No slower than an empty case, so the optimiser may have deleted the work. ' +
      'Return the result, and pass constant inputs through blackBox.';
    yield { code: 'no-slower-than-empty', message };
  }
  if (samples.length > 0 && samples.length < enoughSamples) {
    const count = samples.length === 1 ? 'one sample' : `${samples.length} samples`;
    const message = `Only ${count}, so the interval is a rule of thumb. Allow more time or more calls.`;
    yield { code: 'few-samples', message };
  }
}

function describeThrown(thrown: unknown): Pick<CaseResult, 'error' | 'stack'> {
  try {
    if (thrown instanceof Error) return { error: String(thrown), stack: thrown.stack };
    const isObject = typeof thrown === 'object' && thrown !== null;
    const text = isObject && !('message' in thrown) ? JSON.stringify(thrown) : undefined;
    return { error: text ?? (String(isObject ? Reflect.get(thrown, 'message') : thrown) || '""') };
  } catch {
    return { error: 'A value that cannot be shown as text' };
  }
}
