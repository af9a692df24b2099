import { isFault, type Action } from '../actions/action.ts';
import { NOT_SHORTENED } from '../actions/schedule.ts';
import { Judge, resultOf, type Result } from '../judge/judge.ts';
import { detached, type Subject, type Trial } from '../runs/subject.ts';
import { Reach } from './reach.ts';
import type { Survey, SurveyedPoint } from './survey.ts';

/** Neighbouring points at which an action has one result. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly result: Result;
  /** For each action, why it could not be done, or null. */
  readonly errors: readonly (string | null)[];
  readonly hasLooseWork: boolean;
}

/** Runs one action at the points of one subject, leaving out the runs whose result is known. */
export class Sweeper {
  judge!: Judge;
  /** What the action touches when it comes at `point`. */
  #known: { reach: Reach; point: number } | undefined;
  #atFirstPoint: { trial: Trial; reach: Reach } | undefined;

  private constructor(
    readonly subject: Subject,
    readonly survey: Survey,
    readonly actions: readonly Action[],
    private readonly takesShortcuts: boolean,
  ) {}

  /** `takesShortcuts` is false only to test them against the whole sweep. */
  static async create(
    subject: Subject,
    survey: Survey,
    actions: readonly Action[],
    takesShortcuts = true,
  ): Promise<Sweeper> {
    const hasFootprints = subject.options.runtime !== 'wasmer';
    const sweeper = new Sweeper(
      subject,
      survey,
      actions,
      takesShortcuts && hasFootprints && survey.repeats,
    );
    // The run for point 0 can then stand for the order in which the action comes first.
    if (subject.startsAtFirstCall && survey.points.length > 0 && !actions.some(isFault)) {
      const { trial, reach } = await sweeper.#runAt(0);
      sweeper.#atFirstPoint = { trial: detached(trial), reach };
    }
    const actionFirst = sweeper.#atFirstPoint?.trial;
    sweeper.judge = await Judge.create(subject, survey.trial, [actions], actionFirst);
    return sweeper;
  }

  /** The stretch that starts at a point, and ends before `end` at the latest. */
  async stretchFrom(first: number, end: number): Promise<Stretch> {
    const { points, trial: undisturbed } = this.survey;
    if (
      this.takesShortcuts &&
      this.actions.every((action) => 'short' in action) &&
      !movesSeveralBytes(points[first])
    ) {
      const errors = this.actions.map(() => NOT_SHORTENED);
      return { first, last: first, result: this.judge.orders[0], errors, hasLooseWork: false };
    }
    const { trial, reach } = (first === 0 && this.#atFirstPoint) || (await this.#runAt(first));
    const errors = this.actions.map((_, index) =>
      index < trial.actions.length ? trial.actions[index].error : 'the run did not come this far',
    );
    let last = first;
    const isComparable = this.takesShortcuts && !trial.cutOff && !undisturbed.cutOff;
    while (isComparable && last + 1 < end && this.#canMovePast(last, reach)) last++;
    return {
      first,
      last,
      result: resultOf(trial),
      errors,
      hasLooseWork: trial.hasLooseWork?.() ?? false,
    };
  }

  #canMovePast(point: number, reach: Reach): boolean {
    const [here, next] = this.survey.points.slice(point, point + 2);
    const faults = this.actions.filter(isFault);
    if (faults.some((fault) => !('kill' in fault))) return false;
    const leavesNoMark =
      here.outputBytes === next.outputBytes && !here.footprints.some(changesFiles);
    return (faults.length === 0 || leavesNoMark) && reach.commutesWith(here);
  }

  async #runAt(point: number): Promise<{ trial: Trial; reach: Reach }> {
    // Following an action's calls costs as much as making them, and it mostly makes the same again.
    const known = this.#known;
    const stillHolds =
      known &&
      known.point <= point &&
      !this.survey.points.slice(known.point, point).some((call) => known.reach.isAffectedBy(call));
    const reach = stillHolds ? known.reach : new Reach();
    this.#known = { reach, point };
    const actions = this.actions.map((action) => ({ before: point, action }));
    const onActionFootprint = stillHolds || !this.takesShortcuts ? undefined : reach.add;
    const trial = await this.subject.run(
      { actions, trace: false, onActionFootprint },
      this.survey.trial,
    );
    return { trial, reach };
  }
}

export function changesFiles({ writes, touchesAll }: SurveyedPoint['footprints'][number]): boolean {
  return writes.length > 0 || touchesAll;
}

export function movesSeveralBytes({ footprints }: SurveyedPoint): boolean {
  const transfers = footprints.filter(
    ({ call, result }) => /^p?(read|write)$/.test(call) && result > 0,
  );
  return transfers.reduce((sum, { result }) => sum + result, 0) > 1;
}
