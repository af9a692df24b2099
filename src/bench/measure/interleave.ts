import type { Settings } from '../options.ts';
import type { Sampler } from './sampler.ts';

/** How often to report progress, check the intervals and let timers and messages through. */
const breatheEveryMs = 50;

/** A case that has used this much more of its share than another waits for that one. */
const MAX_LEAD = 0.05;

/**
 * Gives the cases turns of one batch each until all are precise or done. One that is precise early
 * carries on with the others, so that all are measured over the same stretch of time.
 */
export async function interleave(
  samplers: readonly Sampler[],
  settings: Settings,
  report: () => void,
  hasNews: () => boolean,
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

      if (hasNews()) report();
      if (time - breathedAt < breatheEveryMs || signal?.aborted) continue;
      if (samplers.every(hasHadEnough)) return;
      report();
      await new Promise((resolve) => setTimeout(resolve));
      breathedAt = now();
    }
  }
}

function hasHadEnough(sampler: Sampler): boolean {
  return sampler.isDone || (sampler.isPrecise && !sampler.mayHaveRareCosts);
}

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
