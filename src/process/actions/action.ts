import { Errno, type ErrnoName, type FileSystem, type PowerCutOptions } from '../../fs/index.ts';
import { unsyncedFates } from '../../fs/scheduling.ts';
import { describeUnknownKey } from '../../fs/unknown-keys.ts';
import type { Ending } from '../budget.ts';
import type { SweptFunction } from '../function-process.ts';
import { checkInvocation } from '../invocation.ts';
import type { Invocation, PlainPath, WasiProgram } from '../invocation.ts';
import { complaintIn } from '../words.ts';
import { changes, type Change } from './edits.ts';

/**
 * What happens to a program from outside. Paths are those of the file system, not the program's.
 *
 * - `deleteTree` removes a file, or a directory with all that it holds.
 * - `recreateDir` does the same, and makes an empty directory of that name.
 * - `rename` moves a directory, or renames an entry.
 * - `writeFile` adds or overwrites a file, and `makeDir` adds a directory.
 * - `copyFile` writes a file with what another holds, or itself: as it is, edited a little, or doubled.
 * - `symLink` removes whatever has that name, and puts a link there.
 * - `run` runs another process until it ends or has to wait: a function, or a second program.
 * - `fail` makes the next call do nothing and return that errno.
 * - `short` lets the next call, if it is a read or a write, move one byte only.
 * - `diskFull` lets the next write move one byte only, and fails all later ones with ENOSPC.
 * - `kill` ends the process just before the next call.
 * - `powerCut` does the same, and loses what was not synced. It can also come after the last call.
 */
export type Action =
  | { readonly deleteTree: PlainPath }
  | { readonly recreateDir: PlainPath }
  | { readonly rename: PlainPath; readonly to: PlainPath }
  | { readonly writeFile: PlainPath; readonly contents?: string | Uint8Array }
  | { readonly copyFile: PlainPath; readonly to: PlainPath; readonly change?: Change }
  | { readonly makeDir: PlainPath }
  | { readonly symLink: PlainPath; readonly to: PlainPath }
  | { readonly run: ((fs: FileSystem) => unknown) | SecondProgram }
  | { readonly fail: ErrnoName }
  | { readonly short: true }
  | { readonly diskFull: true }
  | Crash;

/** An action that ends the program. */
export type Crash = { readonly kill: true } | ({ readonly powerCut: true } & PowerCutOptions);

/** An action that befalls the program's own call, where the others are another process's work. */
export type FaultAction = Extract<
  Action,
  { fail: unknown } | { short: true } | { diskFull: true } | Crash
>;

/** What a `run` action starts. It has the first program's preopens and environment. */
export interface SecondProgram extends Invocation {
  /** Left out, it is the first program again, with its arguments and input unless others are given. */
  readonly program?: WasiProgram | SweptFunction;
}

/** An action and its moment. */
export interface PlacedAction {
  /** The point that it comes just before. File system calls are numbered from 0. */
  readonly before: number;
  readonly action: Action;
}

/** What another process did. */
export interface SecondResult extends Ending {
  /** Its standard output. */
  readonly stdout: Uint8Array;
  /** Its standard error. */
  readonly stderr: Uint8Array;
}

/** How an action went. */
export interface ActionResult {
  /** Why it could not be done, such as a path that was already gone, or null. */
  readonly error: string | null;
  /** For `run`: what the other process did. */
  readonly second?: SecondResult;
  /** For `powerCut`: the escaped paths of the files that lost data. */
  readonly lost?: readonly string[];
}

/** An action whose moment came. */
export interface AppliedAction extends PlacedAction, ActionResult {}

export function isFault(action: object): action is FaultAction {
  return 'fail' in action || 'short' in action || 'diskFull' in action || isCrash(action);
}

export function isCrash(action: object): action is Crash {
  return 'kill' in action || 'powerCut' in action;
}

/** The errno that an action makes calls fail with. */
export function errnoOf(action: Action): ErrnoName | undefined {
  return 'fail' in action ? action.fail : 'diskFull' in action ? 'ENOSPC' : undefined;
}

export function secondProgramOf(action: Action): SecondProgram | undefined {
  if (!('run' in action)) return undefined;
  return typeof action.run === 'function' ? { program: action.run } : action.run;
}

