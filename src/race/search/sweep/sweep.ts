import { checkAction, checkAmount } from '../../../process/index.ts';
import type { Action, SweptFunction, WasiProgram } from '../../../process/index.ts';
import { checkRuntimeTakes } from '../../../wasi/engine.ts';
import { isFinding } from '../../judge/verdicts.ts';
import { describeAction } from '../../report/action-words.ts';
import { describeSweep } from '../../report/summary.ts';
import { Scheduler } from '../scheduler/scheduler.ts';
import { Search, searchKeys, type SearchOptions, type SearchResult } from '../search.ts';
import { Survey } from '../survey.ts';
import { Outcomes, type Outcome } from './outcomes.ts';
import { Sweeper } from './sweeper.ts';

/** The options of {@link sweep}. */
export interface SweepOptions extends SearchOptions {
  /** What to do before each point in turn. Several actions are done together, in order. */
  readonly action: Action | readonly Action[];
  /** The first point to run, for going on with a sweep that stopped. The default is 0. */
  readonly from?: number;
  /** Called after the undisturbed run, when the points are known. */
  readonly onStart?: (plan: SweepPlan) => void;
  /** Called after each point. */
  readonly onProgress?: (progress: SweepProgress) => void;
}

/** What the undisturbed run showed. */
export interface SweepPlan {
  /** Its result. It has no points. */
  readonly undisturbed: Outcome;
  /** How many file system calls it made. They are the points, numbered from 0. A power cut has one more, after the last. */
  readonly totalPoints: number;
  /** The call at each point as a line of text, as far as the trace and `maxPoints` go. */
  readonly calls: readonly string[];
}

/** The news after one point. */
export interface SweepProgress {
  /** The point that was just covered. */
  readonly point: number;
  /** How many have been covered. */
  readonly runs: number;
  /** How many there are. */
  readonly totalPoints: number;
  /** Where it led. The `points` of this object go on growing. */
  readonly outcome: Outcome;
  /** That outcome's place in the result's `outcomes`. */
  readonly outcomeIndex: number;
}

/** What a sweep found. Plain data, which `structuredClone` and `postMessage` accept. */
export interface SweepResult extends SweepPlan, SearchResult {
  /** How many points were covered, one after another, starting at `from`. Not each needs a run. */
  readonly runs: number;
  /** The distinct results, in the order of their first points. With no runs, the undisturbed one. */
  readonly outcomes: readonly Outcome[];
  /** The points at which the action could not be done, as when its path did not exist. */
  readonly actionErrors: readonly { readonly point: number; readonly error: string }[];
}

export const sweepKeys = [...searchKeys, 'action', 'from', 'onStart'];

/** Each point of an endless program may take as long as the limits allow. */
const DEFAULT_MAX_POINTS_IF_ENDLESS = 10;
const MAX_KEPT_OUTPUT = 64 * 2 ** 20;

/**
 * Tries one action just before each file system call of a program or a function, groups equal
 * results, and gives each a verdict. Each run has a fresh copy of `fs`, and the same clock and
 * randomness.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { sweep } from 'stdlab/race';
 * import { loadConfigGuest } from 'stdlab/wasi';
 *
 * const fs = new FileSystem();
 * fs.root.makePath('etc');
 * for (const name of ['a', 'b']) fs.root.writeFile(`etc/${name}.conf`, `${name} = 1`);
 * const { summary, outcomes } = await sweep(loadConfigGuest.bytes(), {
 *   fs,
 *   args: ['load-config', 'etc'],
 *   action: { deleteTree: '/etc' },
 * });
 * console.log(summary);
 * for (const { points, verdict } of outcomes) console.log(points, verdict);
 * ```
 */
export function sweep(
  program: WasiProgram | SweptFunction,
  options: SweepOptions,
): Promise<SweepResult> {
  return sweepPoints(program, options, true);
}

