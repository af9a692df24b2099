import type { PlatformName } from '../../../fs/index.ts';
import {
  counted,
  isFault,
  type Action,
  type SweptFunction,
  type WasiProgram,
} from '../../../process/index.ts';
import type { Disturbance } from '../../judge/allowances.ts';
import { applyCheck, type CheckedJudgement } from '../../judge/check.ts';
import { FinalTree } from '../../judge/final-tree.ts';
import { judgeOnPlatform } from '../../judge/judge.ts';
import { resultOf, type Result } from '../../judge/result.ts';
import { isFinding } from '../../judge/verdicts.ts';
import type { Cause } from '../../report/causes.ts';
import { Aftermath } from '../aftermath.ts';
import { historyOf, isChange, type History } from '../history.ts';
import {
  describeCoverage,
  interleavingsOf,
  reportProcesses,
  searchOwnOrders,
} from '../interleavings.ts';
import type { Bound } from '../orders.ts';
import { Scheduler } from '../scheduler.ts';
import { Search, searchKeys, type SearchOptions, type SearchResult } from '../search.ts';
import { blursOf, type Blurs } from '../standards.ts';
import { surveyOnce, takeSurvey, type Survey } from '../survey.ts';
import { changesFiles, Sweeper, type Stretch } from '../sweep/sweeper.ts';
import { chooseThreats, threatOf, threats } from '../threats.ts';
import type { Threat, ThreatOptions, ThreatStatus } from '../threats.ts';
import { candidatesFor, lateEntries, type Candidate } from './candidates.ts';
import { crashesAt, crashPoints, isExposed, momentsOf, narrowingsIn } from './moments.ts';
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

/** One order may happen to be the same as the program's own, or to hide its fault. */
const HASH_ORDERS = 3;
/** For each search of orders. An interpreter's runs cost ten times as much. */
const BOUND = { runs: 200, interpretedRuns: 30, calls: 150_000, shareOfTime: 1 / 3 };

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
  search.requireFootprints();
  const chosen = chooseThreats(options);
  const scheduler = await Scheduler.create(program, options);
  const survey = await takeSurvey(scheduler, search.maxPoints);
  const totalPoints = survey.trial.used.points;
  await search.doubt(survey);

  const exploration = new Exploration(search, scheduler, survey, chosen);
  const { tried, total } = await exploration.run((progress) => options.onProgress?.(progress));
  if (total > 0 && survey.points.length < totalPoints) search.stoppedBy ??= 'maxPoints';
  if (search.unproved.length === 0 && total === 0 && chosen.size === threats.length) {
    search.unproved.push(
      'The program opens, lists and changes nothing, so there was no action to try.',
    );
  }
  const share = tried < total ? `${tried} of ` : '';
  const effort = `Tried ${share}${counted(total, 'disturbance')} among ${counted(totalPoints, 'file system call')}, in ${counted(scheduler.runsMade, 'run')}.`;
  const result = await search.conclude(
    scheduler,
    total > 0 ? [effort, ...exploration.coverage] : [],
  );
  return {
    ...result,
    totalPoints,
    tried,
    total,
    threats: exploration.scorecard(result, scheduler.hasLooseWork),
  };
}

interface Job {
  readonly threats: readonly Threat[];
  run(): Promise<unknown>;
}

/** An undisturbed run, call by call and path by path. */
interface Look {
  readonly scheduler: Scheduler;
  readonly survey: Survey;
  readonly history: History;
  readonly sample: Sample;
}

function lookOf(scheduler: Scheduler, survey: Survey): Look {
  const history = historyOf(scheduler, survey);
  return { scheduler, survey, history, sample: new Sample(survey.points, history) };
}

class Exploration {
  /** What the searches of orders covered, a sentence for each. */
  readonly coverage: string[] = [];
  readonly #look: Look;
  readonly #jobs: Job[] = [];
  readonly #done = new Set<Job>();
  /** Whether it knows all that there is to try. */
  #isPlanned = false;

  constructor(
    private readonly search: Search,
    scheduler: Scheduler,
    survey: Survey,
    private readonly chosen: ReadonlySet<Threat>,
  ) {
    this.#look = lookOf(scheduler, survey);
  }

