import { FileSystem, formatCall } from '../../../fs/index.ts';
import { formatWasiCall, guests } from '../../../wasi/index.ts';
import type { ProcessOptions, WasiProgram } from '../../../wasi/index.ts';
import { ChangeBudget } from '../../mirror/changes.ts';
import { paced, recordChanges } from '../../mirror/record.ts';
import type { TaskRunner, Write } from '../../task.ts';
import { createConsole } from '../../worker/console.ts';
import { formatArguments, nodeStyle } from '../../worker/format.ts';
import { borrowKit, runToItsEnd, toolchainOf } from '../../worker/languages.ts';
import { Program } from '../../worker/modules/program.ts';
import { outputIsCut } from '../../worker/page.ts';
import { environment, runProgram } from '../../worker/snippet/evaluate.ts';
import type { Ending, ProgramInput, programTask } from './contract.ts';

const run: TaskRunner<typeof programTask> = async (input, context) => {
  const emit = paced(context.emit);
  const fs = FileSystem.load(input.files);
  const budget = new ChangeBudget();
  recordChanges(fs, budget, emit);

  const ending = await start(fs, input, (stream, data) => {
    if (!input.redirected[stream]) return context.write(stream, data);
    // A copy, since a view would take its whole buffer along.
    const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data);
    budget.spend(bytes.length);
    emit({ type: 'redirected', stream, bytes });
  });
  // Shows a character that the output broke off in the middle of.
  for (const stream of ['stdout', 'stderr'] as const) context.write(stream, '');
  return ending;
};
export default run;

async function start(fs: FileSystem, input: ProgramInput, write: Write): Promise<Ending> {
  const { program, args, stdin, directory, traced, redirected } = input;

  async function runModule(module: WasiProgram, options: ProcessOptions): Promise<Ending> {
    const { exitCode, trap } = await runToItsEnd(module, write, {
      ...options,
      fs,
      stdin,
      terminal: !redirected.stdout,
      onCall: traced ? (call) => write('stderr', `${formatWasiCall(call)}\n`) : undefined,
    });
    return { exitCode, trap: trap && trap.slice(0, 1000) };
  }

  // Zig takes the first preopen for its working directory, and C's library the last that fits.
  const preopens = { '.': directory, '/': '/', ...(directory.length > 1 && { './': directory }) };
  if (program instanceof Uint8Array) return runModule(program, { args, preopens });
  if (typeof program === 'string') {
    return runModule(guests.find(({ name }) => name === program)!.bytes(), { args, preopens });
  }
  if ('script' in program) return runScript(program.script, fs, input, write);
  return toolchainOf(program.language).runCommand(await borrowKit(program.language), {
    fs,
    stdin,
    write,
    args: args.slice(1),
    directory: new TextDecoder().decode(directory),
    run: (module, { args, env }) => runModule(module, { args, env, preopens: { '/': '/' } }),
  });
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
      console: (print) => createConsole(print, style, () => isOnTerminal && outputIsCut()),
    });
    return { exitCode, trap: null };
  } catch (error) {
    const report = error instanceof Error ? [error] : ['Uncaught %O', error];
    write('stderr', `${formatArguments(report, style)}\n`);
    return { exitCode: 1, trap: null };
  }
}
