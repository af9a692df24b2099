// Judges the orders that a search has found, and makes findings of the wrong ones.
import { formatCall, type CallRecord, type Footprint } from '../../fs/index.ts';
import { traceFully } from '../../fs/scheduling.ts';
import { counted, framesOf, type Origin } from '../../process/index.ts';
import type { Check, CheckedJudgement } from '../judge/check.ts';
import type { Judge, Judgement, Standard } from '../judge/judge.ts';
import { resultOf, type Order } from '../judge/result.ts';
import { isFinding, verdicts } from '../judge/verdicts.ts';
import { collisionIn, type LaneCall } from '../report/collision.ts';
import type { CallSite } from '../report/finding.ts';
import { habitsIn } from '../report/diagnosis.ts';
import type { Example, Fault } from '../report/findings.ts';
import { runChains, searchChains, serialOrdersLike, type ChainRun } from './chain-orders.ts';
import { ChainOrder } from './chains.ts';
import type { Bound, Explored, Ordered } from './orders.ts';
import { searchProcesses } from './process-orders.ts';
import type { Trial } from './real-run.ts';
import { turnsOf } from './schedule.ts';
import type { Scheduler } from './scheduler.ts';
import type { Search } from './search.ts';
import { Simulation } from './simulation.ts';
import { blursOf, judgeOfOrders } from './standards.ts';
import { surveyOnce, type Survey } from './survey.ts';

interface Suspect<Run extends Ordered = Ordered> {
  readonly run: Run;
  readonly judgement: CheckedJudgement;
}

/** Many results come of one fault, and each costs a run to explain. */
const MAX_EXPLAINED = 40;

/** The orders of several processes, with the judge of them. */
export interface Interleavings {
  readonly explored: Explored;
  readonly judge: Judge;
  /** The names that were seen to keep a process out. */
  readonly locks: ReadonlySet<string>;
  /** Adds to the judge that two processes must never hold one lock. */
  judgementOf(result: Ordered['result']): Judgement & { doubled?: string };
}

export async function interleavingsOf(
  scheduler: Scheduler,
  count: number,
  bound: Bound,
  blurs: (explored: Explored) => Promise<Standard['blurs']>,
): Promise<Interleavings> {
  const explored = await searchProcesses(scheduler, count, bound);
  const judge = judgeOfOrders(scheduler, explored, await blurs(explored));
  const locks = new Set<string>();
  for (const { result } of explored.serial.length > 0 ? explored.runs : []) {
    const { conduct, processes } = result;
    const isKeptOut = judge.judge(result).allowance === 'kept-out';
    for (const process of processes.keys()) {
      for (const name of conduct!.locksMetBy(process))
        if (isKeptOut || conduct!.of(process).waitedFor.has(name)) locks.add(name);
    }
  }
  const judgementOf: Interleavings['judgementOf'] = (result) => {
    const judgement = judge.judge(result);
    const doubled = [...(result.conduct?.doubled ?? [])].find((name) => locks.has(name));
    if (doubled === undefined) return judgement;
    return {
      verdict: isFinding(judgement.verdict) ? judgement.verdict : 'silent',
      damaged: judgement.damaged,
      doubled,
    };
  };
  return { explored, judge, locks, judgementOf };
}

