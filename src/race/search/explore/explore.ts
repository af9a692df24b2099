import type { PlatformName } from '../../../fs/index.ts';
import type { WasiProgram } from '../../../wasi/engine.ts';
import { isFault } from '../../../process/actions/action.ts';
import { applyCheck, type CheckedJudgement } from '../../judge/check.ts';
import { FinalTree } from '../../judge/final-tree.ts';
import { isFinding, resultOf, verdictAlone } from '../../judge/judge.ts';
import { judgeOnPlatform } from '../../judge/platform.ts';
import { Timings } from '../../judge/timings.ts';
import type { Cause } from '../../report/causes.ts';
import { Findings } from '../../report/findings.ts';
import { conclusionOf, describeStop } from '../../report/summary.ts';
import { counted } from '../../../process/words.ts';
import { nextTurn } from '../../../process/globals.ts';
import { checkRunOptions } from '../../programs/options.ts';
import type { SweptFunction } from '../../programs/run-function.ts';
import { Subject } from '../../programs/subject.ts';
import { checkSearchOptions, DEFAULT_MAX_POINTS, doubtsAbout, LOOSE_WORK } from '../search.ts';
import { Pace, type SearchOptions, type SearchResult, type SweepStop } from '../search.ts';
import { takeSurvey, type Survey } from '../survey.ts';
import { Sweeper, type Stretch } from '../sweep/sweeper.ts';
import { candidatesFor, lateEntries, type Candidate } from './candidates.ts';
import { isWorthReporting } from './excuses.ts';
import { History } from './history.ts';
import { findLocks } from './locks.ts';

/** The options of {@link explore}. All may be left out. */
export interface ExploreOptions extends SearchOptions {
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
}

/** One order may happen to be the same as the program's own, or to hide its fault. */
const HASH_ORDERS = 3;
/** About every second one swaps two given calls that overlap. */
const CALL_ORDERS = 8;

/**
 * Looks for races without being told where. From an undisturbed run it derives the actions that could
 * matter to the paths that the program touches, faults included, and tries each where it could. A
 * program that lists a directory is also run on `linux-ext4` and `unknown-types`.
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
  checkSearchOptions(options);
  const warnings = checkRunOptions('explore', options);
  if (options.runtime === 'wasmer') {
    throw new TypeError(
      "explore cannot see which files Wasmer's own calls touch. Give sweep an action instead.",
    );
  }
  const exploration = new Exploration(options);
  const subject = await Subject.create(program, options);
  const survey = await takeSurvey(subject, options.maxPoints ?? DEFAULT_MAX_POINTS);
  const totalPoints = survey.trial.used.points;
  const unproved = await doubtsAbout(survey, options.check);

  const jobs = unproved.length > 0 ? [] : await exploration.plan(subject, survey);
  let tried = 0;
  for (const job of jobs) {
    await job();
    if (exploration.stoppedBy) break;
    tried++;
    options.onProgress?.({ tried, total: jobs.length });
  }

  const isPartial = jobs.length > 0 && survey.points.length < totalPoints;
  const stoppedBy = exploration.stoppedBy ?? (isPartial ? 'maxPoints' : null);
  if (subject.isFunction) await nextTurn();
  if (exploration.hasLooseWork || survey.trial.hasLooseWork?.()) unproved.push(LOOSE_WORK);
  if (stoppedBy) unproved.push(describeStop('search', stoppedBy));
  if (unproved.length === 0 && jobs.length === 0) {
    unproved.push('The program opens, lists and changes nothing, so there was no action to try.');
  }

  const runsMade = exploration.subjects.reduce((sum, one) => sum + one.runsMade, subject.runsMade);
  const findings = exploration.findings.worstFirst();
  const result = {
    findings,
    unproved,
    warnings,
    stoppedBy,
    runsMade,
    totalPoints,
    tried,
    total: jobs.length,
  };
  const share = tried < jobs.length ? `${tried} of ` : '';
  const effort = `Tried ${share}${counted(jobs.length, 'disturbance')} among ${counted(totalPoints, 'file system call')}, in ${counted(runsMade, 'run')}.`;
  return {
    ...result,
    summary: [...(jobs.length > 0 ? [effort] : []), ...conclusionOf(result)].join(' '),
  };
}

type Job = () => Promise<void>;

/** An undisturbed run, call by call and path by path. */
interface Look {
  readonly survey: Survey;
  readonly history: History;
}

class Exploration {
  readonly findings: Findings;
  /** Those on other platforms, or with other seeds. */
  readonly subjects: Subject[] = [];
  stoppedBy: SweepStop | null = null;
  hasLooseWork = false;
  readonly #pace: Pace;

  constructor(private readonly options: ExploreOptions) {
    this.findings = new Findings(options, true);
    this.#pace = new Pace(options);
  }

