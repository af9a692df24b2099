import type { Case } from '../case.ts';
import type { Settings } from '../options.ts';
import type { CaseResult } from '../result.ts';
import { sum } from '../statistics/summary.ts';
import { forgetHostWork } from '../traps/loose-work.ts';
import { Referee } from '../traps/referee.ts';
import { untilAborted } from '../until-aborted.ts';
import { measureClock, nsPerMs } from './clock.ts';
import { EmptyCase } from './empty-case.ts';
import { interleave } from './interleave.ts';
import { Sampler } from './sampler.ts';
import { toResult, type RunFacts } from './to-result.ts';

/** Measures cases together, once, from their set-up to their teardown. */
export async function measure(cases: readonly Case[], settings: Settings): Promise<CaseResult[]> {
  const { signal, onProgress } = settings;
  const clock = measureClock(settings.clock);
  const referee = new Referee(cases, settings);
  const samplers = referee.watches.map((watch) => new Sampler(watch, settings, clock));
  const facts: RunFacts = {
    settings,
    referee,
    runId: Math.random().toString(36).slice(2),
    startMs: clock.now(),
    clockTickNs: Math.round(clock.tickMs * nsPerMs),
    emptyNs: { sync: NaN, list: NaN, async: NaN },
  };
  const results = (): CaseResult[] => samplers.map((sampler) => toResult(sampler, facts));
  const report = (): void =>
    onProgress?.({
      fraction: sum(samplers.map(({ fraction }) => fraction)) / cases.length,
      results,
    });

  // Warmed now and timed at the end, by when the optimiser is sure to have got round to it.
  const empty = new EmptyCase(clock, 'sync');
  const fed = cases.some(({ inputs }) => inputs) ? new EmptyCase(clock, 'list') : undefined;
  await empty.measure();
  await fed?.measure();
  try {
    await untilAborted(signal, async () => {
      report();
      for (const sampler of samplers) {
        if (!signal?.aborted) await sampler.attempt(() => sampler.runner.setUp());
      }
      await interleave(samplers, settings, report, () => referee.takeNews());
      for (const sampler of samplers) if (!signal?.aborted) await sampler.finishWatch();
      referee.lookForLateChanges();
      for (const sampler of samplers) await sampler.repeatInputs();
    });
  } finally {
    for (const watch of referee.watches) watch.stopCounting();
    forgetHostWork();
    for (const sampler of samplers) await sampler.attempt(() => sampler.runner.tearDown());
  }
  facts.emptyNs.sync = await empty.measure();
  if (fed) facts.emptyNs.list = await fed.measure();
  if (samplers.some(({ runner }) => runner.loop.isAsync)) {
    facts.emptyNs.async = await new EmptyCase(clock, 'async').measure();
  }
  return results();
}
