import { basename, extname } from 'node:path';
import type { Executable, ProgramOptions } from '../../languages/packs.ts';
import { redirectedScript, type ScriptOptions } from '../../node/redirect/index.ts';
import type { Action, SecondProgram, SweptFunction } from '../../race/index.ts';
import { UsageError } from '../usage-error.ts';
import { loadC } from './c.ts';
import { fromJson } from './json.ts';
import { loadPython } from './python.ts';
import { bytesOf } from './user-files.ts';

export type Program = SweptFunction | Executable['program'];
export type Environment = Readonly<Record<string, string>>;

/** A user's file, ready to be run. */
export interface Loaded {
  readonly program: Program;
  /** What to start it with, given the user's own arguments and environment. */
  optionsFor(args: readonly string[], env: Environment): ProgramOptions;
  readonly insight?: Executable['insight'];
  /** For a language that finds faults in its source only as it runs: one line on such a fault. */
  faultIn?(stderr: string): string | undefined;
}

export interface LoadOptions extends ScriptOptions {
  readonly env: Environment;
  readonly cflags?: string;
}

/** A command that npm installs has no extension. */
const SCRIPT_EXTENSION = /^(\.[cm]?[jt]s)?$/;
const WASM_MAGIC = '\0asm';

export async function loadProgram(file: string, options: LoadOptions): Promise<Loaded> {
  const bytes = bytesOf(file);
  const extension = extname(file).toLowerCase();
  const start = bytes.toString('latin1', 0, 100);
  if (extension === '.py' || (extension === '' && /^#!.*\bpython/.test(start)))
    return loadPython(file, options.env);
  const optionsFor: Loaded['optionsFor'] = (args, env) => ({
    args: [basename(file), ...args],
    env,
  });
  if (extension === '.c') return { program: await loadC(file, options.cflags), optionsFor };
  if (extension === '.wasm' || start.startsWith(WASM_MAGIC)) return { program: bytes, optionsFor };
  if (SCRIPT_EXTENSION.test(extension))
    return { program: await redirectedScript(file, options), optionsFor };
  throw new UsageError(
    `race takes JavaScript, TypeScript, Python, C or a .wasm file. Compile ${file} to one first.`,
  );
}

/** In JSON, the `program` of a `run` action is a file's path, and its `args` leave the name out. */
export async function loadActions(
  json: string,
  first: Loaded,
  options: LoadOptions,
): Promise<Action[]> {
  let actions;
  try {
    actions = [fromJson(json)].flat() as { run?: { program?: unknown } & Partial<SecondProgram> }[];
  } catch (error) {
    const example = `'{"deleteTree":"/data"}'`;
    throw new UsageError(`--action takes JSON, such as ${example}. ${(error as Error).message}.`);
  }
  for (const run of actions.map((action) => action?.run)) {
    if (typeof run !== 'object' || run === null) continue;
    const { program, args = program ? [] : undefined, env = options.env } = run;
    const second = program === undefined ? first : await loadProgram(String(program), options);
    if (program !== undefined) Object.assign(run, { program: second.program });
    if (Array.isArray(args)) Object.assign(run, second.optionsFor(args, env));
    else if (run.env) Object.assign(run, { env: second.optionsFor([], env).env });
  }
  return actions as Action[];
}