/** A second copy has the first one's arguments and input, and any second process its environment. */
export function invocationOf({ program, ...given }: SecondProgram, first: Invocation): Invocation {
  const { args, env, stdin } = first;
  return { ...(!program && { args, stdin }), env, ...given };
}

export function resultOfRun(run: SecondResult): ActionResult {
  const { exitCode, trap, cutOff, stdout, stderr } = run;
  const second = { exitCode, trap, cutOff, stdout, stderr };
  if (exitCode === 0) return { error: null, second };
  if (cutOff) return { error: `the other process was ${trap}`, second };
  const complaint = complaintIn(stderr);
  const how = `${trap ?? `exit ${exitCode}`}${complaint && `: ${complaint}`}`;
  return { error: `the other process failed with ${how}`, second };
}

/** Each action's own key comes first. A `?` marks one that may be left out. */
const shapes = [
  ['deleteTree'],
  ['recreateDir'],
  ['rename', 'to'],
  ['writeFile', 'contents?'],
  ['copyFile', 'to', 'change?'],
  ['makeDir'],
  ['symLink', 'to'],
  ['run'],
  ['fail'],
  ['short'],
  ['diskFull'],
  ['kill'],
  ['powerCut', 'unsynced?', 'only?'],
];

/** Actions arrive from JavaScript, links and messages, where a misspelt one would pass for none. */
export function checkAction(action: unknown): asserts action is Action {
  const given = new Map(typeof action === 'object' ? Object.entries(action ?? {}) : []);
  const shape = shapes.find(([name]) => given.has(name));
  if (!shape) {
    const known = shapes.map((keys) => `{ ${keys.join(', ')} }`).join(', ');
    const [first] = given.keys();
    const names = shapes.map(([name]) => name);
    const guess = first === undefined ? '' : ` ${describeUnknownKey('action', first, names)}`;
    throw new TypeError(`An action is one of ${known}, not ${JSON.stringify(action)}.${guess}`);
  }
  for (const key of shape) {
    const name = key.replace('?', '');
    const value: unknown = given.get(name);
    given.delete(name);
    if (value !== undefined || key === name) checkValue(shape[0], name, value);
  }
  for (const extra of given.keys())
    throw new TypeError(`A ${shape[0]} action takes no "${extra}".`);
}

function checkValue(kind: string, name: string, value: unknown): void {
  const refuse = (wanted: string): never => {
    throw new TypeError(`"${name}" of a ${kind} action must be ${wanted}.`);
  };
  const choices = { unsynced: unsyncedFates, change: Object.keys(changes) }[name];
  if (['short', 'diskFull', 'kill', 'powerCut'].includes(name)) {
    if (value !== true) refuse('true');
  } else if (choices) {
    if (!choices.includes(value as never)) refuse(`one of ${choices.join(', ')}`);
  } else if (name === 'only') {
    if (typeof value !== 'string' || !value.startsWith('/')) refuse('an absolute path');
  } else if (name === 'run') {
    if (isPlainObject(value)) checkSecondProgram(value);
    else if (typeof value !== 'function') refuse('a function, or { program, args }');
  } else if (typeof value !== 'string' && !(value instanceof Uint8Array)) {
    refuse('a string or bytes');
  } else if (name === 'fail' && !Object.hasOwn(Errno, String(value))) {
    throw new RangeError(`No errno is named "${value}".`);
  }
}

/** Checks a program that may come with its own arguments. An error calls it `name`. */
export function toSecondProgram(given: unknown, name: string): SecondProgram {
  const second = (isPlainObject(given) ? given : { program: given }) as SecondProgram;
  checkSecondProgram(second);
  if (Object(second.program) === second.program) return second;
  throw new TypeError(`${name} must be a program, a function or { program, args }.`);
}

function checkSecondProgram(second: SecondProgram): void {
  const keys = ['program', 'args', 'env', 'stdin'];
  const unknown = Object.keys(second).find((key) => !keys.includes(key));
  if (unknown) throw new TypeError(describeUnknownKey('option of a process', unknown, keys));
  checkInvocation(second);
}

function isPlainObject(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function checkPlacedActions(actions: readonly PlacedAction[]): void {
  for (const { before, action } of actions) {
    if (!Number.isInteger(before) || before < 0) {
      throw new RangeError(`"before" counts file system calls from 0, so it cannot be ${before}.`);
    }
    checkAction(action);
  }
}
