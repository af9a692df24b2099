import type { Footprint } from '../../../fs/index.ts';
import { isCrash, isFault, NOT_SHORTENED, type Action } from '../../../process/index.ts';
import { equalBytes } from '../../../text/helpers.ts';
import type { ChosenAction } from '../../judge/allowances.ts';
import { changesFiles } from '../../judge/history.ts';
import type { Judge } from '../../judge/judge.ts';
import { isSameResult, type Result } from '../../judge/result.ts';
import { describeEvent } from '../../report/action-words.ts';
import type { Cause } from '../../report/causes.ts';
import { diagnose } from '../../report/diagnosis.ts';
import type { CallSite } from '../../report/finding.ts';
import type { Findings } from '../../report/findings.ts';
import type { Judged } from './aftermath.ts';
import { Reach } from '../scheduler/reach.ts';
import { callsOf, type Trial } from '../scheduler/real-run.ts';
import { judgeOfActions, placedAt } from './standards.ts';
import type { Survey, SurveyedPoint } from '../survey.ts';
import { threatOf } from '../threats.ts';

/** Neighbouring points at which an action has one result. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly result: Result;
  /** For each action, why it could not be done, or null. */
  readonly errors: readonly (string | null)[];
}

/** Such points, with the verdict on them. */
export type JudgedStretch = Omit<Stretch, 'errors'> & Judged;

/** A program may look a few times to see whether anything has changed, and then each look counts. */
const LEAST_REPEATED_LOOKS = 8;

interface Run {
  readonly trial: Trial;
  readonly reach: Reach;
}

/** Runs one action at the points of one program, leaving out the runs whose result is known. */
export class Sweeper {
  judge!: Judge;
  /** What the action touches when it comes at `point`. */
  #known: { reach: Reach; point: number } | undefined;
  /** Runs that were made before their turn, by their point. */
  readonly #early = new Map<number, Run>();
  /** The fault that was last reported. */
  #latest: { last: number; cause: Cause; site: CallSite | null } | undefined;

  private constructor(
    readonly survey: Survey,
    readonly actions: readonly Action[],
    private readonly takesShortcuts: boolean,
  ) {}

  /** `mayTakeShortcuts` is false only to test them against the whole sweep. */
  static async create(
    survey: Survey,
    actions: readonly Action[],
    mayTakeShortcuts = true,
  ): Promise<Sweeper> {
    const { scheduler, points, repeats } = survey;
    const hasFootprints = scheduler.program.options.runtime !== 'wasmer';
    const sweeper = new Sweeper(survey, actions, mayTakeShortcuts && hasFootprints && repeats);
    // The run for point 0 can then stand for the order in which the action comes first.
    const onlyEdits = !actions.some((action) => isFault(action) || 'run' in action);
    const standsIn = onlyEdits && scheduler.startsAtFirstCall && points.length > 0;
    const actionFirst = standsIn ? await sweeper.#runEarly(0) : undefined;
    sweeper.judge = await judgeOfActions(survey, [actions], actionFirst);
    return sweeper;
  }

  /** `rule` is what `explore` knows of the action, if it chose it. */
  judgeAt(
    result: Result,
    point: number,
    rule?: Pick<ChosenAction, 'allows' | 'path'>,
  ): Promise<Judged> {
    const { survey, actions } = this;
    const chosen = rule && { ...rule, actions, point, history: survey.history };
    return survey.aftermath.judge(this.judge, result, actions, point, chosen);
  }

