// Copies of what a case can reach, to compare before and after a call.

/** What one object holds. The objects inside it are not copied. */
export type Contents = List | Table;

/** An array, a typed array or a buffer. */
export interface List {
  readonly size: number;
  readonly items: ArrayLike<unknown>;
  readonly entries?: undefined;
}

/** A map, a set, or the fields of any other object. */
export interface Table {
  readonly size: number;
  readonly entries: ReadonlyMap<unknown, unknown>;
  readonly items?: undefined;
}

/** An object as it was just before a call. */
export interface Sighting {
  /** How the case's code would name it: `data`, `state.queue`, `rows[3]`. */
  readonly path: string;
  /** The variable that it was reached from. */
  readonly root: string;
  /** What it held when it was first seen, before any case had touched it. */
  readonly first: Contents;
  readonly before: Contents;
}

/** `content/limits/bench.md` states these. */
const MAX_VALUES_PER_OBJECT = 50_000;
const MAX_VALUES = 500_000;
const MAX_OBJECTS = 5000;
const MAX_PATH_LENGTH = 60;

const sliceTypedArray = Uint8Array.prototype.slice;

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export const tagOf = (value: object): string =>
  Object.prototype.toString.call(value).slice('[object '.length, -1);

/** A generator, or one of the built-in iterators, whose place can't be read. */
export function isIterator(value: object): boolean {
  return /(Generator|Iterator|Iterator Helper)$/.test(tagOf(value));
}

/**
 * Runs no getter. Arrays are copied by a built-in, because indexing arrays of several kinds from
 * one place makes V8 convert them to the slowest kind, which would change what we are timing.
 */
export function contentsOf(value: object, limit = MAX_VALUES_PER_OBJECT): Contents {
  try {
    const list = asList(value);
    if (!list) return tableOf(value, limit);
    const slice = Array.isArray(list) ? Array.prototype.slice : sliceTypedArray;
    return { size: list.length, items: Reflect.apply(slice, list, [0, limit]) };
  } catch {
    // A detached buffer, or a proxy that refuses.
    return { size: 0, items: [] };
  }
}

function asList(value: object): ArrayLike<unknown> | undefined {
  if (Array.isArray(value)) return value;
  if (tagOf(value) === 'URLSearchParams') return Array.from(value as Iterable<unknown>, String);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (value instanceof DataView)
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return ArrayBuffer.isView(value) ? (value as Uint8Array) : undefined;
}

function tableOf(value: object, limit: number): Table {
  const entries = new Map<unknown, unknown>();
  if (value instanceof Map || value instanceof Set) {
    for (const [key, item] of value.entries()) {
      if (entries.set(key, item).size === limit) break;
    }
    return { size: value.size, entries };
  }
  if (value instanceof Date) entries.set('time', value.getTime());
  if (value instanceof RegExp) entries.set('lastIndex', value.lastIndex);
  const keys = value === globalThis ? [] : Object.keys(value);
  for (const key of keys.slice(0, limit)) {
    entries.set(key, Object.getOwnPropertyDescriptor(value, key)?.value);
  }
  return { size: keys.length, entries };
}

/** The length of a string or a list, the entries of anything else, and 0 for what has none. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (!isObject(value)) return 0;
  if (value instanceof Map || value instanceof Set) return value.size;
  return (asList(value) ?? Object.keys(value)).length;
}

export function pathTo(holder: string, key: unknown): string {
  if (holder === '') return String(key);
  if (holder.length > MAX_PATH_LENGTH) return holder;
  if (typeof key === 'number') return `${holder}[${key}]`;
  return typeof key === 'string' && /^[\w$]+$/.test(key) ? `${holder}.${key}` : `${holder}[…]`;
}

/**
 * Copies what can be reached from the fields of `scopes`, nearest first and up to the limits.
 * `firsts` remembers each object's first contents from one call to the next.
 */
export function look(
  scopes: readonly object[],
  firsts: WeakMap<object, Contents>,
): Map<object, Sighting> {
  const seen = new Map<object, Sighting>();
  const waiting = new Map(scopes.map((scope) => [scope, { path: '', root: '' }]));
  let values = 0;
  for (const [target, { path, root }] of waiting) {
    const before = contentsOf(target);
    const first = firsts.get(target) ?? before;
    firsts.set(target, first);
    seen.set(target, { path, root, first, before });
    values += before.items?.length ?? before.entries!.size;
    if (values > MAX_VALUES) break;
    if (ArrayBuffer.isView(before.items)) continue;

    const slots = before.entries ?? Array.from(before.items).entries();
    for (const [key, value] of slots) {
      if (waiting.size === MAX_OBJECTS) break;
      // What a case has put in an empty place is its output, and no one's input.
      const original = first.entries ? first.entries.get(key) : first.items[key as number];
      if (!isObject(value) || !isObject(original) || waiting.has(value)) continue;
      waiting.set(value, { path: pathTo(path, key), root: root || String(key) });
    }
  }
  return seen;
}
