// Puts a spec into the library's terms, in the same way for a recording and a search.
import { FileSystem } from '../../../fs/index.ts';
import type { LabAction, Launch } from '../../../race/engine.ts';
import type { Action, SearchOptions, SweptFunction } from '../../../race/index.ts';
import { compileWasi } from '../../../wasi/index.ts';
import { runReader } from './readers/index.ts';
import { raceLimits } from './schemas.ts';
import type { RunSpec } from './spec.ts';

/** Makes a program of a visitor's code, which only the sandbox can. It may add to `files`. */
export type Compiler = (
  reader: Extract<RunSpec['reader'], { kind: 'code' }>,
  files: FileSystem,
) => Promise<{ program: Launch['program']; options: SearchOptions }>;

/** A comparison launches one program for each platform, and a large one takes seconds to compile. */
const compiled = new WeakMap<Uint8Array, WebAssembly.Module>();

export async function launchOf(spec: RunSpec, compile?: Compiler): Promise<Launch> {
  const { reader, snapshot, platform, seed } = spec;
  const isWasmer = platform === 'wasmer';
  // Wasmer's file system is filled from one that behaves like Linux's.
  const fs = FileSystem.load(snapshot, {
    platform: isWasmer ? 'linux' : platform,
    limits: raceLimits.tree,
  });
  const options: Launch['options'] = {
    fs,
    seed,
    preopens: isWasmer ? { '.': '/' } : { '/': '/', '.': '/' },
    runtime: isWasmer ? 'wasmer' : 'stdlab',
    // So that C prints each line at the step that made it, and not all at the end.
    terminal: true,
  };
  if (reader.kind === 'portable') {
    const program: SweptFunction = (fs, { write }) =>
      runReader(reader.id, spec, fs, (line) => write('stdout', `${line}\n`));
    return { program, options };
  }
  if (reader.kind === 'guest') {
    // On demand, since the page itself records the portable readers.
    const { guestsById, guestArguments } = await import('./guests.ts');
    const args = guestArguments(reader.id, spec);
    return { program: guestsById[reader.id].bytes(), options: { ...options, args } };
  }
  const { args, env, stdin } = reader;
  if (reader.kind === 'code') {
    // `/tmp` is made only for code that mentions it, so that other code lists just the visitor's files.
    if (/\btmpdir\b|\bgettempdir\b|["'`]\/tmp\b/.test(reader.code))
      fs.raw.mkdirat(fs.root.fd, 'tmp');
    const { program, options: own } = await compile!(reader, fs);
    return { program, options: { ...options, ...own, fs, stdin } };
  }
  if (!compiled.has(reader.bytes)) compiled.set(reader.bytes, await compileWasi(reader.bytes));
  return { program: compiled.get(reader.bytes)!, options: { ...options, args, env, stdin } };
}

export async function toAction(action: LabAction, { options }: Launch): Promise<Action> {
  if (!('run' in action)) return action;
  const { command: args, code } = action.run;
  if (code !== undefined) return { run: new Function('fs', code) as (fs: FileSystem) => unknown };
  if (args === undefined) return { run: {} };
  const { guests } = await import('./guests.ts');
  const names = guests.map(({ name }) => name);
  const [command = ''] = args;
  if (command === options.args?.[0] && !names.includes(command)) return { run: { args } };
  const guest = guests[names.indexOf(command.replace(/\.wasm$/, ''))];
  try {
    return { run: { program: guest?.bytes() ?? options.fs.copy().root.readFile(command), args } };
  } catch {
    const known = names.join(', ');
    throw new Error(`Cannot run "${command}": it is neither a starting file nor one of ${known}.`);
  }
}
