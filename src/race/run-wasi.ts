import type { WasiProgram } from '../wasi/module/compile.ts';
import { execute, prepare } from '../wasi/run/execute.ts';
import { checkOptions, type RunOptions } from '../wasi/run/options.ts';
import type { RunResult } from '../wasi/run/result.ts';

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
  checkOptions(options);
  return execute(await prepare(program), options);
}
