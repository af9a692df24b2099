import { counted, type SweptFunction, type WasiProgram } from '../../../process/index.ts';
import { applyCheck } from '../../judge/check.ts';
import { changesFiles } from '../../judge/history.ts';
import type { Judge } from '../../judge/judge.ts';
import { isFinding } from '../../judge/verdicts.ts';
import { reportChains, reportProcesses } from '../orders/findings.ts';
import type { Bound, Explored } from '../orders/orders.ts';
import { processOrdersOf } from '../orders/process-orders.ts';
import { Scheduler } from '../scheduler/scheduler.ts';
import { Search, searchKeys, type SearchOptions, type SearchResult } from '../search.ts';
import { Survey } from '../survey.ts';
import { chooseThreats, threats } from '../threats.ts';
import type { Threat, ThreatOptions, ThreatStatus } from '../threats.ts';
import { actionJobs, platformJobs, type Exploration, type Job } from './jobs.ts';
import { crashJobs, exposureJobs } from './moments.ts';
import { Sample } from './sample.ts';

/** The options of {@link explore}. All may be left out. */
export interface ExploreOptions extends SearchOptions, ThreatOptions {
  /** Called after each action or platform that is tried. */
  readonly onProgress?: (progress: ExploreProgress) => void;
}

/** How far {@link explore} has come. */
export interface ExploreProgress {
  /** How many actions and platforms have been tried. */
  readonly tried: number;
  /** How many there are to try. */
  readonly total: number;
}

/** What {@link explore} found. Plain data, which `structuredClone` and `postMessage` accept. */
export interface ExploreResult extends SearchResult, ExploreProgress {
  /** How many file system calls the undisturbed run made. */
  readonly totalPoints: number;
  /** The scorecard: how it went for each threat. */
  readonly threats: Readonly<Record<Threat, ThreatStatus>>;
}

/** For each search of orders. An interpreter's runs cost ten times as much. */
const BOUND = { runs: 200, interpretedRuns: 30, calls: 150_000, shareOfTime: 1 / 3 };

const DEPENDS_ON_ORDER =
  'Its result depends on which of its own tasks finishes last. If only one result is right, say which with a check.';

export const exploreKeys = [...searchKeys, 'only', 'skip'];

/**
 * Looks for races without being told where, threat by threat. It tries the orders of the program's own
 * calls and of two copies, and derives from an undisturbed run the actions and faults that could matter.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { explore } from 'stdlab/race';
 *
 * const fs = new FileSystem();
 * fs.root.writeFile('settings', 'old');
 * const { findings } = await explore(({ root }) => root.writeFile('settings', 'new'), { fs });
 * console.log(findings[0].verdict, findings[0].title); // damage A file is left half changed
 * ```
 */
