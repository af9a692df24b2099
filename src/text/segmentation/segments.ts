import { codePointOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source, Span } from '../core/source.ts';

/** Finds the end of the segment that starts at a boundary inside the text. */
export type FindEnd = (source: Source, start: number) => number;

export function segments(source: Source, findEnd: FindEnd): Reader<Span> {
  let end = 0;
  return spansUpTo(() => (end < source.bytes.length ? (end = findEnd(source, end)) : undefined), 0);
}

/** The spans from `from` up to each end in turn. */
export function spansUpTo(nextEnd: Reader<number>, from: number): Reader<Span> {
  let start = from;
  return () => {
    const end = nextEnd();
    return end === undefined ? undefined : { start, end: (start = end) };
  };
}

export function segmentBreaks(source: Source, findEnd: FindEnd): number[] {
  const breaks = [0];
  for (let offset = 0; offset < source.bytes.length;)
    breaks.push((offset = findEnd(source, offset)));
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
