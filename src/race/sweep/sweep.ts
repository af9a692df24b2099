import { checkAction, type Action } from '../actions/action.ts';
import type { WasiProgram } from '../../wasi/module/compile.ts';
import { checkAmount } from '../../wasi/process/budget.ts';
import { Outcomes } from './outcomes.ts';
import type { SweptFunction } from './run-function.ts';
import { createSubject, describePoints } from './subject.ts';
import { summarize } from './summary.ts';
import type { SweepOptions, SweepResult, SweepStop } from './types.ts';

const DEFAULT_MAX_POINTS = 10_000;
/** Each point of an endless program may take as long as the limits allow. */
const DEFAULT_MAX_POINTS_IF_ENDLESS = 10;
const DEFAULT_MAX_MILLISECONDS = 30_000;
const MAX_KEPT_OUTPUT = 64 * 2 ** 20;
/** How often the event loop gets a turn, so that a Stop can arrive. */
const MILLISECONDS_BETWEEN_PAUSES = 50;

/**
 * Finds every way that a program or a function can go when something happens to its files. It runs
 * once undisturbed, then once for each file system call with the action just before it, and groups
 * equal results. Each run has a fresh copy of `fs`, and the same clock and randomness.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { loadConfigGuest, sweep } from 'stdlab/wasi';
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
 * for (const { dangerous, points, stdout } of outcomes) {
 *   if (dangerous) console.log(points, new TextDecoder().decode(stdout));
 * }
 * ```
 */
export async function sweep(
  program: WasiProgram | SweptFunction,
  options: SweepOptions,
): Promise<SweepResult> {
  const actions = checkSweepOptions(options);
  const { from = 0, maxMilliseconds = DEFAULT_MAX_MILLISECONDS, signal } = options;
  const deadline = performance.now() + maxMilliseconds;
  const subject = await createSubject(program, options);
  const reference = await subject.runUndisturbed({});
  const maxPoints =
    options.maxPoints ?? (reference.cutOff ? DEFAULT_MAX_POINTS_IF_ENDLESS : DEFAULT_MAX_POINTS);

  const outcomes = new Outcomes(reference, actions);
  const totalPoints = reference.used.points;
  const calls = describePoints(reference.trace).slice(0, from + maxPoints);
  const plan = { undisturbed: outcomes.undisturbed, totalPoints, calls };
  options.onStart?.(plan);

  const actionErrors: { point: number; error: string }[] = [];
  const pause = pauser();
  let runs = 0;
  let stoppedBy: SweepStop | null = null;
  for (let point = from; point < totalPoints; point++) {
    await pause();
    if (signal?.aborted) stoppedBy = 'signal';
    else if (runs >= maxPoints) stoppedBy = 'maxPoints';
    else if (performance.now() > deadline) stoppedBy = 'maxMilliseconds';
    else if (outcomes.bytes > MAX_KEPT_OUTPUT) stoppedBy = 'output';
    if (stoppedBy) break;

    const placed = actions.map((action) => ({ before: point, action }));
    const trial = await subject.runDisturbed(reference, placed, { trace: false });
    const missed = trial.actions.length === 0 ? 'the run did not come this far' : undefined;
    const error = missed ?? trial.actions.find((applied) => applied.error)?.error;
    if (error) actionErrors.push({ point, error });
    const outcomeIndex = outcomes.add(point, trial);
    const outcome = outcomes.list[outcomeIndex];
    runs++;
    options.onProgress?.({ point, runs, totalPoints, outcome, outcomeIndex });
  }

  const found = runs === 0 ? [outcomes.undisturbed] : outcomes.list;
  const result = { ...plan, runs, outcomes: found, stoppedBy, actionErrors };
  return { ...result, summary: summarize(result, from) };
}

/** Returns the actions as a list. */
function checkSweepOptions(options: SweepOptions | undefined): Action[] {
  const actions = [options?.action ?? []].flat();
  if (actions.length === 0) {
    throw new TypeError("A sweep needs an action, such as { action: { deleteTree: '/data' } }.");
  }
  actions.forEach(checkAction);
  for (const name of ['from', 'maxPoints', 'maxMilliseconds'] as const) {
    checkAmount(name, options?.[name] ?? 0);
  }
  if (!Number.isInteger(options?.from ?? 0)) throw new RangeError('from must be a whole number.');
  return actions;
}

function pauser(): () => Promise<void> {
  let due = 0;
  return async () => {
    if (performance.now() < due) return;
    await new Promise((resolve) => setTimeout(resolve));
    due = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
  };
}
