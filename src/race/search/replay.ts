import type { LayerRecord } from '../../fs/index.ts';
import type { WasiProgram } from '../../wasi/engine.ts';
import {
  checkRunOptions,
  type RepeatOptions,
  type RunHooks,
  type RunResult,
} from '../programs/options.ts';
import type { SweptFunction } from '../programs/run-function.ts';
import { Subject } from '../programs/subject.ts';

/** The options of {@link replay}. A function has all the hooks but `onCall`. */
export interface ReplayOptions extends RepeatOptions, RunHooks {}

/**
 * One run just as {@link sweep} makes it: on a copy of `fs`, with the clock and randomness fixed.
 * Give it the sweep's options and `actions: [{ before: point, action }]` to see that point again,
 * with its trace. The trace of a function has the records of all three layers.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { formatWasiCall, listGuest, replay } from 'stdlab/wasi';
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
): Promise<RunResult<LayerRecord>>;
export function replay(program: WasiProgram, options?: ReplayOptions): Promise<RunResult>;
export async function replay(
  program: WasiProgram | SweptFunction,
  options: ReplayOptions = {},
): Promise<RunResult<unknown>> {
  checkRunOptions('replay', options);
  const { actions: placed = [], trace, onStdout, onStderr, onCall, onAction } = options;
  const subject = await Subject.create(
    program,
    options,
    placed.map(({ action }) => action),
  );
  const undisturbed = placed.length > 0 ? await subject.run({ trace: false }) : undefined;
  const hooks = { actions: placed, trace, onStdout, onStderr, onCall, onAction };
  const trial = await subject.run(hooks, undisturbed);
  options.onEnd?.(trial.tree);
  const { exitCode, trap, cutOff, stdout, stderr, actions, used } = trial;
  return { exitCode, trap, cutOff, stdout, stderr, trace: trial.trace, actions, used };
}
