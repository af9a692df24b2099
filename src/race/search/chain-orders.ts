// Every order of one process's overlapping calls. Its chains share memory, so each order takes a real run.
import { traceFully } from '../../fs/scheduling.ts';
import { Conduct } from '../judge/conduct.ts';
import { resultOf } from '../judge/result.ts';
import type { Chains } from './chains.ts';
import { ChainOrder, isAncestor, type Hold, type Policy, type Work } from './chains.ts';
import { Explored, type Bound, type Ordered } from './orders.ts';
import { clash, Reach } from './reach.ts';
import type { Scheduler } from './scheduler.ts';

/** A run, with the chains that it had. */
export interface ChainRun extends Ordered {
  readonly chains: Chains;
}

export async function runChains(scheduler: Scheduler, chains: Chains): Promise<ChainRun> {
  const conduct = new Conduct();
  const trial = await scheduler.run({
    order: chains,
    trace: false,
    onLaunch: ({ fs, alive }) =>
      traceFully(
        fs,
        (footprint) => (chains.addFootprint(footprint), conduct.add(0, footprint, alive)),
      ),
  });
  const switches = chains instanceof ChainOrder ? chains.switches : Infinity;
  const result = resultOf({ ...trial, tree: trial.tree.copy(), conduct });
  return { result, schedule: { chains: chains.turns }, switches, chains };
}

/** Chains that share no file can still depend on their order, through memory. This order shows most of that. */
export const NEWEST_FIRST: Policy = { placeOf: (chain) => -chain };

/**
 * Starts from the serial order, and wherever a job met a later one that it had not started, runs again
 * with that job held back. Runs with the fewest holds come first.
 */
export async function searchChains(
  scheduler: Scheduler,
  bound: Bound,
): Promise<Explored<ChainRun>> {
  const explored = new Explored<ChainRun>();
  const [queue, queued] = [[[]] as Hold[][], new Set<string>()];
  const runsBefore = scheduler.runsMade;
  for (const holds of queue) {
    const isSpent = scheduler.runsMade - runsBefore >= bound.runs || bound.isLate?.();
    if ((await bound.mustStop()) || (holds.length > 0 && isSpent)) {
      explored.coveredUpTo = holds.length - 1;
      break;
    }
    const order = new ChainOrder({ holds });
    explored.add(await runChains(scheduler, order));
    for (const hold of holdsFor(order)) {
      const next = [...holds.filter(({ at }) => at <= hold.at), hold];
      const key = next.map(({ at }) => at).join();
      if (!queued.has(key)) queue.push(next);
      queued.add(key);
    }
  }
  return explored;
}

/** The serial orders that are likeliest to end as a run did: its chains as they finished, and as they last wrote. */
export function serialOrdersLike({ chains }: ChainRun): Policy[] {
  const writes = ({ footprints }: Work): boolean =>
    footprints.some(({ writes }) => writes.length > 0);
  return [chains.begun, chains.begun.filter(writes)].map((works) => {
    const places = new Map<number, number>();
    for (const last of works)
      for (let work: Work | undefined = last; work; work = work.fork)
        places.set(work.chain, last.index);
    // The top level's first job continues its chain, but the others are no part of it.
    places.set(0, works.findLast((work) => rootOf(work) === 0)?.index ?? 0);
    return { placeOf: (chain) => places.get(chain) ?? 0 };
  });
}

function rootOf(work: Work): number {
  while (work.fork?.parent) work = work.fork;
  return work.chain;
}

function holdsFor({ begun, choices, stuckAt }: ChainOrder): Hold[] {
  const choiceOf = new Map(
    choices.filter(({ at }) => at < stuckAt).map((choice) => [choice.work, choice]),
  );
  const holds = new Map<number, Hold>();
  /** For each part, each chain's next use of it in each way. */
  const later = new Map<string, Map<string, { work: Work; mode: number }>>();
  for (const work of begun.toReversed()) {
    const reach = new Reach(work.footprints);
    const rival = [...reach.modes]
      .flatMap(([part, mode]) =>
        [...(later.get(part)?.values() ?? [])].filter((use) => clash(mode, use.mode)),
      )
      .find((use) => !isAncestor(work, use.work))?.work;
    // It can also be put off from where its chain began, which keeps the run serial.
    for (
      let one: Work | undefined = work;
      rival && one && !isAncestor(one, rival);
      one = one.parent
    ) {
      const choice = choiceOf.get(one);
      if (!choice || (one !== work && !choice.isFree)) continue;
      if (!holds.has(choice.at))
        holds.set(choice.at, { at: choice.at, reach: new Reach(one.footprints) });
      work.footprints.forEach(holds.get(choice.at)!.reach.add);
    }
    for (const [part, mode] of reach.modes) {
      if (!later.has(part)) later.set(part, new Map());
      later.get(part)!.set(`${work.chain} ${mode}`, { work, mode });
    }
  }
  return [...holds.values()].sort((a, b) => a.at - b.at);
}
