import { FileSystem } from '../../../fs/index.ts';
import { formatWasiCall, guests, runWasi } from '../../../wasi/index.ts';
import type { Stream, TaskRunner } from '../../task.ts';
import { ChangeBudget } from '../snippet/mirror/changes.ts';
import { paced } from '../snippet/mirror/pace.ts';
import { recordChanges } from '../snippet/mirror/record.ts';
import type { ProgramInput, programTask } from './contract.ts';

const run: TaskRunner<typeof programTask> = async (input, context) => {
  const { write } = context;
  const emit = paced(context.emit);
  const { program, args, stdin, files, directory, traced, redirected } = input;
  const fs = FileSystem.load(files);
  const budget = new ChangeBudget();
  recordChanges(fs, budget, emit);

  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  function print(stream: Stream, bytes: Uint8Array): void {
    if (!redirected[stream]) return write(stream, decoders[stream].decode(bytes, { stream: true }));
    budget.spend(bytes.length);
    emit({ type: 'redirected', stream, bytes: bytes.slice() });
  }

  const encoder = new TextEncoder();
  const { exitCode, trap } = await runWasi(moduleOf(program), {
    fs,
    args,
    stdin,
    preopens: preopensFor(directory),
    terminal: !redirected.stdout,
    // As in any shell, it runs until Ctrl+C.
    limits: { milliseconds: Infinity },
    trace: false,
    onStdout: (bytes) => print('stdout', bytes),
    onStderr: (bytes) => print('stderr', bytes),
    onCall: traced
      ? (call) => print('stderr', encoder.encode(`${formatWasiCall(call)}\n`))
      : undefined,
  });
  for (const stream of ['stdout', 'stderr'] as const) write(stream, decoders[stream].decode());
  return { exitCode, trap: trap && trap.slice(0, 1000) };
};
export default run;

function moduleOf(program: ProgramInput['program']): Uint8Array<ArrayBuffer> {
  if (typeof program !== 'string') return program;
  return guests.find(({ name }) => name === program)!.bytes();
}

/** Zig takes the first preopen for its working directory, and C's library the last that fits. */
function preopensFor(directory: Uint8Array): Record<string, string | Uint8Array> {
  const isRoot = directory.length === 1;
  return { '.': directory, '/': '/', ...(!isRoot && { './': directory }) };
}
