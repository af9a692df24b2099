import { causeOf, isMalformed, lengthOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source } from '../core/source.ts';
import { EncodingError } from '../errors.ts';

/** The offset of the first bad sequence in a span, or -1. */
export function findMalformed(source: Source, start: number, end: number): number {
  if (source.isValid) return -1;
  for (let offset = start; offset < end;) {
    const sequence = source.read(offset);
    if (isMalformed(sequence)) return offset;
    offset += lengthOf(sequence);
  }
  return -1;
}

/** The offset of each bad sequence from the boundary `from` on. */
export function malformedOffsets(source: Source, from: number): Reader<number> {
  let offset = from;
  return () => {
    const found = findMalformed(source, offset, source.bytes.length);
    offset = found < 0 ? source.bytes.length : source.after(found);
    return found < 0 ? undefined : found;
  };
}

/** Throws for the first bad sequence before `end`. `origin` is the source's offset in a stream. */
export function assertWellFormed(source: Source, end: number, origin = 0): void {
  const offset = findMalformed(source, 0, end);
  if (offset < 0) return;
  const sequence = source.read(offset);
  throw new EncodingError({
    encoding: source.codec.name,
    offset: origin + offset,
    length: lengthOf(sequence),
    cause: causeOf(sequence)!,
  });
}
