import { FileSystem, formatCall, type LayerRecord } from '../../fs/index.ts';
import type { PlacedAction } from '../actions/action.ts';
import type { WasiProgram } from '../../wasi/module/compile.ts';
import { mergeLimits, type Usage, type WasiLimits } from '../../wasi/process/budget.ts';
import { FixedWorld } from '../../wasi/process/fixed-world.ts';
import { execute, prepare } from '../../wasi/run/execute.ts';
import { checkOptions, type ProcessOptions, type RunHooks } from '../../wasi/run/options.ts';
import type { RunResult } from '../../wasi/run/result.ts';
import { formatWasiCall } from '../../wasi/trace/format.ts';
import type { WasiCall } from '../../wasi/trace/wasi-call.ts';
import { runFunction, type SweptFunction } from './run-function.ts';

/** What every run of a sweep or a replay starts from. */
export interface RepeatOptions extends ProcessOptions {
  /** Chooses the random bytes, which are the same in every run. The default is 0. */
  readonly seed?: number;
}

/** A run and the files that it left. */
export interface Trial extends RunResult<WasiCall | LayerRecord> {
  readonly tree: FileSystem;
}

/** A program or a function, ready to be run any number of times from the same start. */
export interface Subject {
  runUndisturbed(hooks: RunHooks): Promise<Trial>;
  runDisturbed(
    undisturbed: Trial,
    actions: readonly PlacedAction[],
    hooks: RunHooks,
  ): Promise<Trial>;
}

/** Counted limits come before the clock's, as only they cut a run at the same place each time. */
const UNDISTURBED_LIMITS = { steps: 500_000_000, calls: 200_000, outputBytes: 16 * 2 ** 20 };
const LEAST_DISTURBED_LIMITS = { steps: 20_000_000, calls: 10_000, outputBytes: 2 ** 20 };
const HEADROOM = 20;

/** A program that hangs may do so at a thousand points, so each gets a multiple of a normal run. */
function disturbedLimits({ used, cutOff }: Trial): WasiLimits {
  if (cutOff) return UNDISTURBED_LIMITS;
  const limitOf = (name: keyof typeof UNDISTURBED_LIMITS): number =>
    Math.max(LEAST_DISTURBED_LIMITS[name], HEADROOM * used[name]);
  return { steps: limitOf('steps'), calls: limitOf('calls'), outputBytes: limitOf('outputBytes') };
}

export async function createSubject(
  code: WasiProgram | SweptFunction,
  options: RepeatOptions,
): Promise<Subject> {
  checkOptions(options);
  const { args, env, stdin, preopens, terminal, runtime, seed = 0 } = options;
  // Taken at once, since the caller's may change while the sweep yields.
  const original = options.fs?.copy() ?? new FileSystem({ clock: () => new FixedWorld(0).now() });
  const prepared = typeof code === 'function' ? undefined : await prepare(code);

  async function run(hooks: RunHooks, limits: Usage): Promise<Trial> {
    const world = new FixedWorld(seed);
    const fs = original.copy({ clock: () => world.now() });
    if (!prepared) {
      return { ...(await runFunction(code as SweptFunction, fs, world, limits, hooks)), tree: fs };
    }
    let tree = fs;
    const onEnd = (final: FileSystem): void => void (tree = final);
    const start = { fs, args, env, stdin, preopens, terminal, runtime, limits };
    return { ...execute(prepared, { ...hooks, ...start, onEnd }, world), tree };
  }

  return {
    runUndisturbed: (hooks) => run(hooks, mergeLimits(UNDISTURBED_LIMITS, options.limits)),
    runDisturbed: (undisturbed, actions, hooks) =>
      run({ ...hooks, actions }, mergeLimits(disturbedLimits(undisturbed), options.limits)),
  };
}

/** One line for each file system call of a trace. */
export function describePoints(trace: Trial['trace']): string[] {
  return trace.flatMap((call) => {
    if ('layer' in call) return call.layer === 'raw' ? [formatCall(call)] : [];
    return call.point === null ? [] : [formatWasiCall(call)];
  });
}
