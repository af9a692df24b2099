// The worker's side of the languages: gets what each needs from outside, and runs it.
import { AT_FDCWD, type FileSystem } from '../../fs/index.ts';
import { formatFrame, framesOf } from '../../process/index.ts';
import { placeFinderOf } from '../../wasi/engine.ts';
import { compileWasi, runWasi, type WasiProgram } from '../../wasi/index.ts';
import { BuildFailure } from '../../languages/types.ts';
import type { Executable, Kit, Toolchain } from '../../languages/types.ts';
import type { Write } from '../task.ts';
import { ask, write } from './page.ts';

/** As a shell reports a process that aborted. */
const TRAP_STATUS = 134;

const toolchains = import.meta.glob<Toolchain>('../../languages/*/toolchain.ts', {
  eager: true,
  import: 'default',
});

/** A comparison starts one snippet on each platform. */
let executable: Promise<Executable & { program: WebAssembly.Module }> | undefined;

export function toolchainOf(language: string): Toolchain {
  return toolchains[`../../languages/${language}/toolchain.ts`];
}

/** The worker asks the page, which has the frame send the kit. */
export function borrowKit(language: string): Promise<Kit> {
  return new Promise((resolve, reject) => {
    self.onmessageerror = () => reject(new Error('This browser cannot pass a module to a worker.'));
    self.onmessage = ({ data: { kit, failure } }) =>
      kit ? resolve(kit) : reject(new Error(`The language could not be loaded. ${failure}`));
    void ask({ kind: 'kit', language });
  });
}

/** The run's one snippet, as a program. If it names `/tmp`, which every real machine has, that is made. */
export function executableOf(
  language: string,
  code: string,
  files: FileSystem,
): NonNullable<typeof executable> {
  if (/["']\/tmp["'/]/.test(code)) files.sys.mkdirat(AT_FDCWD, '/tmp');
  return (executable ??= toolchainOf(language)
    .prepare(code, {
      kit: () => borrowKit(language),
      build: () => ask({ kind: 'build', language, code, files: files.save() }),
    })
    .then(async (made) => ({ ...made, program: await compileWasi(made.program) })));
}

/** Runs a module as a shell does: with no limit on its time, and its output shown as it comes. */
export function runToItsEnd(
  program: WasiProgram,
  write: Write,
  options: Parameters<typeof runWasi>[1],
): ReturnType<typeof runWasi> {
  return runWasi(program, {
    ...options,
    limits: { milliseconds: Infinity },
    trace: false,
    onStdout: (bytes) => write('stdout', bytes),
    onStderr: (bytes) => write('stderr', bytes),
  });
}

/** Runs a snippet of the playground, and returns its exit code. */
export async function runSnippetIn(
  language: string,
  code: string,
  fs: FileSystem,
): Promise<number> {
  const made = await executableOf(language, code, fs).catch((error: unknown) => {
    if (!(error instanceof BuildFailure)) throw error;
    write('stderr', error.message);
  });
  if (!made) return 1;
  const { program, messages = '', optionsFor } = made;
  write('stderr', messages);
  let trapError: Error | undefined;
  const { exitCode, trap } = await runToItsEnd(program, write, {
    ...optionsFor([], {}),
    fs,
    preopens: { '/': '/' },
    terminal: true,
    onTrap: (error) => (trapError = error),
  });
  // Shows a character that the output broke off in the middle of.
  write('stdout', '');
  if (trap) write('stderr', describeTrap(trap, trapError, program));
  return exitCode ?? TRAP_STATUS;
}

/** In the form of a compiler's error, so that the editor marks its line in the same way. */
function describeTrap(trap: string, own: Error | undefined, program: WebAssembly.Module): string {
  const frames = own ? framesOf({ own, findPlace: placeFinderOf(program) }) : [];
  const { file, line, column = 1 } = frames.find((frame) => frame.file) ?? {};
  const place = file ? `${file}:${line}:${column}: ` : '';
  const cause = frames[0]?.name === 'abort' ? 'aborted' : trap;
  const stack = frames.map((frame) => `\x1b[90m  at ${formatFrame(frame)}\x1b[0m\n`);
  return `\x1b[1m${place}\x1b[31mruntime error: \x1b[39m${cause}\x1b[0m\n${stack.join('')}`;
}
