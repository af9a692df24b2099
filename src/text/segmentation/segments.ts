import { codePointOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source, Span } from '../core/source.ts';

/** Finds the end of the segment that starts at a boundary inside the text. */
type FindEnd = (source: Source, start: number) => number;

/** A little past this, growing an array ends the whole process in V8. */
export const MAX_LISTED_SEGMENTS = 100_000_000;

export function checkSegmentCount(count: number): void {
  if (count <= MAX_LISTED_SEGMENTS) return;
  throw new RangeError(
    `A list of breaks holds at most ${MAX_LISTED_SEGMENTS} segments. Use graphemes(), words() or sentences().`,
  );
}

export function segments(source: Source, findEnd: FindEnd): Reader<Span> {
  let start = 0;
  return () =>
    start < source.bytes.length ? { start, end: (start = findEnd(source, start)) } : undefined;
}

export function segmentBreaks(source: Source, findEnd: FindEnd): number[] {
  const breaks = [0];
  for (let offset = 0; offset < source.bytes.length;) {
    checkSegmentCount(breaks.length);
    breaks.push((offset = findEnd(source, offset)));
  }
  return breaks;
}

/** The end of the line ending that starts at `offset`. CR LF is one ending. */
export function endOfNewline(source: Source, offset: number): number {
  const next = source.after(offset);
  const isCrLf =
    codePointOf(source.read(offset)) === 0x0d &&
    next < source.bytes.length &&
    codePointOf(source.read(next)) === 0x0a;
  return isCrLf ? source.after(next) : next;
}
