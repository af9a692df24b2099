// A value flattened into a list, which can be compared after the value itself has changed.
import { contentsOf, isIterator, isObject, tagOf } from './contents.ts';

/** Primitives, and symbols that stand for punctuation. */
export type Outline = readonly unknown[];

/** What a case was given, and what it returns for that, if it is something and always the same. */
export interface Example {
  readonly input: Outline;
  readonly answer: Outline | undefined;
}

const MAX_VALUES = 100_000;
const MAX_DEPTH = 20;
const MAX_PREVIEW_LENGTH = 40;

/** Sums taken in another order differ in their last digits, and two clocks by a tick. */
const TOLERANCE = { fractions: 1e-6, integers: 1e-11 };

const mark = (text: string): symbol => Symbol.for(text);
const [comma, colon, cut] = [', ', ': ', '… of '].map(mark);

/** Lists of every kind look alike, and so do maps and objects. The order of keys is left out. */
export function outlineOf(root: unknown, limit = MAX_VALUES): Outline {
  const tokens: unknown[] = [];
  const open = new Set<object>();
  let values = 0;

  function add(value: unknown): void {
    if (!isObject(value)) return void tokens.push(value);
    if (typeof value === 'function') return void tokens.push(mark('a function'));
    if (isIterator(value)) return void tokens.push(mark('an iterator that nothing reads'));
    // These have no fields to compare, so their text stands for them.
    if (/^(?:RegExp|URL|Error)$/.test(tagOf(value))) return void tokens.push(String(value));
    if (open.has(value)) return void tokens.push(mark('…'));
    const { size, items, entries } = contentsOf(value, limit);
    const members = items ?? inOrder(entries);
    open.add(value);
    tokens.push(mark(items ? '[' : '{'));
    let at = 0;
    for (; at < members.length && values < limit && open.size <= MAX_DEPTH; at++) {
      values++;
      if (at > 0) tokens.push(comma);
      const [key, item] = items ? [items[at]] : (members[at] as unknown[]);
      add(key);
      if (items || value instanceof Set) continue;
      tokens.push(colon);
      add(item);
    }
    if (at < size) tokens.push(cut, size);
    tokens.push(mark(items ? ']' : '}'));
    open.delete(value);
  }

  add(root);
  return tokens;
}

function inOrder(entries: ReadonlyMap<unknown, unknown>): unknown[][] {
  const named = [...entries].map(([key, value]) => [isObject(key) ? key : String(key), value]);
  const name = ([key]: unknown[]): string => (typeof key === 'string' ? key : '');
  return named.sort((a, b) => Number(name(a) > name(b)) - Number(name(a) < name(b)));
}

/** Whether some of the value lay past the limits. */
export const isPartial = (outline: Outline): boolean => outline.includes(cut);

export function steadyAnswer([first, ...later]: readonly Outline[]): Outline | undefined {
  const isSteady = first?.[0] !== undefined && later.every((other) => isSameOutline(first, other));
  return isSteady ? first : undefined;
}

export function isSameOutline(first: Outline, second: Outline): boolean {
  return first.length === second.length && first.every((token, at) => isSame(token, second[at]));
}

function isSame(first: unknown, second: unknown): boolean {
  if (Object.is(first, second)) return true;
  const isNumeric = (value: unknown): boolean => ['number', 'bigint'].includes(typeof value);
  if (!isNumeric(first) || !isNumeric(second)) return false;
  const [a, b] = [Number(first), Number(second)];
  const tolerance =
    TOLERANCE[Number.isInteger(a) && Number.isInteger(b) ? 'integers' : 'fractions'];
  return Math.abs(a - b) <= tolerance * Math.min(Math.abs(a), Math.abs(b));
}

/** The start of the value, much as it would be typed. */
export function preview(outline: Outline): string {
  // Messages mark code with backticks.
  const text = outline
    .slice(0, MAX_PREVIEW_LENGTH)
    .map(showToken)
    .join('')
    .replaceAll('`', '\\x60');
  const isWhole = text.length <= MAX_PREVIEW_LENGTH && outline.length <= MAX_PREVIEW_LENGTH;
  return isWhole ? text : `${[...text].slice(0, MAX_PREVIEW_LENGTH).join('')}…`;
}

function showToken(token: unknown): string {
  if (typeof token === 'symbol') return token.description ?? '';
  if (typeof token !== 'string') return String(token);
  return JSON.stringify(token.slice(0, MAX_PREVIEW_LENGTH));
}
