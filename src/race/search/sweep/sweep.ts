import { checkAmount, type WasiProgram } from '../../../wasi/engine.ts';
import { checkAction, type Action } from '../../../process/actions/action.ts';
import { describeAction } from '../../report/action-words.ts';
import { isFinding, resultOf } from '../../judge/judge.ts';
import { Findings } from '../../report/findings.ts';
import { describeStop, summarizeSweep } from '../../report/summary.ts';
import { nextTurn } from '../../../process/globals.ts';
import { checkRunOptions } from '../../programs/options.ts';
import type { SweptFunction } from '../../programs/run-function.ts';
import { Subject } from '../../programs/subject.ts';
import { Outcomes } from './outcomes.ts';
import { checkSearchOptions, DEFAULT_MAX_POINTS, doubtsAbout, LOOSE_WORK } from '../search.ts';
import { Pace, type SweepStop } from '../search.ts';
import { takeSurvey } from '../survey.ts';
import { Sweeper } from './sweeper.ts';
import type { SweepOptions, SweepResult } from './types.ts';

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
  const warnings = checkRunOptions('sweep', options);
  const { from = 0, check } = options;
  const pace = new Pace(options);
  const subject = await Subject.create(program, options, actions);
  const survey = await takeSurvey(subject, from + (options.maxPoints ?? DEFAULT_MAX_POINTS));
  const { trial } = survey;
  const totalPoints = trial.used.points;
  const maxPoints =
    options.maxPoints ?? (trial.cutOff ? DEFAULT_MAX_POINTS_IF_ENDLESS : DEFAULT_MAX_POINTS);
  const end = Math.min(totalPoints, Math.ceil(from + maxPoints));

  const sweeper = await Sweeper.create(subject, survey, actions, takesShortcuts);
  const outcomes = new Outcomes(sweeper.judge, resultOf(trial), check);
  const findings = new Findings(options);
  const calls = survey.points.slice(0, end).flatMap(({ call }) => call?.line ?? []);
  const plan = { undisturbed: outcomes.undisturbed, totalPoints, calls };
  options.onStart?.(plan);

  const actionErrors: { point: number; error: string }[] = [];
  const tookEffect = actions.map(() => false);
  let [runs, hasLooseWork] = [0, false];
  let stoppedBy: SweepStop | null = null;
  while (from + runs < totalPoints) {
    stoppedBy = await pace.reasonToStop();
    stoppedBy ??=
      from + runs >= end ? 'maxPoints' : outcomes.bytes > MAX_KEPT_OUTPUT ? 'output' : null;
    if (stoppedBy) break;

    const stretch = await sweeper.stretchFrom(from + runs, end);
    const { outcome, index: outcomeIndex, judgement } = await outcomes.outcomeOf(stretch.result);
    // What a function does differently by itself must not be blamed on the action.
    if (isFinding(outcome.verdict) && survey.repeats)
      await findings.add(sweeper, stretch, judgement);
    hasLooseWork ||= stretch.hasLooseWork;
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

  if (subject.isFunction) await nextTurn();
  const unproved = await doubtsAbout(survey, check);
  if (hasLooseWork || trial.hasLooseWork?.()) unproved.push(LOOSE_WORK);
  const idle = runs > 0 ? actions[tookEffect.indexOf(false)] : undefined;
  if (idle) {
    unproved.push(
      `The action “${describeAction(idle).order}” never took effect: ${actionErrors[0].error}.`,
    );
  }
  if (stoppedBy) unproved.push(describeStop('sweep', stoppedBy));
  else if (runs < totalPoints) unproved.push(`The sweep left out the points before ${from}.`);

  const result = {
    ...plan,
    runs,
    runsMade: subject.runsMade,
    outcomes: runs === 0 ? [plan.undisturbed] : outcomes.list,
    findings: findings.worstFirst(),
    unproved,
    warnings,
    stoppedBy,
    actionErrors,
  };
  return { ...result, summary: summarizeSweep(result, from) };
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
  checkSearchOptions(options);
  if (!Number.isInteger(checkAmount('from', options.from ?? 0))) {
    throw new RangeError('from must be a whole number.');
  }
  return actions;
}