  async run(onProgress: (progress: ExploreProgress) => void): Promise<ExploreProgress> {
    const { search } = this;
    const { scheduler, survey, sample } = this.#look;
    const isSound = search.unproved.length === 0;
    // Even a program that fails undisturbed may only be racing itself.
    if (this.chosen.has('itself') && survey.repeats && !survey.trial.cutOff)
      await this.#tryOwnOrders();
    if (isSound) this.#jobs.push(...(await this.#plan(await this.#tryCopies())));
    this.#isPlanned = isSound && !search.stoppedBy;
    const progress = (): ExploreProgress => ({ tried: this.#done.size, total: this.#jobs.length });
    for (const job of this.#jobs.filter((one) => !this.#done.has(one))) {
      if (await search.mustStop()) break;
      await job.run();
      if (!search.stoppedBy) this.#done.add(job);
      onProgress(progress());
    }
    const { obstacle } = Aftermath.of(scheduler, survey);
    if (obstacle) (scheduler.recovery ? search.unproved : this.coverage).push(obstacle);
    if (sample.isPartial) this.coverage.push('Of the like turns of a loop, only a few were tried.');
    return progress();
  }

  scorecard(
    { findings, stoppedBy }: SearchResult,
    hasLooseWork: boolean,
  ): ExploreResult['threats'] {
    const statusOf = (threat: Threat): ThreatStatus => {
      const jobs = this.#jobs.filter((job) => job.threats.includes(threat));
      if (!this.chosen.has(threat)) return 'skipped';
      if (findings.some((finding) => finding.threats.includes(threat))) return 'found';
      const hasSeenAll = this.#isPlanned && stoppedBy !== 'maxPoints' && !hasLooseWork;
      if (!hasSeenAll || !jobs.every((job) => this.#done.has(job))) return 'unfinished';
      return jobs.length > 0 ? 'survived' : 'no-bearing';
    };
    return Object.fromEntries(
      threats.map((threat) => [threat, statusOf(threat)]),
    ) as ExploreResult['threats'];
  }

  get #bound(): Bound {
    const { search } = this;
    const until = search.timeUsed + BOUND.shareOfTime;
    return {
      runs: search.options.isStartingUp ? BOUND.interpretedRuns : BOUND.runs,
      calls: BOUND.calls,
      isLate: () => search.timeUsed > until,
      mustStop: () => search.mustStop(),
    };
  }

  /** Books a search of orders, which has run already. */
  #book(threat: Threat, isWhole: boolean): void {
    const job = { threats: [threat], run: async () => {} };
    if (isWhole && !this.search.stoppedBy) this.#done.add(job);
    this.#jobs.push(job);
  }

  async #tryOwnOrders(): Promise<void> {
    const [{ search }, { scheduler, survey }] = [this, this.#look];
    const explored = await searchOwnOrders(
      search,
      scheduler,
      survey,
      this.#bound,
      search.options.check,
    );
    if (!explored) return;
    this.#book('itself', true);
    this.coverage.push(describeCoverage('its own calls', explored));
  }

  /** Gives the names that keep a second copy out, which other writers are taken to honour too. */
  async #tryCopies(): Promise<ReadonlySet<string>> {
    const [{ search, chosen }, { scheduler, survey, history }] = [this, this.#look];
    const isWanted = chosen.has('copy')
      ? survey.points.some(({ footprints }) => footprints.some(changesFiles))
      : chosen.has('others') && history.mayHoldLock;
    if (!isWanted) return new Set();
    const bound = chosen.has('copy') ? this.#bound : { ...this.#bound, runs: 0 };
    const blurs = async (): Promise<Blurs['list']> => (await blursOf(scheduler, survey.trial)).list;
    const found = await search.unlessErratic(() => interleavingsOf(scheduler, 2, bound, blurs));
    if (chosen.has('copy')) this.#book('copy', found !== undefined);
    if (!found?.explored.serial.length || !chosen.has('copy')) return found?.locks ?? new Set();
    // A check that two serial runs fail is about one run, and says nothing of two.
    let { check } = search.options;
    for (const { result } of found.explored.serial) {
      if ((await applyCheck(check, result, { verdict: 'harmless', damaged: [] })).checkFailure)
        check = undefined;
    }
    await reportProcesses(search, scheduler, found, check);
    this.coverage.push(describeCoverage('two copies', found.explored));
    return found.locks;
  }

  /** The rules take turns, so that a search that runs out of time has tried some of each. */
  async #plan(locks: ReadonlySet<string>): Promise<Job[]> {
    const { scheduler, survey, history, sample } = this.#look;
    const candidates = candidatesFor(history, survey, history.pointsUnder(locks)).map((list) =>
      sample.of(
        list.filter(({ actions }) => this.chosen.has(threatOf(actions))),
        ({ actions, points }) => [`${Object.keys(actions[0])}`, points[0] - 1, points.at(-1)!],
      ),
    );
    const historyIf = async (
      test: (one: Candidate) => unknown,
      other: Scheduler,
    ): Promise<History | undefined> =>
      candidates.flat().some(test)
        ? historyOf(other, await surveyOnce(other, this.search.maxPoints))
        : undefined;
    // A path that is not touched with another seed too was a random one.
    const reseeded = await historyIf(
      ({ guessed }) => guessed,
      scheduler.with({ seed: scheduler.seed + 1 }),
    );
    // A file that the next run reads back is a cache. Nobody else makes one, and a second copy has been tried.
    const next = await historyIf(
      ({ mayBeCache }) => mayBeCache,
      scheduler.with({ start: survey.trial.tree }),
    );
    const isWorthTrying = ({ guessed, mayBeCache }: Candidate): boolean =>
      !guessed || (reseeded!.byPath.has(guessed) && !(mayBeCache && next!.isOnlyRead(guessed)));
    const lists = candidates.map((list) =>
      list.filter(isWorthTrying).map((one): Job => ({
        threats: [threatOf(one.actions)],
        run: () => this.#try(this.#look, one),
      })),
    );
    const listsDirectory = survey.points.some(({ footprints }) =>
      footprints.some(({ call }) => call === 'getdents64'),
    );
    if (listsDirectory && this.chosen.has('platform')) lists.push(this.#platformJobs());
    lists.unshift(this.#crashJobs(), this.#exposureJobs());
    const longest = Math.max(...lists.map(({ length }) => length));
    return Array.from({ length: longest }, (_, turn) =>
      lists.flatMap((list) => list[turn] ?? []),
    ).flat();
  }

  async #judge(
    sweeper: Sweeper,
    given: Result,
    point: number,
    { allows = [], path }: Partial<Candidate>,
  ): Promise<{ result: Result; judgement: CheckedJudgement }> {
    const [{ search }, history] = [this, historyOf(sweeper.scheduler, sweeper.survey)];
    const disturbance: Disturbance = {
      ...{ actions: sweeper.actions, allows, path, point },
      isLog: (one) => history.isLog(one),
      changesOf: (one) => history.touchesOf(one).filter(isChange),
    };
    const { result, judgement } = await sweeper.judgeAt(given, point, disturbance);
    return { result, judgement: await search.settle(result, judgement, search.options.check) };
  }

  #crashJobs(): Job[] {
    const [{ search, chosen }, { scheduler, survey, sample }] = [this, this.#look];
    const crashes = (['kill', 'power'] as const).filter((threat) => chosen.has(threat));
    const points =
      crashes.length > 0 ? crashPoints(survey).filter((point) => sample.has(point - 1)) : [];
    const sweepers = new Map<string, Sweeper>();
    const sweeperOf = async (action: Action, key = JSON.stringify(action)): Promise<Sweeper> =>
      sweepers.get(key) ??
      sweepers.set(key, await Sweeper.create(scheduler, survey, [action])).get(key)!;
    const run = async (): Promise<void> => {
      for await (const moment of momentsOf(scheduler, points)) {
        const { point } = moment;
        for (const [crash, left] of crashesAt(moment, chosen, point === survey.trial.used.points)) {
          if (await search.mustStop()) return;
          const sweeper = await sweeperOf(crash);
          const { result, judgement } = await this.#judge(sweeper, left, point, {
            allows: ['between-steps'],
          });
          if (isFinding(judgement.verdict))
            await search.findings.add(sweeper, { first: point, last: point, result }, judgement);
        }
      }
    };
    return points.length > 0 ? [{ threats: crashes, run }] : [];
  }

