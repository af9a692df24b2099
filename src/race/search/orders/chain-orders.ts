// Every order of one process's overlapping calls. Its chains share memory, so each order takes a real run.
import { traceFully, type FullFootprint } from '../../../fs/scheduling.ts';
import { Conduct } from '../../judge/conduct.ts';
import type { Judge } from '../../judge/judge.ts';
import { isFinding } from '../../judge/verdicts.ts';
import {
  ChainOrder,
  isAncestor,
  type Chains,
  type Hold,
  type Policy,
  type Work,
} from '../scheduler/chains.ts';
import { Explored, type Bound, type Ordered, type Orders } from './orders.ts';
import { clash, Reach } from '../scheduler/reach.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import type { Survey } from '../survey.ts';

/** A run, with the chains that it had. */
export interface ChainRun extends Ordered {
  readonly chains: Chains;
}

export async function chainOrdersOf(survey: Survey, bound: Bound): Promise<Orders<ChainRun>> {
  const { scheduler, trial, chains } = survey;
  const explored = await searchChains(scheduler, bound);
  const { blurs, reversed } = await survey.variation;
  if (reversed) explored.add(reversed);
  explored.add(chainRunOf(trial, chains));
  function createJudge(): Judge {
    const passing = new Set(explored.passing);
    return explored.judgeWith(scheduler, blurs, (run) => passing.has(run));
  }
  let judge = createJudge();
  async function judgeFor(run: ChainRun): Promise<Judge> {
    if (!isFinding(judge.judge(run.result).verdict)) return judge;
    // Not every serial order has been run, so the likeliest get their chance.
    for (const policy of serialOrdersLike(run))
      explored.add(await runChains(scheduler, new ChainOrder(policy)));
    return (judge = createJudge());
  }
  return { scheduler, explored, judgeFor };
}

export function chainRunOf(result: ChainRun['result'], chains: Chains): ChainRun {
  const switches = chains instanceof ChainOrder ? chains.switches : Infinity;
  return { result, schedule: { chains: chains.turns }, switches, chains, isHasty: chains.hasJobs };
}

export async function runChains(scheduler: Scheduler, chains: Chains): Promise<ChainRun> {
  const conduct = new Conduct();
  const take = (footprint: FullFootprint): void => {
    chains.current.footprints.push(footprint);
    conduct.add(0, footprint, new Set());
  };
  const trial = await scheduler.run({ order: chains, onLaunch: ({ fs }) => traceFully(fs, take) });
  return chainRunOf({ ...trial, conduct }, chains);
}

/**
 * Starts from the serial order. Wherever a job touches the same as a later one that does not follow from
 * it, the program runs again with the first held back. Runs with the fewest holds come first.
 */
export async function searchChains(
  scheduler: Scheduler,
  bound: Bound,
): Promise<Explored<ChainRun>> {
  const explored = new Explored<ChainRun>();
  const queue: Hold[][] = [[]];
  const queued = new Set<string>();
  const runsBefore = scheduler.shared.runs;
  for (const holds of queue) {
    const isSpent = scheduler.shared.runs - runsBefore >= bound.runs || bound.isLate?.();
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
function serialOrdersLike({ chains }: ChainRun): Policy[] {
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
    // Holding back the start of its chain has the same effect, and keeps the run serial.
    let one: Work | undefined = work;
    for (; rival && one && !isAncestor(one, rival); one = one.parent) {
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