/** `takesShortcuts` is false only to test them against a run at every point. */
export async function sweepPoints(
  program: WasiProgram | SweptFunction,
  options: SweepOptions,
  takesShortcuts: boolean,
): Promise<SweepResult> {
  const actions = checkSweepOptions(options);
  const search = new Search('sweep', options, sweepKeys);
  const { from = 0 } = options;
  const scheduler = await Scheduler.create(program, options);
  const survey = await Survey.take(scheduler, from + search.maxPoints);
  const { trial } = survey;
  // The power can also go when the program has just ended.
  const afterEnd =
    actions.some((action) => 'powerCut' in action) && trial.used.points > 0 && !trial.cutOff;
  const totalPoints = trial.used.points + Number(afterEnd);
  const maxPoints =
    options.maxPoints ?? (trial.cutOff ? DEFAULT_MAX_POINTS_IF_ENDLESS : search.maxPoints);
  const end = Math.min(totalPoints, Math.ceil(from + maxPoints));

  const calls = survey.points.slice(0, end).flatMap(({ call }) => call?.line ?? []);
  if (afterEnd && calls.length === end - 1) calls.push('the end');
  const outcomes = new Outcomes(trial, search);
  const plan = { undisturbed: outcomes.undisturbed, totalPoints, calls };
  options.onStart?.(plan);

  const actionErrors: { point: number; error: string }[] = [];
  const tookEffect = actions.map(() => false);
  let runs = 0;
  await search.unlessErratic(async () => {
    const sweeper = await Sweeper.create(survey, actions, takesShortcuts);
    while (from + runs < totalPoints && !(await search.mustStop())) {
      search.stoppedBy =
        from + runs >= end ? 'maxPoints' : outcomes.bytes > MAX_KEPT_OUTPUT ? 'output' : null;
      if (search.stoppedBy) break;

      const stretch = await sweeper.stretchFrom(from + runs, end);
      const judged = await sweeper.judgeAt(stretch.result, stretch.last);
      const { outcome, outcomeIndex, judgement } = await outcomes.outcomeOf(judged, sweeper.judge);
      // What a function does differently by itself must not be blamed on the action.
      if (isFinding(outcome.verdict) && survey.repeats)
        await sweeper.report(search.findings, { ...stretch, result: judged.result, judgement });
      stretch.errors.forEach((error, index) => (tookEffect[index] ||= error === null));
      const error = stretch.errors.find((error) => error !== null);
      for (let point = stretch.first; point <= stretch.last; point++) {
        if (point > stretch.first && options.signal?.aborted) break;
        if (error) actionErrors.push({ point, error });
        outcome.points.push(point);
        runs++;
        options.onProgress?.({ point, runs, totalPoints, outcome, outcomeIndex });
      }
    }
  });

  await search.doubt(survey);
  const { obstacle } = survey.aftermath;
  if (obstacle && options.recover) search.unproved.push(obstacle);
  const idle = runs > 0 ? actions[tookEffect.indexOf(false)] : undefined;
  if (idle) {
    const { order } = describeAction(idle);
    search.unproved.push(`The action “${order}” never took effect: ${actionErrors[0].error}.`);
  }
  if (from > 0 && totalPoints > 0 && !search.stoppedBy)
    search.unproved.push(`The sweep left out the points before ${from}.`);
  const list = runs === 0 ? [plan.undisturbed] : outcomes.list;
  const swept = { ...plan, runs, outcomes: list, actionErrors };
  const effort = describeSweep(swept, from, search.stoppedBy);
  return { ...swept, ...(await search.conclude(scheduler, effort)) };
}

/** Returns the actions as a list. */
function checkSweepOptions(options: SweepOptions | undefined): Action[] {
  const actions = [options?.action ?? []].flat();
  if (!options || actions.length === 0) {
    throw new TypeError(
      "A sweep needs an action, such as { action: { deleteTree: '/data' } }. To have them chosen, use explore.",
    );
  }
  actions.forEach(checkAction);
  checkRuntimeTakes(actions, options);
  if (!Number.isInteger(checkAmount('from', options.from ?? 0))) {
    throw new RangeError('from must be a whole number.');
  }
  return actions;
}
