import type { CaseResult } from '../result.ts';
import { summarize } from '../statistics/summary.ts';
import type { Sampler } from './sampler.ts';
import { warningsFor } from './warnings.ts';

/** What the cases of one run have in common. */
export interface RunFacts {
  readonly runId: string;
  readonly startMs: number;
  readonly clockTickNs: number;
  /** The time of an empty case, or NaN until it is known. */
  readonly emptyNs: { sync: number; async: number };
}

export function toResult(sampler: Sampler, facts: RunFacts): CaseResult {
  const { runId, startMs, clockTickNs, emptyNs } = facts;
  const { name, bytes, items, sweep, counters = {} } = sampler.case;
  const { calls, runner, failure } = sampler;
  const timing = sampler.timing();
  const { nsPerOp, interval, samples } = timing;
  const opsPerSecond = 1e9 / nsPerOp;
  return {
    name,
    nsPerOp,
    interval,
    stoppedBy: sampler.stopReason,
    ...(failure && describeThrown(failure.thrown)),
    warnings: warningsFor(timing, clockTickNs, runner.isAsync ? emptyNs.async : emptyNs.sync),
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
