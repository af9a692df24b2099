import { Errno, type ErrnoName } from '../../fs/index.ts';

/** A path as text or as its exact bytes, either of which can cross to a worker. */
export type PlainPath = string | Uint8Array;

/**
 * What another process does while a program runs, as plain data. Paths are those of the file
 * system, not the guest's.
 *
 * - `deleteTree` removes a file, or a directory with all that it holds.
 * - `recreateDir` does the same, and makes an empty directory of that name.
 * - `rename` moves a directory, or renames an entry.
 * - `writeFile` and `makeDir` add an entry.
 * - `fail` makes the next call do nothing and return that errno.
 */
export type Action =
  | { readonly deleteTree: PlainPath }
  | { readonly recreateDir: PlainPath }
  | { readonly rename: PlainPath; readonly to: PlainPath }
  | { readonly writeFile: PlainPath; readonly contents?: string | Uint8Array }
  | { readonly makeDir: PlainPath }
  | { readonly fail: ErrnoName };

/** An action and its moment. */
export interface PlacedAction {
  /** The point that it comes just before. File system calls are numbered from 0. */
  readonly before: number;
  readonly action: Action;
}

/** An action whose moment came. */
export interface AppliedAction extends PlacedAction {
  /** Why it could not be done, such as a path that was already gone, or null. */
  readonly error: string | null;
}

/** Each action's own key comes first. A `?` marks one that may be left out. */
const shapes = [
  ['deleteTree'],
  ['recreateDir'],
  ['rename', 'to'],
  ['writeFile', 'contents?'],
  ['makeDir'],
  ['fail'],
];

/** Actions arrive from JavaScript, links and messages, where a misspelt one would pass for none. */
export function checkAction(action: unknown): asserts action is Action {
  const given = new Map(typeof action === 'object' ? Object.entries(action ?? {}) : []);
  const shape = shapes.find(([name]) => given.has(name));
  if (!shape) {
    const known = shapes.map((keys) => `{ ${keys.join(', ')} }`).join(', ');
    throw new TypeError(`An action is one of ${known}, not ${JSON.stringify(action)}.`);
  }
  for (const key of shape) {
    const name = key.replace('?', '');
    const value: unknown = given.get(name);
    given.delete(name);
    if (value === undefined && key !== name) continue;
    if (typeof value !== 'string' && !(value instanceof Uint8Array)) {
      throw new TypeError(`"${name}" of a ${shape[0]} action must be a string or bytes.`);
    }
    if (name === 'fail' && !Object.hasOwn(Errno, String(value))) {
      throw new RangeError(`No errno is named "${value}".`);
    }
  }
  for (const extra of given.keys())
    throw new TypeError(`A ${shape[0]} action takes no "${extra}".`);
}

export function checkPlacedActions(actions: readonly PlacedAction[]): void {
  for (const { before, action } of actions) {
    if (!Number.isInteger(before) || before < 0) {
      throw new RangeError(`"before" counts file system calls from 0, so it cannot be ${before}.`);
    }
    checkAction(action);
  }
}
