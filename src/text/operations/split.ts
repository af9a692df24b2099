import { codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source, Span } from '../core/source.ts';
import { endOfNewline } from '../segmentation/segments.ts';
import { whiteSpace } from '../unicode/tables.ts';
import { codePointsOf, matches, MIN_KERNEL_BYTES, skipper, type Skip } from './search.ts';

/** How to split. */
export interface SplitOptions {
  /** Leaves out empty pieces, so that a run of separators acts as one. */
  readonly skipEmpty?: boolean;
}

/** What counts as a line. */
export interface LineOptions {
  /** Keeps each line's ending on it. */
  readonly keepEnds?: boolean;
  /** Also ends lines at VT, FF, NEL, U+2028 and U+2029. */
  readonly unicode?: boolean;
}

export function split(source: Source, separator: Source, options?: SplitOptions): Reader<Span> {
  const skipEmpty = options?.skipEmpty || separator.bytes.length === 0;
  return pieces(source, matches(source, separator, 0), skipEmpty);
}

export function splitAny(source: Source, separators: Source, options?: SplitOptions): Reader<Span> {
  return pieces(source, membersOf(source, new Set(codePointsOf(separators))), options?.skipEmpty);
}

/** What lies between the separators. */
function pieces(source: Source, nextSeparator: Reader<Span>, skipEmpty = false): Reader<Span> {
  const limit = source.bytes.length;
  let offset = 0;
  return () => {
    while (offset <= limit) {
      const separator = nextSeparator();
      const piece = { start: offset, end: separator?.start ?? limit };
      offset = separator?.end ?? Infinity;
      if (!skipEmpty || piece.start < piece.end) return piece;
    }
    return undefined;
  };
}

/** Each code point of the text that is in `set`. */
function membersOf(source: Source, set: ReadonlySet<number>): Reader<Span> {
  let offset = 0;
  return () => {
    while (offset < source.bytes.length) {
      const start = offset;
      const sequence = source.read(start);
      offset += lengthOf(sequence);
      if (set.has(codePointOf(sequence))) return { start, end: offset };
    }
    return undefined;
  };
}

export function lines(source: Source, { keepEnds, unicode = false }: LineOptions): Reader<Span> {
  const limit = source.bytes.length;
  const skip = unicode || limit < MIN_KERNEL_BYTES ? undefined : lineEndSkipper(source);
  let offset = 0;
  return () => {
    if (offset === limit) return undefined;
    const start = offset;
    const end = findNewline(source, start, unicode, skip);
    offset = end < limit ? endOfNewline(source, end) : limit;
    return { start, end: keepEnds ? offset : end };
  };
}

function lineEndSkipper(source: Source): Skip {
  const [toLf, toCr] = [0x0a, 0x0d].map((codePoint) => skipper(source, [codePoint]));
  let [lf, cr] = [-1, -1];
  return (offset) => {
    if (lf < offset) lf = toLf(offset);
    if (cr < offset) cr = toCr(offset);
    return Math.min(lf, cr);
  };
}

const rareEnds = [0x0b, 0x0c, 0x85, 0x2028, 0x2029];

function findNewline(source: Source, start: number, unicode: boolean, skip?: Skip): number {
  let offset = start;
  while ((offset = skip?.(offset) ?? offset) < source.bytes.length) {
    const sequence = source.read(offset);
    const codePoint = codePointOf(sequence);
    if (codePoint === 0x0a || codePoint === 0x0d || (unicode && rareEnds.includes(codePoint)))
      break;
    offset += lengthOf(sequence);
  }
  return offset;
}

/** What is left without the code points of `characters`, or else White_Space, at the given ends. */
export function trim(source: Source, ends: 'start' | 'end' | 'both', characters?: Source): Span {
  const set = characters ? new Set(codePointsOf(characters)) : whiteSpace();
  const isTrimmed = (offset: number): boolean => set.has(codePointOf(source.read(offset)));
  let [start, end] = [0, source.bytes.length];
  while (ends !== 'end' && start < end && isTrimmed(start)) start = source.after(start);
  while (ends !== 'start' && end > start && isTrimmed(source.before(end))) end = source.before(end);
  return { start, end };
}
