import type { Footprint } from '../../../fs/index.ts';
import { isFault, NOT_SHORTENED, type Action } from '../../../process/index.ts';
import { equalBytes } from '../../../text/index.ts';
import type { Disturbance } from '../../judge/allowances.ts';
import type { Judge, Judgement } from '../../judge/judge.ts';
import { isSameResult, resultOf, type Result } from '../../judge/result.ts';
import { Aftermath, type Judged } from '../aftermath.ts';
import { Reach } from '../reach.ts';
import { detached, type Trial } from '../real-run.ts';
import type { Scheduler } from '../scheduler.ts';
import { judgeOfActions } from '../standards.ts';
import type { Survey, SurveyedPoint } from '../survey.ts';

/** Neighbouring points at which an action has one result. */
export interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly result: Result;
  /** For each action, why it could not be done, or null. */
  readonly errors: readonly (string | null)[];
}

/** Fewer may be a program that looks twice to see whether anything has changed. */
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

  private constructor(
    readonly scheduler: Scheduler,
    readonly survey: Survey,
    readonly actions: readonly Action[],
    private readonly takesShortcuts: boolean,
  ) {}

  /** `takesShortcuts` is false only to test them against the whole sweep. */
  static async create(
    scheduler: Scheduler,
    survey: Survey,
    actions: readonly Action[],
    takesShortcuts = true,
  ): Promise<Sweeper> {
    const hasFootprints = scheduler.program.options.runtime !== 'wasmer';
    const sweeper = new Sweeper(
      scheduler,
      survey,
      actions,
      takesShortcuts && hasFootprints && survey.repeats,
    );
    // The run for point 0 can then stand for the order in which the action comes first.
    const standsIn =
      scheduler.startsAtFirstCall &&
      survey.points.length > 0 &&
      !actions.some((action) => isFault(action) || 'run' in action);
    const actionFirst = standsIn ? (await sweeper.#runEarly(0)).trial : undefined;
    sweeper.judge = await judgeOfActions(scheduler, survey.trial, [actions], actionFirst);
    return sweeper;
  }

  judgeAt(result: Result, point: number, disturbance?: Disturbance): Promise<Judged> {
    const judge = (one: Result): Judgement => this.judge.judge(one, disturbance);
    return Aftermath.of(this.scheduler, this.survey).judge(result, this.actions, point, judge);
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
      return { first, last: first, result: this.judge.orders[0], errors };
    }
    const { trial, reach } = this.#early.get(first) ?? (await this.#runAt(first));
    this.#early.delete(first);
    const result = resultOf(trial);
    const errors = this.actions.map((_, index) =>
      index < trial.actions.length ? trial.actions[index].error : 'the run did not come this far',
    );
    let last = first;
    // Where a second process had to wait, its calls came later, and the time that it had was the program's to give.
    const isComparable =
      this.takesShortcuts && !trial.cutOff && !undisturbed.cutOff && !hasWaited(trial);
    while (isComparable && last + 1 < end && this.#canMovePast(last, reach)) last++;
    if (isComparable && last === first) last = await this.#lastOfRepeatedLooks(first, end, result);
    return {
      first,
      last,
      result,
      errors,
    };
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
    const other = resultOf((await this.#runEarly(after)).trial);
    return isSameResult(result, other) && equalBytes(result.stderr, other.stderr)
      ? after - 1
      : first;
  }

  async #runEarly(point: number): Promise<Run> {
    if (!this.#early.has(point)) {
      const { trial, reach } = await this.#runAt(point);
      this.#early.set(point, { trial: detached(trial), reach });
    }
    return this.#early.get(point)!;
  }

  async #runAt(point: number): Promise<Run> {
    // Following an action's calls costs as much as making them, and it mostly makes the same again.
    const known = this.#known;
    const stillHolds =
      known &&
      !this.actions.some((action) => 'run' in action) &&
      known.point <= point &&
      !this.survey.points
        .slice(known.point, point)
        .some(({ footprints }) => footprints.some((one) => known.reach.isAffectedBy(one)));
    const reach = stillHolds ? known.reach : new Reach([], true);
    const actions = this.actions.map((action) => ({ before: point, action }));
    const onStep = (_: unknown, footprints: readonly Footprint[]): void =>
      footprints.forEach(reach.add);
    const trial = await this.scheduler.run({
      actions,
      trace: false,
      ...(!stillHolds && this.takesShortcuts && { onStep }),
    });
    this.#known = { reach, point };
    return { trial, reach };
  }
}

function hasWaited({ turns = [], others }: Trial): boolean {
  return (
    turns.filter(([lane]) => lane > 0).length > others.length || others.some((one) => one?.cutOff)
  );
}

function looksAtDirectory({ footprints }: SurveyedPoint): boolean {
  const uses = footprints.flatMap(({ uses }) => uses);
  return (
    uses.length > 0 && uses.every(({ how, found }) => how === 'look' && found?.kind === 'directory')
  );
}

export function changesFiles({ writes, touchesAll }: Footprint): boolean {
  return writes.length > 0 || touchesAll;
}

export function movesSeveralBytes({ footprints }: SurveyedPoint): boolean {
  const transfers = footprints.filter(
    ({ call, result }) => /^p?(read|write)$/.test(call) && result > 0,
  );
  return transfers.reduce((sum, { result }) => sum + result, 0) > 1;
}
