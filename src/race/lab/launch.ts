import { FileSystem } from '../../fs/index.ts';
import { compileWasi } from '../../wasi/engine.ts';
import type { Action, SweptFunction } from '../../process/index.ts';
import type { Code } from '../programs/program.ts';
import type { SearchOptions } from '../search/search.ts';
import { raceLimits } from './limits.ts';
import { runReader } from './readers/index.ts';
import type { LabAction, ReaderSpec, RunSpec } from './spec.ts';

/** How the sandbox makes a program or a function of a visitor's code. It may add to `files`. */
export type Compiler = (
  reader: Extract<ReaderSpec, { kind: 'code' }>,
  files: FileSystem,
) => Promise<{ program: Code; options: SearchOptions }>;

/** A spec in the library's terms. */
export interface Launch {
  readonly program: Code;
  readonly options: SearchOptions & { fs: FileSystem };
}

/** A comparison launches one program for each platform, and a large one takes seconds to compile. */
const compiled = new WeakMap<Uint8Array, WebAssembly.Module>();

/** The same for a recording and a search, so that a point of one replays exactly in the other. */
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
    const { guestOf, guestArguments } = await import('./guests.ts');
    return {
      program: guestOf(reader.id).bytes(),
      options: { ...options, args: guestArguments(reader.id, spec) },
    };
  }
  const { args, env, stdin } = reader;
  if (reader.kind === 'code') {
    // Only on demand, since code that lists its files must find none that the visitor did not put there.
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
  if (args[0] === options.args?.[0] && !guests.some(({ name }) => name === args[0]))
    return { run: { args } };
  const guest = guests.find(({ name }) => name === args[0]?.replace(/\.wasm$/, ''));
  try {
    return { run: { program: guest?.bytes() ?? options.fs.copy().root.readFile(args[0]), args } };
  } catch {
    const names = guests.map(({ name }) => name).join(', ');
    throw new Error(
      `Cannot run "${args[0] ?? ''}": it is neither a starting file nor one of ${names}.`,
    );
  }
}
