import type { FileSystem } from '../../fs/index.ts';
import {
  applyFromOutside,
  applyWith,
  callAtOnce,
  FixedWorld,
  Gate,
  inProcess,
  invocationOf,
  mergeLimits,
  NESTED_LIMITS,
  resultOfRun,
  secondProgramOf,
  spawnOutsider,
} from '../../process/index.ts';
import type {
  Action,
  ActionResult,
  SecondProgram,
  SecondResult,
  Stage,
  SweptFunction,
  WasiProgram,
} from '../../process/index.ts';
import { execute, prepare, type Prepared, type RunResult } from './execute.ts';
import { checkOptions, hookKeys, processKeys, type RunOptions } from './options.ts';

/**
 * Runs a WASI preview 1 command on a file system. A trap or a limit is a result, not an exception.
 * The program has the thread until it ends, so in a browser call this from a worker.
 *
 * @throws `WasiModuleError` if the program is not such a command.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { listGuest, runWasi } from 'stdlab/wasi';
 *
 * const fs = new FileSystem();
 * fs.root.makePath('data');
 * fs.root.writeFile('data/a.txt', 'hi');
 * const { exitCode, stdout } = await runWasi(listGuest.bytes(), { fs, args: ['list', 'data'] });
 * console.log(exitCode, new TextDecoder().decode(stdout)); // 0 a.txt
 * ```
 */
export async function runWasi(program: WasiProgram, options: RunOptions = {}): Promise<RunResult> {
  checkOptions('runWasi', options, [...processKeys, ...hookKeys]);
  const { actions = [], onAction, preopens, terminal } = options;
  // An action is done in the middle of a call, where nothing can wait for a compiler.
  const prepared = new Map<unknown, Prepared>();
  for (const code of [program, ...actions.map(({ action }) => secondProgramOf(action)?.program)]) {
    if (code && typeof code !== 'function' && !prepared.has(code))
      prepared.set(code, await prepare(code));
  }

  function runSecond(second: SecondProgram, fs: FileSystem): SecondResult {
    const code = second.program ?? program;
    const limits = mergeLimits(NESTED_LIMITS, options.limits);
    const start = { ...invocationOf(second, options), limits, world: FixedWorld.of(1) };
    const isAlive = (pid: number): boolean => pid === (options.fs?.pid ?? 1);
    if (typeof code === 'function')
      return callAtOnce(code as SweptFunction, fs, { ...start, isAlive });
    const gate = (stage: Stage): Gate => new Gate([], stage, { perform: () => ({ error: null }) });
    const settings = { ...start, fs, preopens, terminal, trace: false };
    return execute(prepared.get(code)!, settings, gate, start.world);
  }

  function perform(action: Action, { tree, editor }: Stage): ActionResult {
    const second = secondProgramOf(action);
    if (second) return resultOfRun(inProcess(spawnOutsider(tree()), (fs) => runSecond(second, fs)));
    return { error: editor ? applyWith(editor(), action) : applyFromOutside(tree(), action, true) };
  }

  return execute(prepared.get(program)!, options, (stage) => {
    return new Gate(actions, stage, {
      perform: ({ action }) => perform(action, stage),
      onAction: (applied) => onAction?.(applied, stage.tree),
    });
  });
}
