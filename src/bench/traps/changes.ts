// Sorts what one call did to shared data into what spoils a benchmark and what does not.
import {
  contentsOf,
  isObject,
  pathTo,
  sizeOf,
  type List,
  type Sighting,
  type Table,
} from './contents.ts';
import { isSameOutline, outlineOf } from './outline.ts';

/** What a case does to shared data, such as "reorders" and "data". */
export interface Fault {
  readonly verb: string;
  readonly path: string;
  /** Whether it was found only at the end of the run. */
  readonly isLate?: boolean;
}

/** Input that a call has lost or rearranged. */
export interface Damage extends Fault {
  readonly target: object;
}

/** Something that got bigger. Only time tells a leak from a cache, or a buffer that is flushed. */
export interface Growth {
  readonly path: string;
  readonly firstSize: number;
  readonly size: () => number;
  /** Set for a map, a set or an object, with the keys that it gained. */
  readonly table?: { readonly target: object; readonly keys: readonly unknown[] };
}

interface Changes {
  readonly damage: Damage[];
  readonly growth: Growth[];
  /** The paths of counters, cursors, outputs and the like. */
  readonly minor: string[];
}

/** One call may move this many numbers in a variable and still only be counting. */
export const MAX_COUNTERS = 8;

/** A list with this share of one value, such as 0 or -1, is room for output with a few seeds in it. */
const FILLER_SHARE = 0.75;

/** How much of a value is compared with the one that it replaced. A call can replace thousands. */
const MAX_COMPARED = 10_000;

const cacheName = /cache|memo(?!ry)|lru/i;

/** Compares each object with how it was seen before the call. */
export function changesSince(seen: ReadonlyMap<object, Sighting>): Changes {
  const changes: Changes = { damage: [], growth: [], minor: [] };
  const counted = new Map<string, number>();

  function damage(target: object, verb: Fault['verb'], path: string): void {
    changes.damage.push({ target, verb, path });
  }

  function count(target: object, root: string): void {
    counted.set(root, (counted.get(root) ?? 0) + 1);
    if (root && counted.get(root) === MAX_COUNTERS + 1) damage(target, 'overwrites', root);
  }

  function compareSlot(target: object, key: unknown, [first, before, after]: unknown[]): void {
    const { path: holder, root, before: contents } = seen.get(target)!;
    const path = pathTo(holder, key);
    changes.minor.push(path);
    if (cacheName.test(path) && contents.entries) return;
    if (isSequence(after) && sizeOf(after) > sizeOf(before) && contents.entries) {
      const size = (): number =>
        sizeOf(target instanceof Map ? target.get(key) : Reflect.get(target, key as string));
      changes.growth.push({ path, firstSize: sizeOf(first), size });
    } else if (isBlank(first)) return;
    else if (isCounterLike(before, after, !!contents.entries)) count(target, root);
    // A cursor, which points at one thing and then at another.
    else if (contents.entries && isObject(after) && seen.has(after)) count(target, root);
    else if (!isSameOutline(outlineOf(before, MAX_COMPARED), outlineOf(after, MAX_COMPARED))) {
      damage(target, 'overwrites', contents.entries ? path : holder);
    }
  }

  function compareList(target: object, path: string, [first, before, after]: List[]): void {
    if (after.size !== before.size) changes.minor.push(path);
    if (after.size < Math.min(before.size, first.size)) {
      return damage(target, 'removes items from', path);
    }
    const hasGrown = after.size > before.size;
    if (hasGrown && !cacheName.test(path)) {
      changes.growth.push({ path, firstSize: first.size, size: () => sizeOf(target) });
    }
    const moved: number[] = [];
    for (let at = 0; at < first.items.length; at++) {
      if (!Object.is(before.items[at], after.items[at])) moved.push(at);
    }
    if (moved.length === 0) return;
    changes.minor.push(path);
    const filler = fillerOf(first.items);
    if (filler?.share === 1) return;
    if (hasGrown && !cacheName.test(path)) return damage(target, 'adds items to', path);
    if (isPermutation(moved, before, after)) return damage(target, 'reorders', path);
    const known = changes.damage.length;
    for (const at of moved) {
      if (filler && Object.is(first.items[at], filler.value)) continue;
      compareSlot(target, at, [first.items[at], before.items[at], after.items[at]]);
      if (changes.damage.length > known) return;
    }
  }

  function compareTable(target: object, path: string, [first, before, after]: Table[]): void {
    const isCache = cacheName.test(path);
    const isWhole = after.entries.size >= after.size;
    for (const [key, was] of before.entries) {
      if (after.entries.has(key)) {
        const now = after.entries.get(key);
        if (!Object.is(was, now)) compareSlot(target, key, [first.entries.get(key), was, now]);
      } else if (first.entries.has(key) && !isCache && (isWhole || after.size < before.size)) {
        return damage(target, 'removes items from', path);
      }
    }
    if (after.size <= before.size || isCache || !path) return;
    changes.minor.push(path);
    if (first.size > 0) count(target, seen.get(target)!.root);
    const keys = [...after.entries.keys()].filter((key) => !before.entries.has(key));
    const size = (): number => sizeOf(target);
    changes.growth.push({ path, firstSize: first.size, size, table: { target, keys } });
  }

  for (const [target, { path, first, before }] of seen) {
    const after = contentsOf(target);
    if (first.items && before.items && after.items) {
      compareList(target, path, [first, before, after]);
    } else if (first.entries && before.entries && after.entries) {
      compareTable(target, path, [first, before, after]);
    }
  }
  return changes;
}

function isSequence(value: unknown): boolean {
  return typeof value === 'string' || Array.isArray(value);
}

/** Whether a place began with nothing in it that a case could take as input. */
function isBlank(value: unknown): boolean {
  if (typeof value === 'function') return false;
  if (isObject(value)) return sizeOf(value) === 0;
  return value === undefined || value === null || value === '';
}

/** A number or a flag. In a field, also a word that names a state, or a small record of such. */
function isCounterLike(before: unknown, after: unknown, isField: boolean): boolean {
  const isScalar = (value: unknown): boolean =>
    typeof value === 'string' ? isField && /^\w{0,12}$/.test(value) : !isObject(value);
  if (isScalar(before)) return isScalar(after);
  if (!isField || !isObject(before)) return false;
  const { size, entries } = contentsOf(before);
  return !!entries && size <= MAX_COUNTERS && [...entries.values()].every(isScalar);
}

/** The value that a list was filled with, if it still ends in that and mostly holds it. */
function fillerOf(items: ArrayLike<unknown>): { value: unknown; share: number } | undefined {
  const value = items[items.length - 1];
  const share = Array.from(items).filter((item) => Object.is(item, value)).length / items.length;
  return share >= FILLER_SHARE ? { value, share } : undefined;
}

function isPermutation(moved: readonly number[], before: List, after: List): boolean {
  const surplus = new Map<unknown, number>();
  for (const at of moved) {
    surplus.set(before.items[at], (surplus.get(before.items[at]) ?? 0) + 1);
    surplus.set(after.items[at], (surplus.get(after.items[at]) ?? 0) - 1);
  }
  return [...surplus.values()].every((count) => count === 0);
}

/** Whether an object holds just what it did. */
export function isUnchanged(was: List | Table, now: List | Table): boolean {
  const flatten = ({ items, entries }: List | Table): unknown[] =>
    items ? Array.from(items) : [...entries].flat();
  const [before, after] = [flatten(was), flatten(now)];
  return was.size === now.size && before.every((value, at) => Object.is(value, after[at]));
}
