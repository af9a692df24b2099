import type { Case } from '../case.ts';
import type { Settings } from '../options.ts';
import type { CaseResult } from '../result.ts';
import { median, sum } from '../statistics/summary.ts';
import { forgetHostWork } from '../traps/loose-work.ts';
import { Referee } from '../traps/referee.ts';
import { repeatInputs } from '../traps/repeats.ts';
import { untilAborted } from '../until-aborted.ts';
import { measureClock, nsPerMs, type Clock } from './clock.ts';
import { Loop } from './loop.ts';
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
  const fraction = (): number => sum(samplers.map((sampler) => sampler.fraction)) / cases.length;
  const report = (): void => onProgress?.({ fraction: fraction(), results });

  // Warmed now and timed at the end, by when the optimiser is sure to have got round to it.
  const empty = emptyCase(clock, 'sync');
  const fed = cases.some(({ inputs }) => inputs) ? emptyCase(clock, 'list') : undefined;
  await empty();
  await fed?.();
  try {
    await untilAborted(signal, async () => {
      report();
      for (const sampler of samplers) {
        if (!signal?.aborted) await sampler.attempt(() => sampler.runner.setUp());
      }
      await interleave(samplers, settings, referee, report);
      for (const sampler of samplers) if (!signal?.aborted) await sampler.finishWatch();
      referee.lookForLateChanges();
      for (const sampler of samplers) await repeatInputs(sampler);
    });
  } finally {
    for (const watch of referee.watches) watch.stopCounting();
    forgetHostWork();
    for (const sampler of samplers) await sampler.attempt(() => sampler.runner.tearDown());
  }
  facts.emptyNs.sync = await empty();
  if (fed) facts.emptyNs.list = await fed();
  if (samplers.some(({ runner }) => runner.loop.isAsync)) {
    facts.emptyNs.async = await emptyCase(clock, 'async')();
  }
  return results();
}

/** How often to report progress, check the intervals and let timers and messages through. */
const breatheEveryMs = 50;

/** A case that has used this much more of its share than another waits for that one. */
const MAX_LEAD = 0.05;

/**
 * Gives the cases turns of one batch each until all are precise or done. One that is precise early
 * carries on with the others, so that all are measured over the same stretch of time.
 */
async function interleave(
  samplers: readonly Sampler[],
  settings: Settings,
  referee: Referee,
  report: () => void,
): Promise<void> {
  const { clock: now, signal } = settings;
  const random = seededRandom();
  let chargedUntil = now();
  let breathedAt = chargedUntil;

  for (let round = nextRound(samplers); round.length > 0; round = nextRound(samplers)) {
    while (round.length > 0) {
      if (signal?.aborted) return;
      // A fixed order could fall in step with something periodic, such as the garbage collector.
      const [sampler] = round.splice(Math.floor(random() * round.length), 1);
      await sampler.takeTurn();
      const time = now();
      sampler.spentMs += time - chargedUntil;
      chargedUntil = time;

      if (referee.hasNewFault()) report();
      if (time - breathedAt < breatheEveryMs || signal?.aborted) continue;
      if (samplers.every(hasHadEnough)) return;
      report();
      await new Promise((resolve) => setTimeout(resolve));
      breathedAt = now();
    }
  }
}

const hasHadEnough = (sampler: Sampler): boolean =>
  sampler.isDone || (sampler.isPrecise && !sampler.mayHaveRareCosts);

function nextRound(samplers: readonly Sampler[]): Sampler[] {
  const active = samplers.filter((sampler) => !sampler.isDone);
  const least = Math.min(...active.map((sampler) => sampler.fraction));
  return active.filter((sampler) => sampler.fraction <= least + MAX_LEAD);
}

/** Park and Miller's generator. Being seeded, it makes a run on a simulated clock repeatable. */
function seededRandom(): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1;
  return () => (state = (state * 48_271) % modulus) / modulus;
}

const EMPTY_BATCHES = 7;

/** Gives a function that times a case that does nothing, in nanoseconds per call: the floor under every figure. */
function emptyCase({ now }: Clock, kind: 'sync' | 'list' | 'async'): () => Promise<number> {
  const calls = kind === 'async' ? 2 ** 13 : 2 ** 19;
  const loop = new Loop(kind === 'async' ? async () => {} : () => {}, {});
  if (kind === 'list') loop.feed([{}, {}]);
  return async () => {
    const times: number[] = [];
    while (times.length < EMPTY_BATCHES) {
      const start = now();
      await loop.run(calls);
      times.push(now() - start);
    }
    return (median(times) * nsPerMs) / calls;
  };
}