export async function reportProcesses(
  search: Search,
  scheduler: Scheduler,
  { explored, judge, judgementOf }: Interleavings,
  check: Check | undefined,
): Promise<void> {
  const suspects: (Suspect & { doubled?: string })[] = [];
  for (const run of explored.runs) {
    const { doubled, ...judged } = judgementOf(run.result);
    // One order that never ends is a fault even if it is serial.
    const hangs = run.result.cutOff && explored.serial.some(({ result }) => !result.cutOff);
    const judgement = await search.settle(
      run.result,
      hangs ? { verdict: 'hang', damaged: [] } : judged,
      check,
    );
    if (isFinding(judgement.verdict)) suspects.push({ run, judgement, doubled });
  }
  const areCopies = new Set(scheduler.programs.map(({ identity }) => identity)).size === 1;
  const explained = new Set<string>();
  // Two holders go first, since whatever else goes wrong then comes of that.
  for (const { run, judgement, doubled } of simplestFirst(suspects).sort(
    (a, b) => Number(!a.doubled) - Number(!b.doubled),
  )) {
    const { calls, waits } = await callsOfProcesses(search, scheduler, run);
    const collision = collisionIn(
      calls,
      doubled ? [doubled] : judgement.damaged,
      run.result.stderr,
    );
    const isStuck = judgement.verdict === 'hang' && waits.length > 0;
    const paths = isStuck ? ['deadlock'] : [collision?.path ?? '', ...judgement.damaged];
    const isKnown = explained.has(paths[0]) || (doubled !== undefined && explained.has(doubled));
    if (!isKnown || doubled) for (const path of paths) explained.add(path);
    if (isKnown) continue;
    const held = calls.findLast(
      ({ lane, footprint }) => lane === waits[0]?.lane && footprint.writes.length > 0,
    );
    const sites = isStuck
      ? { before: held?.site() ?? null, after: waits[0].site, meanwhile: waits[1]?.site ?? null }
      : sitesOf(collision);
    const cause = isStuck
      ? waits.length > 1
        ? 'deadlock'
        : 'endless-wait'
      : doubled
        ? 'two-holders'
        : (collision?.cause ?? 'overlap');
    const notes = notesOnLocks(doubled, isStuck && waits.length > 1);
    const fault = { threat: areCopies ? 'copy' : 'others', cause, judgement } as const;
    // One removed what the other had just put in place, and then missed its own source.
    const gone = judgement.damaged.find((path) => !run.result.tree.entries.has(path));
    const loss =
      cause === 'vanished' && gone
        ? ({ cause: 'destroy-first', path: gone, circumstances: ['renames'] } as const)
        : {};
    await report(
      search,
      { ...fault, ...cluesIn(calls, collision), ...loss },
      {
        ...{
          ...sites,
          scheduler,
          notes,
          result: run.result,
          schedule: run.schedule,
          nearer: judge.nearest(run.result),
        },
        setting:
          scheduler.programs.length === 1
            ? 'With a second copy running'
            : 'With the processes interleaved',
      },
    );
  }
}

export function notesOnLocks(doubled: string | undefined, isDeadlock: boolean): string[] {
  return [
    ...(doubled ? [`Two processes held the lock ${doubled} at once.`] : []),
    ...(isDeadlock ? ['This is a deadlock: each process waits for what another holds.'] : []),
  ];
}

/** The orders of a program's own calls, with the judge of them. */
export interface OwnOrders {
  readonly explored: Explored<ChainRun>;
  /** It may make a few more serial runs. */
  judgementOf(run: ChainRun): Promise<Judgement & { nearer: Order }>;
}

export async function ownOrdersOf(
  scheduler: Scheduler,
  undisturbed: Trial,
  bound: Bound,
): Promise<OwnOrders> {
  const explored = await searchChains(scheduler, bound);
  const { reversed, list } = await blursOf(scheduler, undisturbed);
  if (reversed) explored.add(reversed);
  let judge = judgeOfOrders(scheduler, explored, list);
  async function judgementOf(run: ChainRun): ReturnType<OwnOrders['judgementOf']> {
    const { result } = run;
    // Not every serial order has been run, so the likeliest get their chance.
    if (isFinding(judge.judge(result).verdict)) {
      for (const policy of serialOrdersLike(run))
        explored.add(await runChains(scheduler, new ChainOrder(policy)));
      judge = judgeOfOrders(scheduler, explored, list);
    }
    const [judgement, passing] = [
      judge.judge(result),
      judge.orders.find(({ exitCode }) => exitCode === 0),
    ];
    if (isFinding(judgement.verdict) || result.exitCode === 0 || !passing)
      return { ...judgement, nearer: judge.nearest(result) };
    // Serial orders disagree about success, so one chain needs another that it does not wait for.
    return { verdict: result.cutOff ? 'hang' : 'spurious', damaged: [], nearer: passing };
  }
  return { explored, judgementOf };
}

