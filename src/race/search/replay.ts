import type { LayerRecord } from '../../fs/index.ts';
import { resultOfRun } from '../../process/index.ts';
import type { SecondResult, SweptFunction, WasiProgram } from '../../process/index.ts';
import { checkOptions, hookKeys } from '../../wasi/engine.ts';
import type { RunHooks, RunResult, WasiCall } from '../../wasi/engine.ts';
import type { RepeatOptions } from '../programs/program.ts';
import { exploreKeys } from './explore/explore.ts';
import { programsOf, type Peer } from './orders/interleave.ts';
import { checkSchedule, type Schedule } from './scheduler/schedule.ts';
import { Scheduler } from './scheduler/scheduler.ts';
import { sweepKeys } from './sweep/sweep.ts';

/** The options of {@link replay}. A function has all the hooks but `onCall`. */
export interface ReplayOptions extends RepeatOptions, RunHooks {
  /** Who goes when, as a finding's `schedule` says. */
  readonly schedule?: Schedule;
}

/** What the first process did, and how the others went. */
export interface ReplayResult<Call> extends RunResult<Call> {
  /** The further processes that started, in order. */
  readonly others: readonly SecondResult[];
}

/**
 * One run just as a search makes it: on a copy of `fs`, with the clock and randomness fixed.
 * Give it the sweep's options and `actions: [{ before: point, action }]` to see that point again,
 * or a finding's `schedule`. For {@link interleave}, give the same list of programs. The trace of a
 * function has the records of all three layers.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { replay } from 'stdlab/race';
 * import { formatWasiCall, listGuest } from 'stdlab/wasi';
 *
 * const fs = new FileSystem();
 * fs.root.makePath('data');
 * const { trace } = await replay(listGuest.bytes(), {
 *   fs,
 *   args: ['list', 'data'],
 *   actions: [{ before: 1, action: { deleteTree: '/data' } }],
 * });
 * const failed = trace.filter((call) => call.name === 'fd_readdir').map(formatWasiCall);
 * console.log(failed[0]); // fd_readdir(fd=4, size=1024, cookie=0) = ENOENT
 * ```
 */
export function replay(
  code: SweptFunction,
  options?: ReplayOptions,
): Promise<ReplayResult<LayerRecord>>;
export function replay(
  peers: readonly Peer[],
  options?: ReplayOptions,
): Promise<ReplayResult<WasiCall | LayerRecord>>;
export function replay(
  program: WasiProgram,
  options?: ReplayOptions,
): Promise<ReplayResult<WasiCall>>;
export async function replay(
  program: WasiProgram | SweptFunction | readonly Peer[],
  options: ReplayOptions = {},
): Promise<ReplayResult<unknown>> {
  // A replay is often given a search's options whole.
  checkOptions('replay', options, [...sweepKeys, ...exploreKeys, ...hookKeys, 'schedule']);
  const { actions = [], schedule, trace = true } = options;
  if (schedule !== undefined) checkSchedule(schedule);
  const arePeers = Array.isArray(program);
  const scheduler = await Scheduler.create(arePeers ? programsOf(program) : program, options);
  // As in a search, the undisturbed run sets the limits of the others.
  if ((actions.length > 0 || schedule) && !arePeers) await scheduler.run();
  const { onStdout, onStderr, onCall, onAction, onTrap } = options;
  const hooks = { onStdout, onStderr, onCall, onAction, onTrap };
  const trial = await scheduler.run({ ...hooks, actions, schedule, trace });
  options.onEnd?.(trial.tree.fs);
  const [own, ...others] = trial.processes.flatMap((one) => (one ? resultOfRun(one).second! : []));
  return { ...own, trace: trial.trace, actions: trial.actions, used: trial.used, others };
}
