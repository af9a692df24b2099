import { FileSystem, formatCall } from '../../../fs/index.ts';
import { formatWasiCall, guests, runWasi } from '../../../wasi/index.ts';
import type { ProcessOptions, WasiProgram } from '../../../wasi/index.ts';
import type { Stream, TaskRunner } from '../../task.ts';
import { createConsole, pageTerminal } from '../../worker/console/console.ts';
import { formatArguments, nodeStyle } from '../../worker/console/format.ts';
import { runCommandOf } from '../../worker/languages.ts';
import { Program } from '../../worker/modules/program.ts';
import type { Write } from '../../worker/node/host.ts';
import { environment, runProgram } from '../../worker/snippet/evaluate.ts';
import { ChangeBudget } from '../snippet/mirror/changes.ts';
import { paced } from '../snippet/mirror/pace.ts';
import { recordChanges } from '../snippet/mirror/record.ts';
import type { Ending, ProgramInput, programTask } from './contract.ts';

const run: TaskRunner<typeof programTask> = async (input, context) => {
  const { files, redirected } = input;
  const emit = paced(context.emit);
  const fs = FileSystem.load(files);
  const budget = new ChangeBudget();
  recordChanges(fs, budget, emit);

  const write: Write = (stream, data) => {
    if (!redirected[stream]) return context.write(stream, data);
    // A copy, since a view would take its whole buffer along.
    const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data);
    budget.spend(bytes.length);
    emit({ type: 'redirected', stream, bytes });
  };

  const ending = await start(fs, input, write);
  // Shows a character that the output broke off in the middle of.
  for (const stream of ['stdout', 'stderr'] satisfies Stream[]) context.write(stream, '');
  return ending;
};
export default run;

function start(fs: FileSystem, input: ProgramInput, write: Write): Promise<Ending> {
  const { program, args, stdin, directory } = input;
  if (typeof program === 'string' || program instanceof Uint8Array) {
    const options = { args, preopens: preopensFor(directory) };
    return runModule(moduleOf(program), options, fs, input, write);
  }
  if ('script' in program) return runScript(program.script, fs, input, write);
  return runCommandOf(program.language, {
    ...{ fs, stdin, write },
    args: args.slice(1),
    directory: new TextDecoder().decode(directory),
    run: (module, { args, env }) =>
      runModule(module, { args, env, preopens: { '/': '/' } }, fs, input, write),
  });
}

async function runModule(
  module: WasiProgram,
  options: ProcessOptions,
  fs: FileSystem,
  { stdin, traced, redirected }: ProgramInput,
  write: Write,
): Promise<Ending> {
  const { exitCode, trap } = await runWasi(module, {
    ...options,
    fs,
    stdin,
    terminal: !redirected.stdout,
    // As in any shell, it runs until Ctrl+C.
    limits: { milliseconds: Infinity },
    trace: false,
    onStdout: (bytes) => write('stdout', bytes),
    onStderr: (bytes) => write('stderr', bytes),
    onCall: traced ? (call) => write('stderr', `${formatWasiCall(call)}\n`) : undefined,
  });
  return { exitCode, trap: trap && trap.slice(0, 1000) };
}

async function runScript(
  path: string,
  fs: FileSystem,
  { args, stdin, directory, traced, redirected }: ProgramInput,
  write: Write,
): Promise<Ending> {
  const isOnTerminal = !redirected.stdout && !redirected.stderr;
  const style = nodeStyle(isOnTerminal);
  // A process of its own, so that a trace leaves out the loading of modules.
  const process = fs.spawn();
  process.raw.chdir(directory);
  if (traced) process.trace((call) => write('stderr', `${formatCall(call)}\n`));
  try {
    const { exitCode } = await runProgram(new Program({ path }, fs), {
      fs: process,
      args: args.slice(1),
      env: { ...environment, PWD: new TextDecoder().decode(directory) },
      stdin,
      write,
      console: (print) =>
        createConsole(print, style, () => isOnTerminal && pageTerminal().outputIsCut),
    });
    return { exitCode, trap: null };
  } catch (error) {
    const report = error instanceof Error ? [error] : ['Uncaught %O', error];
    write('stderr', `${formatArguments(report, style)}\n`);
    return { exitCode: 1, trap: null };
  }
}

function moduleOf(program: Uint8Array<ArrayBuffer> | string): Uint8Array<ArrayBuffer> {
  if (typeof program !== 'string') return program;
  return guests.find(({ name }) => name === program)!.bytes();
}

/** Zig takes the first preopen for its working directory, and C's library the last that fits. */
function preopensFor(directory: Uint8Array): Record<string, string | Uint8Array> {
  const isRoot = directory.length === 1;
  return { '.': directory, '/': '/', ...(!isRoot && { './': directory }) };
}
