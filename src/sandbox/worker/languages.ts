// The worker's side of the languages: gets what each needs from outside, and runs it.
import { AT_FDCWD, type FileSystem } from '../../fs/index.ts';
import { formatFrame, framesOf } from '../../race/lab/index.ts';
import { placeFinderOf } from '../../wasi/engine.ts';
import { compileWasi, runWasi } from '../../wasi/index.ts';
import { BuildFailure, type Build, type Command, type Ending } from '../../languages/types.ts';
import type { Executable, Kit, Toolchain } from '../../languages/types.ts';
import type { Need } from '../protocol.ts';
import type { TaskContext } from '../task.ts';
import type { PageLink } from './page-link.ts';

/** As a shell reports a process that aborted. */
const TRAP_STATUS = 134;

const toolchains = import.meta.glob<Toolchain>('../../languages/*/toolchain.ts', {
  eager: true,
  import: 'default',
});

let ask: (need: Need) => Promise<unknown>;
/** A comparison starts one snippet on each platform. */
let executable: Promise<Executable & { program: WebAssembly.Module }> | undefined;

/** Returns the function that takes the page's answer. If it has none, the page ends the run. */
export function connectLanguages(page: PageLink): (value: unknown) => void {
  let answer: (value: unknown) => void;
  ask = (need) =>
    new Promise((resolve) => {
      answer = resolve;
      page.send({ type: 'need', need });
    });
  return (value) => answer(value);
}

export function toolchainOf(language: string): Toolchain {
  return toolchains[`../../languages/${language}/toolchain.ts`];
}

/** It is the page that is asked, and the frame that answers. */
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
      build: () => ask({ kind: 'build', language, code, files: files.save() }) as Promise<Build>,
    })
    .then(async (made) => ({ ...made, program: await compileWasi(made.program) })));
}

export async function runCommandOf(language: string, command: Command): Promise<Ending> {
  return toolchainOf(language).runCommand(await borrowKit(language), command);
}

/** Runs a snippet of the playground, and returns its exit code. */
export async function runSnippetIn(
  language: string,
  code: string,
  fs: FileSystem,
  { write }: Pick<TaskContext<never>, 'write'>,
): Promise<number> {
  const made = await executableOf(language, code, fs).catch((error: unknown) => {
    if (!(error instanceof BuildFailure)) throw error;
    write('stderr', error.message);
  });
  if (!made) return 1;
  const { program, messages = '', optionsFor } = made;
  write('stderr', messages);
  let trapError: Error | undefined;
  const { exitCode, trap } = await runWasi(program, {
    ...optionsFor([], {}),
    fs,
    preopens: { '/': '/' },
    terminal: true,
    limits: { milliseconds: Infinity },
    trace: false,
    onStdout: (bytes) => write('stdout', bytes),
    onStderr: (bytes) => write('stderr', bytes),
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
