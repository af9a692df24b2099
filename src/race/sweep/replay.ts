import type { LayerRecord } from '../../fs/index.ts';
import type { WasiProgram } from '../../wasi/module/compile.ts';
import type { RunHooks } from '../../wasi/run/options.ts';
import type { RunResult } from '../../wasi/run/result.ts';
import type { SweptFunction } from './run-function.ts';
import { createSubject, type RepeatOptions } from './subject.ts';

/** The options of {@link replay}. Of the hooks, a function has `actions`, `trace` and `onEnd`. */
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
  const subject = await createSubject(program, options);
  const { actions = [] } = options;
  // The limits of a disturbed run are measured on an undisturbed one.
  const { tree, ...result } = await (actions.length === 0
    ? subject.runUndisturbed(options)
    : subject.runDisturbed(await subject.runUndisturbed({ trace: false }), actions, options));
  options.onEnd?.(tree);
  return result;
}