export async function explore(
  program: WasiProgram | SweptFunction,
  options: ExploreOptions = {},
): Promise<ExploreResult> {
  const search = new Search('explore', options, exploreKeys);
  const chosen = chooseThreats(options);
  const scheduler = await Scheduler.create(program, options);
  const survey = await Survey.take(scheduler, search.maxPoints);
  const exploration = { search, survey, chosen, sample: new Sample(survey) };
  const totalPoints = survey.trial.used.points;
  await search.doubt(survey);
  const isSound = search.unproved.length === 0;

  /** The threats of each piece of work, by whether it was finished. */
  const done: (readonly Threat[])[] = [];
  const open: (readonly Threat[])[] = [];
  const coverage: string[] = [];
  function book(threat: Threat, what: string, explored: Explored | undefined): void {
    (explored && !search.stoppedBy ? done : open).push([threat]);
    if (explored) coverage.push(explored.describe(what));
  }
  // Even a program that fails undisturbed may only be racing itself.
  if (chosen.has('itself') && survey.repeats && !survey.trial.cutOff) {
    const explored = await reportChains(search, survey, boundOf(search), options.check);
    if (explored) book('itself', 'its own calls', explored);
    if (explored && (await dependsOnOrder(survey, explored))) coverage.push(DEPENDS_ON_ORDER);
  }
  const copies = isSound ? await tryCopies(exploration) : undefined;
  if (copies && chosen.has('copy')) book('copy', 'two copies', copies.explored);
  const jobs = isSound ? await plan(exploration, copies?.judge?.standard.locks ?? new Set()) : [];
  const isPlanned = isSound && !search.stoppedBy;

  const total = done.length + open.length + jobs.length;
  for (const job of jobs) {
    const isBegun = !(await search.mustStop());
    if (isBegun) await job.run();
    (search.stoppedBy ? open : done).push(job.threats);
    if (isBegun) options.onProgress?.({ tried: done.length, total });
  }

  const { obstacle } = survey.aftermath;
  if (obstacle) (options.recover ? search.unproved : coverage).push(obstacle);
  if (exploration.sample.isPartial) coverage.push('Only a few turns of each loop were tried.');
  if (total > 0 && survey.points.length < totalPoints) search.stoppedBy ??= 'maxPoints';
  if (search.unproved.length === 0 && total === 0 && chosen.size === threats.length)
    search.unproved.push(
      'The program opens, lists and changes nothing, so there was no action to try.',
    );
  const tried = done.length;
  const share = `${tried < total ? `${tried} of ` : ''}${counted(total, 'case')}`;
  const effort = `Tried ${share} among ${counted(totalPoints, 'file system call')}, in ${counted(scheduler.shared.runs, 'run')}.`;
  const result = await search.conclude(scheduler, total > 0 ? [effort, ...coverage] : []);

  const hasSeenAll =
    isPlanned && search.stoppedBy !== 'maxPoints' && !scheduler.shared.hasLooseWork;
  function statusOf(threat: Threat): ThreatStatus {
    if (!chosen.has(threat)) return 'skipped';
    if (result.findings.some((finding) => finding.threats.includes(threat))) return 'found';
    if (!hasSeenAll || open.flat().includes(threat)) return 'unfinished';
    return done.flat().includes(threat) ? 'survived' : 'no-bearing';
  }
  const scorecard = Object.fromEntries(threats.map((threat) => [threat, statusOf(threat)]));
  return { ...result, totalPoints, tried, total, threats: scorecard as ExploreResult['threats'] };
}

function boundOf(search: Search): Bound {
  const until = search.timeUsed + BOUND.shareOfTime;
  return {
    runs: search.options.isStartingUp ? BOUND.interpretedRuns : BOUND.runs,
    calls: BOUND.calls,
    isLate: () => search.timeUsed > until,
    mustStop: () => search.mustStop(),
  };
}

/** Whether serial orders that succeed differ. That is no finding, since often either result will do. */
async function dependsOnOrder(survey: Survey, explored: Explored): Promise<boolean> {
  const passing = explored.passing.filter(({ isHasty }) => !isHasty);
  const { blurs } = await survey.variation;
  const judge = explored.judgeWith(survey.scheduler, blurs, (run) => run === passing[0]);
  return passing.some(({ result }) => isFinding(judge.judge(result).verdict));
}

/** Even with `copy` left out, two copies are needed to learn which names are locks. */
async function tryCopies({
  search,
  survey,
  chosen,
}: Exploration): Promise<{ explored?: Explored; judge?: Judge } | undefined> {
  const isThreat = chosen.has('copy');
  const isWanted = isThreat
    ? survey.pointsWhere(changesFiles).length > 0
    : chosen.has('others') && survey.history.mayHoldLock;
  if (!isWanted) return undefined;
  const bound = { ...boundOf(search), ...(!isThreat && { runs: 0 }) };
  const orders = await search.unlessErratic(() =>
    processOrdersOf(survey.scheduler, 2, bound, async () => (await survey.variation).blurs),
  );
  if (!isThreat || !orders?.explored.serial.length) return orders ?? {};
  // A check that fails after two serial runs is meant for one run, and says nothing of two.
  let { check } = search.options;
  for (const { result } of orders.explored.serial)
    if ((await applyCheck(check, result)).checkFailure) check = undefined;
  await reportProcesses(search, orders, check);
  return orders;
}

/** The rules take turns, so that a search that runs out of time has tried some of each. */
async function plan(exploration: Exploration, locks: ReadonlySet<string>): Promise<Job[]> {
  const lists = [
    crashJobs(exploration),
    exposureJobs(exploration),
    ...(await actionJobs(exploration, locks)),
    platformJobs(exploration),
  ];
  const length = Math.max(...lists.map((list) => list.length));
  return Array.from({ length }, (_, turn) => lists.flatMap((list) => list[turn] ?? [])).flat();
}
