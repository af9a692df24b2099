// Judges the orders that a search has found, and makes findings of the wrong ones.
import { formatCall, type CallRecord, type FileSystem, type Footprint } from '../../../fs/index.ts';
import { traceFully } from '../../../fs/scheduling.ts';
import type { Check } from '../../judge/check.ts';
import { isFinding, verdicts } from '../../judge/verdicts.ts';
import { diagnoseOrder, diagnoseOvertaking, type Lanes } from '../../report/collision.ts';
import type { CallSite } from '../../report/finding.ts';
import type { BadRun } from '../../report/story.ts';
import { ChainOrder } from '../scheduler/chains.ts';
import type { Bound, Explored, Ordered, Orders } from './orders.ts';
import { turnsOf } from '../scheduler/schedule.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import type { Search } from '../search.ts';
import { Simulation } from '../scheduler/simulation.ts';
import { Survey } from '../survey.ts';
import type { Threat } from '../threats.ts';

type Suspect = Ordered & Pick<BadRun, 'scheduler' | 'judgement' | 'nearer'>;

/** Many results come of one fault, and each costs a run to explain. This many of each verdict get one. */
const MAX_EXPLAINED = 40;
/** A bad order of chains costs runs even to judge. */
const MAX_CHAIN_SUSPECTS = 10;

export async function reportProcesses(
  search: Search,
  orders: Orders,
  check?: Check,
): Promise<void> {
  const { programs } = orders.scheduler;
  const areCopies = programs.every(({ identity }) => identity === programs[0].identity);
  const setting =
    programs.length === 1 ? 'With a second copy running' : 'With the processes interleaved';
  const suspects = await suspectsIn(search, orders, check);
  await reportEach(search, suspects, areCopies ? 'copy' : 'others', setting);
}

/** Searches the orders of a program's own overlapping calls. Gives nothing if there is only one. */
export async function reportChains(
  search: Search,
  survey: Survey,
  bound: Bound,
  check?: Check,
): Promise<Explored | undefined> {
  const { trial, chains, scheduler } = survey;
  const hasChoice = trial.hasOverlap || (trial.hasSlept && chains.begun.some(({ chain }) => chain));
  if (!hasChoice || (await search.mustStop())) return undefined;
  const orders = await survey.chainOrders(bound);
  const hasPassed = orders.explored.passing.length > 0;
  let suspects = hasPassed ? await suspectsIn(search, orders, check, MAX_CHAIN_SUSPECTS) : [];

  // A serial order goes wrong where another passes, so one chain needs another that it does not wait for.
  const early = suspects.find(
    ({ switches, judgement }) => switches === 0 && !judgement.checkFailure,
  );
  if (early) {
    const [passing] = orders.explored.passing;
    const bad = await lanesOf(search, scheduler, early);
    const good = await lanesOf(search, scheduler, passing);
    const { exitCode } = early.result;
    const diagnosis = diagnoseOvertaking(bad, good, exitCode === 0);
    const setting = 'When its calls completed in another order';
    const told = { threat: 'itself', setting, otherwise: 'in the first' } as const;
    await search.findings.add({ ...early, ...diagnosis, ...told });
    suspects = suspects.filter((one) =>
      exitCode === 0 ? !one.isHasty : one.result.exitCode !== exitCode,
    );
  }
  await reportEach(search, suspects, 'itself', 'When its own calls overlapped');
  return orders.explored;
}

/** The bad runs, the worst first, and of those the simplest. */
async function suspectsIn<Run extends Ordered>(
  search: Search,
  { scheduler, explored, judgeFor }: Orders<Run>,
  check: Check | undefined,
  limit = Infinity,
): Promise<Suspect[]> {
  const suspects: Suspect[] = [];
  for (const run of explored.runs.sort((a, b) => a.switches - b.switches || 0)) {
    if (suspects.length >= limit || (limit < Infinity && (await search.mustStop()))) break;
    const judge = await judgeFor(run);
    const judgement = await search.settle(run.result, judge.judge(run.result), check);
    const alike = suspects.filter((one) => one.judgement.verdict === judgement.verdict);
    if (isFinding(judgement.verdict) && alike.length < MAX_EXPLAINED)
      suspects.push({ ...run, scheduler, judgement, nearer: judge.nearest(run.result) });
  }
  // Two holders of a lock go first, since whatever else goes wrong then comes of that.
  const rankOf = ({ judgement }: Suspect): number =>
    verdicts.indexOf(judgement.verdict) - (judgement.doubled ? verdicts.length : 0);
  return suspects.sort((a, b) => rankOf(a) - rankOf(b));
}

/** Each path gets one finding. */
async function reportEach(
  search: Search,
  suspects: readonly Suspect[],
  threat: Threat,
  setting: string,
): Promise<void> {
  const explained = new Set<string | undefined>();
  for (const suspect of suspects) {
    const { scheduler, result, judgement } = suspect;
    const { damaged, doubled } = judgement;
    const diagnosis = diagnoseOrder(await lanesOf(search, scheduler, suspect), result, judgement);
    const about = diagnosis.path ?? (judgement.verdict === 'hang' ? 'a wait' : undefined);
    // A run that fits no pattern most likely comes of a fault that has been named.
    const isEcho = explained.size > 0 && ['overlap', 'call-order'].includes(diagnosis.cause);
    const isKnown = explained.has(about) || (doubled && explained.has(doubled));
    if (!isKnown || doubled) for (const path of [about, ...damaged]) explained.add(path);
    if (!isKnown && !isEcho)
      await search.findings.add({ ...suspect, ...diagnosis, threat, setting });
  }
}

/** Makes a run again, to see its calls. Processes need only their trees for that. */
async function lanesOf(search: Search, scheduler: Scheduler, run: Ordered): Promise<Lanes> {
  const turns = turnsOf(run.schedule);
  if ('chains' in run.schedule) {
    const survey = await Survey.once(scheduler, search.maxPoints, new ChainOrder({ turns }));
    const calls = survey.calls.map((call) => ({
      ...call,
      lane: survey.points[call.point].chain,
      site: () => survey.siteAt(call.point)!,
    }));
    return { calls };
  }

  const records = new Map<Footprint, CallRecord>();
  const trace = (files: FileSystem): void => {
    let latest: Footprint;
    traceFully(files, (footprint) => (latest = footprint));
    files.trace((record) => records.set(latest, record), { allProcesses: true });
  };
  const processes = await scheduler.processesFor(run.result.processes.length);
  const simulation = await Simulation.of(processes, turns, trace);
  const calls = simulation.steps.flatMap((step) => {
    if ('placed' in step) return [];
    const { process, point, nodes, footprints } = step;
    return footprints.flatMap((footprint) => {
      const record = records.get(footprint);
      const site = (): CallSite => scheduler.siteOf(formatCall(record!), nodes[0]?.origin);
      return record ? { lane: process, process, point, footprint, site } : [];
    });
  });
  const waits = simulation.processes.flatMap((lane) => {
    const { question, origin } = simulation.nextOf(lane) ?? {};
    const call = question && ('record' in question ? formatCall(question.record) : 'a look');
    return call ? { lane, site: scheduler.siteOf(call, origin) } : [];
  });
  return { calls, waits };
}