  /** The rules take turns, so that a search that runs out of time has tried some of each. */
  async plan(subject: Subject, survey: Survey): Promise<Job[]> {
    const history = new History(new FinalTree(subject.start), survey.points);
    const locks = await findLocks(subject, survey, history.holds(), () => this.#mustStop());
    const candidates = candidatesFor(history, survey, locks);
    const hasGuesses = candidates.flat().some(({ guessed }) => guessed);
    const reseeded = hasGuesses ? await this.#historyWithOtherSeed(subject) : history;
    const lists = candidates.map((list) =>
      list
        .filter(({ guessed }) => !guessed || reseeded.byPath.has(guessed))
        .map(
          (candidate): Job =>
            () =>
              this.#try(subject, { survey, history }, candidate),
        ),
    );
    const listsDirectory = survey.points.some(({ footprints }) =>
      footprints.some(({ call }) => call === 'getdents64'),
    );
    if (listsDirectory) lists.push(this.#platformJobs(subject, survey));
    if (survey.trial.hasOverlap) lists.push(this.#callOrderJobs(subject, survey));
    const longest = Math.max(...lists.map(({ length }) => length));
    return Array.from({ length: longest }, (_, turn) =>
      lists.flatMap((list) => list[turn] ?? []),
    ).flat();
  }

  /** A path that is not touched in this run too was a random one. */
  async #historyWithOtherSeed(subject: Subject): Promise<History> {
    const other = subject.on(subject.start.platform.name, (this.options.seed ?? 0) + 1);
    this.subjects.push(other);
    return (await this.#look(other)).history;
  }

  async #look(subject: Subject): Promise<Look> {
    const survey = await takeSurvey(subject, this.options.maxPoints ?? DEFAULT_MAX_POINTS);
    return { survey, history: new History(new FinalTree(subject.start), survey.points) };
  }

  async #mustStop(): Promise<boolean> {
    this.stoppedBy ??= await this.#pace.reasonToStop();
    return this.stoppedBy !== null;
  }

  async #try(subject: Subject, { survey, history }: Look, candidate: Candidate): Promise<void> {
    if (await this.#mustStop()) return;
    const { actions, points, cause } = candidate;
    const sweeper = await Sweeper.create(subject, survey, actions);
    const gaps: { stretch: Stretch; judgement: CheckedJudgement }[] = [];
    for (let index = 0; index < points.length && !(await this.#mustStop());) {
      let neighbours = 1;
      while (points[index + neighbours] === points[index] + neighbours) neighbours++;
      const stretch = await sweeper.stretchFrom(points[index], points[index] + neighbours);
      index += stretch.last - stretch.first + 1;
      this.hasLooseWork ||= stretch.hasLooseWork;
      const { result } = stretch;
      const judgement = await applyCheck(this.options.check, result, sweeper.judge.judge(result));
      if (!isWorthReporting(judgement, candidate, stretch, sweeper.judge, history)) continue;
      if (actions.some(isFault)) {
        await this.findings.add(sweeper, stretch, judgement);
        continue;
      }
      // A gap is shown from the call that opens it to the call that it hurts.
      const gap = gaps.at(-1);
      const continues =
        gap?.stretch.last === stretch.first - 1 && gap.judgement.verdict === judgement.verdict;
      const { first } = continues ? gaps.pop()!.stretch : stretch;
      gaps.push({ stretch: { ...stretch, first }, judgement });
    }
    for (const { stretch, judgement } of gaps)
      await this.findings.add(sweeper, stretch, judgement, cause);
  }

  /** Another seed also gives other random bytes, so only a failure shows that the order mattered. */
  #callOrderJobs(subject: Subject, { trial }: Survey): Job[] {
    const { seed = 0, check } = this.options;
    return Array.from({ length: CALL_ORDERS }, (_, index) => async () => {
      if (await this.#mustStop()) return;
      const other = subject.on(subject.start.platform.name, seed + 1 + index);
      this.subjects.push(other);
      const result = resultOf(await other.run({ trace: false }, trial));
      const alone = verdictAlone(result);
      const verdict = alone === 'reported' ? 'spurious' : alone;
      const judgement = await applyCheck(check, result, { verdict, damaged: [] });
      if (!isFinding(judgement.verdict)) return;
      const nearer = { ...resultOf(trial), name: 'undisturbed' as const };
      await this.findings.addUndisturbed('call-order', judgement, {
        subject: other,
        result,
        nearer,
      });
    });
  }

  #platformJobs(subject: Subject, survey: Survey): Job[] {
    const { seed = 0 } = this.options;
    const variants: [PlatformName, number, Cause][] = [['unknown-types', seed, 'entry-type']];
    for (let order = 0; order < HASH_ORDERS; order++)
      variants.push(['linux-ext4', seed + order, 'listing-order']);
    return variants.map(([platform, variantSeed, cause]) => async () => {
      if (await this.#mustStop()) return;
      // The seed also chooses the random bytes, which must not be what differs.
      const reseeded = subject.on(subject.start.platform.name, variantSeed);
      const other = subject.on(platform, variantSeed);
      this.subjects.push(reseeded, other);
      const reference = resultOf(
        variantSeed === seed ? survey.trial : await reseeded.run({ trace: false }, survey.trial),
      );
      const result = resultOf(await other.run({ trace: false }, survey.trial));
      const judgement = await applyCheck(
        this.options.check,
        result,
        judgeOnPlatform(result, reference, await Timings.of(subject, survey.trial)),
      );
      if (isFinding(judgement.verdict)) {
        const nearer = { ...reference, name: 'undisturbed' as const };
        await this.findings.addUndisturbed(cause, judgement, { subject: other, result, nearer });
      } else if (platform === 'linux-ext4' && variantSeed === seed)
        await this.#tryLateEntries(other);
    });
  }

  /** Only in hash order can an entry that is added during a listing come in that listing. */
  async #tryLateEntries(subject: Subject): Promise<void> {
    const look = await this.#look(subject);
    for (const candidate of lateEntries(look.history)) await this.#try(subject, look, candidate);
  }
}