/** Searches the orders of a program's own overlapping calls. Gives nothing if it has no others. */
export async function searchOwnOrders(
  search: Search,
  scheduler: Scheduler,
  survey: Survey,
  bound: Bound,
  check?: Check,
): Promise<Explored | undefined> {
  const { trial, chains } = survey;
  const hasChoice =
    trial.hasOverlap ||
    (trial.hasSlept && new Set(chains.begun.map(({ chain }) => chain)).size > 1);
  if (!hasChoice || (await search.mustStop())) return undefined;
  const { explored, judgementOf } = await ownOrdersOf(scheduler, trial, bound);
  explored.add({
    result: resultOf(trial),
    schedule: { chains: chains.turns },
    switches: Infinity,
    chains,
  });
  const passing = explored.serial.find(({ result }) => result.exitCode === 0);
  const suspects: (Suspect<ChainRun> & { nearer: Order })[] = [];
  for (const run of passing ? explored.runs.sort((a, b) => a.switches - b.switches || 0) : []) {
    if (suspects.length >= MAX_EXPLAINED / 4 || (await search.mustStop())) break;
    const { nearer, ...judged } = await judgementOf(run);
    const judgement = await search.settle(run.result, judged, check);
    if (isFinding(judgement.verdict)) suspects.push({ run, judgement, nearer });
  }
  const hasty = suspects.find(({ run }) => run.switches === 0 && run.result.exitCode !== 0);
  if (hasty) await reportMissingAwait(search, scheduler, hasty, passing!);
  const failsAlike = ({ run }: Suspect): boolean =>
    hasty !== undefined && run.result.exitCode === hasty.run.result.exitCode;

  const explained = new Set<string>();
  for (const { run, judgement, nearer } of simplestFirst(
    suspects.filter((one) => !failsAlike(one)),
  )) {
    if (judgement.damaged.some((path) => explained.has(path))) continue;
    const calls = await callsOfChains(search, scheduler, run);
    const collision = collisionIn(calls, judgement.damaged, run.result.stderr);
    if (explained.has(collision?.path ?? '')) continue;
    explained.add(collision?.path ?? '');
    const named = !collision || collision.cause === 'overlap' ? 'call-order' : collision.cause;
    const cause = judgement.verdict === 'hang' ? 'deadlock' : named;
    await report(
      search,
      { threat: 'itself', cause, judgement, ...cluesIn(calls, collision) },
      {
        ...{ ...sitesOf(collision), scheduler, result: run.result, schedule: run.schedule },
        ...{ nearer, setting: 'When its own calls overlapped' },
      },
    );
  }
  return explored;
}

/** It names the call that was overtaken, and the one that failed for it. */
async function reportMissingAwait(
  search: Search,
  scheduler: Scheduler,
  { run: failing, judgement }: Suspect,
  passing: Ordered,
): Promise<void> {
  const { result, schedule } = failing;
  const [bad, good] = [
    await callsOfChains(search, scheduler, failing),
    await callsOfChains(search, scheduler, passing),
  ];
  const overtaken = good.find((call, index) => call.site().call !== bad[index]?.site().call);
  const failed = bad.findLast(({ footprint }) => footprint.result < 0) ?? bad.at(-1);
  const nearer: Order = { ...passing.result, name: 'serial' };
  await report(
    search,
    { threat: 'itself', cause: 'call-order', judgement },
    {
      ...{ before: overtaken?.site() ?? null, after: failed?.site() ?? null, meanwhile: null },
      ...{
        scheduler,
        result,
        schedule,
        nearer,
        setting: 'When its calls completed in another order',
        otherwise: 'in the first',
      },
    },
  );
}

function simplestFirst<One extends Suspect>(suspects: One[]): One[] {
  const rank = ({ judgement }: Suspect): number => verdicts.indexOf(judgement.verdict);
  return suspects
    .sort((a, b) => rank(a) - rank(b) || a.run.switches - b.run.switches || 0)
    .filter(
      (one, index, all) =>
        index - all.findIndex((other) => rank(other) === rank(one)) < MAX_EXPLAINED,
    );
}