  /** Makes a finding of a bad stretch. If `explore` chose the action, `rule` says what it was looking for. */
  async report(
    findings: Findings,
    stretch: JudgedStretch,
    rule?: { cause?: Cause },
  ): Promise<void> {
    const { survey, actions } = this;
    // The action could be put off no further than the call that it hurts, so that is its point.
    const { first, last: point, result, judgement } = stretch;
    const run = { actions, point, result, judgement, survey };
    const { root = point, ...diagnosis } = diagnose(run, rule?.cause);
    // One gap in the program often spans several calls, and is still one fault. A rule is about one gap.
    const latest = rule || this.#latest?.last === first - 1 ? this.#latest : undefined;
    const continues = latest?.cause === diagnosis.cause && !actions.some(isFault);
    const site = continues ? latest.site : survey.siteAt(root);
    this.#latest = { last: point, cause: diagnosis.cause, site };
    const bad = {
      ...run,
      ...diagnosis,
      site,
      scheduler: survey.scheduler,
      threat: threatOf(actions),
      nearer: this.judge.nearest(result),
      setting: `After ${describeEvent(actions)}`,
      // The calls inside a stretch have nothing to do with the action, so those at its ends are shown.
      before: survey.siteAt(first - 1),
    };
    const after = async (): Promise<CallSite | null> =>
      survey.siteAt(point, await this.#callAfter(point));
    const finding = await findings.add(bad, after);
    for (let covered = first; covered <= point; covered++) finding.points.push(covered);
  }

  /** The stretch that starts at a point, and ends before `end` at the latest. */
  async stretchFrom(first: number, end: number): Promise<Stretch> {
    const { points, trial: undisturbed } = this.survey;
    const onlyShortens = this.actions.every((action) => 'short' in action);
    if (this.takesShortcuts && onlyShortens && !movesSeveralBytes(points[first])) {
      const errors = this.actions.map(() => NOT_SHORTENED);
      return { first, last: first, result: undisturbed, errors };
    }
    const { trial, reach } = this.#early.get(first) ?? (await this.#runAt(first));
    this.#early.delete(first);
    const errors = this.actions.map((_, index) =>
      index < trial.actions.length ? trial.actions[index].error : 'the run did not come this far',
    );
    let last = first;
    // A second process that had to wait made its calls later than this point, so they cannot be moved.
    const isComparable =
      this.takesShortcuts && !trial.cutOff && !undisturbed.cutOff && !hasWaited(trial);
    while (isComparable && last + 1 < end && this.#canMovePast(last, reach)) last++;
    if (isComparable && last === first) last = await this.#lastOfRepeatedLooks(first, end, trial);
    return { first, last, result: trial, errors };
  }

  /** How the call at a point goes after the action. It takes a run, which stops there. */
  async #callAfter(point: number): Promise<string | undefined> {
    const { scheduler, points } = this.survey;
    if (this.actions.some(isCrash)) return `${points[point]?.call?.name ?? 'a call'}, never made`;
    const actions = [...placedAt(point, this.actions), ...placedAt(point + 1, [{ kill: true }])];
    const { trace } = await scheduler.run({ actions, trace: true });
    return callsOf(trace, point, point + 1)[0]?.line;
  }

  #canMovePast(point: number, reach: Reach): boolean {
    const [here, next] = this.survey.points.slice(point, point + 2);
    const faults = this.actions.filter(isFault);
    if (faults.some((fault) => !('kill' in fault))) return false;
    const leavesNoMark =
      here.outputBytes === next.outputBytes && !here.footprints.some(changesFiles);
    return (faults.length === 0 || leavesNoMark) && !reach.meets(new Reach(here.footprints, true));
  }

  /**
   * Python asks about a directory on its path for each import, and any action there changes the answer.
   * If it has one result at both ends of such a row of calls, it is taken to have that in between.
   */
  async #lastOfRepeatedLooks(first: number, end: number, result: Result): Promise<number> {
    const { points } = this.survey;
    const model = points[first - 1];
    if (!model?.call || !looksAtDirectory(model) || this.actions.some(isFault)) return first;
    const repeats = ({ call, outputBytes }: SurveyedPoint): boolean =>
      call?.line === model.call!.line && outputBytes === model.outputBytes;
    let after = first;
    while (after < end && repeats(points[after])) after++;
    if (after === end || after - first < LEAST_REPEATED_LOOKS) return first;
    const other = await this.#runEarly(after);
    const isSame = isSameResult(result, other) && equalBytes(result.stderr, other.stderr);
    return isSame ? after - 1 : first;
  }

  async #runEarly(point: number): Promise<Trial> {
    if (!this.#early.has(point)) this.#early.set(point, await this.#runAt(point));
    return this.#early.get(point)!.trial;
  }

  async #runAt(point: number): Promise<Run> {
    // Taking an action's footprints doubles its cost. They stay the same until the program changes what it touches.
    const known = this.#known;
    const stillHolds =
      known &&
      !this.actions.some((action) => 'run' in action) &&
      known.point <= point &&
      !this.survey.points
        .slice(known.point, point)
        .some(({ footprints }) => footprints.some((one) => known.reach.isAffectedBy(one)));
    const reach = stillHolds ? known.reach : new Reach([], true);
    const add = (_: unknown, footprints: readonly Footprint[]): void =>
      footprints.forEach(reach.add);
    const onStep = this.takesShortcuts && !stillHolds ? add : undefined;
    const trial = await this.survey.scheduler.run({
      actions: placedAt(point, this.actions),
      onStep,
    });
    this.#known = { reach, point };
    return { trial, reach };
  }
}

function hasWaited({ turns = [], processes: [, ...others] }: Trial): boolean {
  const hasResumed = turns.filter(([lane]) => lane > 0).length > others.length;
  return hasResumed || others.some((one) => one?.cutOff);
}

function looksAtDirectory({ footprints }: SurveyedPoint): boolean {
  const uses = footprints.flatMap(({ uses }) => uses);
  return (
    uses.length > 0 && uses.every(({ how, found }) => how === 'look' && found?.kind === 'directory')
  );
}

export function movesSeveralBytes({ footprints }: SurveyedPoint): boolean {
  const transfers = footprints.filter(
    ({ call, result }) => /^p?(read|write)$/.test(call) && result > 0,
  );
  return transfers.reduce((sum, { result }) => sum + result, 0) > 1;
}
