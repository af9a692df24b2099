import { execute, type Stage, type WasiProgram } from '../engine.ts';
import { Schedule } from '../../process/actions/gate.ts';
import { Actor } from '../../race/programs/actor.ts';
import { checkRunOptions, type RunOptions, type RunResult } from '../../race/programs/options.ts';

/**
 * Runs a WASI preview 1 command on a file system. A trap or a limit is a result, not an exception.
 * The program has the thread until it ends, so in a browser call this from a worker.
 *
 * @throws {@link WasiModuleError} if the program is not such a command.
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
  checkRunOptions('runWasi', options);
  const { actions = [], onAction } = options;
  const actor = new Actor(program, options);
  const prepared = await actor.prepare(program);
  await actor.prepareFor(actions.map(({ action }) => action));
  let schedule!: Schedule;
  const createSchedule = (stage: Stage): Schedule =>
    (schedule = new Schedule(actions, stage, {
      perform: ({ action }) => actor.perform(action, stage.tree, stage.editor?.()),
      onAction: (applied) => onAction?.(applied, stage.tree),
    }));
  return { ...execute(prepared, options, createSchedule), actions: schedule.applied };
}