function sitesOf(
  collision: ReturnType<typeof collisionIn>,
): Pick<Example, 'before' | 'meanwhile' | 'after'> {
  const [before, meanwhile, after] = (['before', 'meanwhile', 'after'] as const).map(
    (name) => collision?.[name].site() ?? null,
  );
  return { before, meanwhile, after };
}

function cluesIn(
  calls: readonly LaneCall[],
  collision: ReturnType<typeof collisionIn>,
): Partial<Pick<Fault, 'path' | 'circumstances' | 'site'>> {
  const footprints = calls.map(({ footprint }) => footprint);
  const circumstances = habitsIn(footprints, collision ? [collision.after.footprint] : []);
  // A file that is rewritten in place is the writer's fault, whoever suffers.
  const isInPlace = collision?.cause === 'unsafe-rewrite' || collision?.cause === 'mixed-writes';
  const writer =
    isInPlace &&
    [collision.before, collision.meanwhile].find(({ footprint }) => footprint.writes.length > 0);
  return { path: collision?.path, circumstances, ...(writer && { site: writer.site() }) };
}

function report(
  search: Search,
  fault: Omit<Fault, 'site'>,
  example: Omit<Example, 'actions' | 'point'>,
): Promise<unknown> {
  const cause =
    fault.judgement.checkFailure !== null && fault.cause === 'overlap' ? 'check' : fault.cause;
  const whole = {
    otherwise: 'when they run one after the other',
    ...example,
    actions: [],
    point: null,
  };
  return search.findings.findingFor({ site: example.after, ...fault, cause }, async () => whole);
}

function siteOf({ options }: Search, call: string, origin: Origin | undefined): CallSite {
  return { call, frames: origin ? framesOf(origin, options.mapFrame) : [] };
}

/** Makes a run again from the trees. `waits` has the call of each process that never got on. */
async function callsOfProcesses(
  search: Search,
  scheduler: Scheduler,
  { schedule, result }: Ordered,
): Promise<{ calls: LaneCall[]; waits: { lane: number; site: CallSite }[] }> {
  const run = new Simulation(await scheduler.castOf(result.processes.length));
  const records = new Map<Footprint, CallRecord>();
  let latest: Footprint;
  traceFully(run.machine.fs, (footprint) => (latest = footprint));
  run.machine.fs.trace((record) => records.set(latest, record), { allProcesses: true });
  await run.follow(turnsOf(schedule));
  await run.finish();
  const calls = run.steps.flatMap((step) =>
    'placed' in step
      ? []
      : step.footprints
          .filter((one) => records.has(one))
          .map((footprint) => ({
            ...{ lane: step.process, process: step.process, footprint },
            site: () => siteOf(search, formatCall(records.get(footprint)!), step.nodes[0]?.origin),
          })),
  );
  const waits = run.processes.flatMap((lane) => {
    const { question, origin } = run.nextOf(lane) ?? {};
    if (!question) return [];
    return {
      lane,
      site: siteOf(search, 'record' in question ? formatCall(question.record) : 'a look', origin),
    };
  });
  return { calls, waits };
}

async function callsOfChains(
  search: Search,
  scheduler: Scheduler,
  { schedule }: Ordered,
): Promise<LaneCall[]> {
  const { points } = await surveyOnce(
    scheduler,
    search.maxPoints,
    new ChainOrder({ turns: turnsOf(schedule) }),
  );
  return points.flatMap(({ chain, footprints, call, origin }, point) =>
    footprints.map((footprint) => ({
      lane: chain,
      process: 0,
      footprint,
      site: () => siteOf(search, call?.line ?? `call ${point}`, origin),
    })),
  );
}

/** What a search of orders covered, for its summary. */
export function describeCoverage(what: string, { orders, coveredUpTo }: Explored): string {
  if (coveredUpTo === Infinity) return `Covered every order of ${what}.`;
  const share =
    coveredUpTo > 0
      ? `all with up to ${coveredUpTo === 1 ? '1 switch' : `${coveredUpTo} switches`}`
      : 'not all with 1 switch';
  return `The search of ${what} met its bound after ${counted(orders, 'order')}: ${share}.`;
}