  #exposureJobs(): Job[] {
    const [{ search, chosen }, { scheduler, survey, history, sample }] = [this, this.#look];
    const narrowings = chosen.has('hostile') ? narrowingsIn(survey, history) : [];
    const run = async (path: string, point: number): Promise<void> => {
      const trees = [];
      for await (const { fs } of momentsOf(scheduler, [point, point + 1]))
        trees.push(new FinalTree(fs));
      if (isExposed(path, trees[0], trees[1]))
        await search.findings.addExposure(scheduler, survey, path, point, trees);
    };
    return sample
      .of(narrowings, ({ point }) => ['', point])
      .map(({ path, point }) => ({ threats: ['hostile'], run: () => run(path, point) }));
  }

  async #try({ scheduler, survey, sample }: Look, candidate: Candidate): Promise<void> {
    const [{ search }, { actions, points, cause }] = [this, candidate];
    const sweeper = await Sweeper.create(scheduler, survey, actions);
    const gaps: { stretch: Stretch; judgement: CheckedJudgement }[] = [];
    let previous: Stretch | undefined;
    for (let index = 0; index < points.length && !(await search.mustStop());) {
      while (index > 0 && index < points.length - 1 && !sample.has(points[index])) index++;
      let neighbours = 1;
      while (points[index + neighbours] === points[index] + neighbours) neighbours++;
      const found = await sweeper.stretchFrom(points[index], points[index] + neighbours);
      index += found.last - found.first + 1;
      const { result, judgement } = await this.#judge(
        sweeper,
        found.result,
        found.first,
        candidate,
      );
      const [stretch, before] = [{ ...found, result }, previous];
      previous = stretch;
      if (!isFinding(judgement.verdict)) continue;
      if (actions.some(isFault)) {
        await search.findings.add(sweeper, stretch, judgement);
        continue;
      }
      // A gap is shown from the call that opens it to the call that it hurts.
      const gap = gaps.at(-1);
      const continues =
        gap && gap.stretch.last === before?.last && gap.judgement.verdict === judgement.verdict;
      const { first } = continues ? gaps.pop()!.stretch : stretch;
      gaps.push({ stretch: { ...stretch, first }, judgement });
    }
    for (const { stretch, judgement } of gaps)
      await search.findings.add(sweeper, stretch, judgement, cause);
  }

  #platformJobs(): Job[] {
    const [{ search }, { scheduler, survey }] = [this, this.#look];
    const variants: [PlatformName, number, Cause][] = [
      ['unknown-types', scheduler.seed, 'entry-type'],
    ];
    for (let order = 0; order < HASH_ORDERS; order++)
      variants.push(['linux-ext4', scheduler.seed + order, 'listing-order']);
    const run = async (platform: PlatformName, seed: number, cause: Cause): Promise<void> => {
      // The seed also chooses the random bytes, which must not be what differs.
      const isSameSeed = seed === scheduler.seed;
      const reference = resultOf(
        isSameSeed ? survey.trial : await scheduler.with({ seed }).run({ trace: false }),
      );
      const other = scheduler.with({ platform, seed });
      const result = resultOf(await other.run({ trace: false }));
      const { timings } = await blursOf(scheduler, survey.trial);
      const judgement = await search.settle(
        result,
        judgeOnPlatform(result, reference, timings),
        search.options.check,
      );
      if (isFinding(judgement.verdict)) {
        await search.findings.findingFor(
          { threat: 'platform', cause, site: null, judgement },
          async () => ({
            ...{ scheduler: other, result, nearer: { ...reference, name: 'undisturbed' as const } },
            ...{ actions: [], point: null, before: null, after: null },
            ...{ setting: `On ${platform}`, otherwise: 'on its first platform' },
          }),
        );
      } else if (platform === 'linux-ext4' && isSameSeed && this.chosen.has('others')) {
        // Only in hash order can an entry that is added during a listing come in that listing.
        const look = lookOf(other, await surveyOnce(other, search.maxPoints));
        for (const candidate of lateEntries(look.history)) await this.#try(look, candidate);
      }
    };
    return variants.map((variant) => ({ threats: ['platform'], run: () => run(...variant) }));
  }
}
