import { readFileSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { redirectedScript, type ScriptOptions } from '../../node/redirect/index.ts';
import type { Action, SweptFunction } from '../../race/index.ts';
import { UsageError } from '../usage-error.ts';
import { fromJson } from './json.ts';

export type Program = SweptFunction | Uint8Array;

/** A command that npm installs has no extension. */
const SCRIPT_EXTENSIONS = ['.js', '.mjs', '.cjs', ''];
const WASM_MAGIC = '\0asm';

export async function loadProgram(file: string, options: ScriptOptions): Promise<Program> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`There is no file ${file}.`);
  if (!stats.isFile()) throw new UsageError(`${file} is not a file.`);
  const bytes = readFileSync(file);
  const extension = extname(file).toLowerCase();
  if (extension === '.wasm' || bytes.toString('latin1', 0, WASM_MAGIC.length) === WASM_MAGIC)
    return bytes;
  if (SCRIPT_EXTENSIONS.includes(extension)) return redirectedScript(file, options);
  throw new UsageError(`race takes a .js, .mjs, .cjs or .wasm file. Compile ${file} to one first.`);
}

/** In JSON, the `program` of a `run` action is a file's path, and its `args` leave the name out. */
export async function loadActions(
  json: string,
  file: string,
  options: ScriptOptions,
): Promise<Action[]> {
  let actions;
  try {
    actions = [fromJson(json)].flat() as { run?: { program?: unknown; args?: unknown } }[];
  } catch (error) {
    const example = `'{"deleteTree":"/data"}'`;
    throw new UsageError(`--action takes JSON, such as ${example}. ${(error as Error).message}.`);
  }
  for (const run of actions.map((action) => action?.run)) {
    if (typeof run !== 'object' || run === null) continue;
    const { program, args = program ? [] : undefined } = run;
    if (Array.isArray(args)) run.args = [basename(String(program ?? file)), ...args];
    if (program !== undefined) run.program = await loadProgram(String(program), options);
  }
  return actions as Action[];
}
