import { causeOf, isMalformed, Layout, lengthOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source } from '../core/source.ts';
import { EncodingError } from '../errors.ts';
import { Chunks, loadShortUtf8, recoveryBytes } from '../kernels/chunks.ts';

export function isWellFormed(source: Source): boolean {
  const { length } = source.bytes;
  const kernels = loadShortUtf8(source);
  if (kernels) return kernels.run.validate(Layout.Utf8, length) === length;
  return findMalformed(source, 0, length) < 0;
}

/** The offset of the first bad sequence in a span, or -1. */
function findMalformed(source: Source, start: number, end: number): number {
  if (source.isValid) return -1;
  for (const chunk = new Chunks(source, start, end); chunk.next();) {
    const found = chunk.kernels ? -1 : findPlainly(source, chunk.start, chunk.end);
    if (found >= 0) return found;
  }
  return -1;
}

function findPlainly(source: Source, start: number, end: number): number {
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
    // Faults come in crowds, and looking nearby first saves copying a chunk for each.
    const nearby = source.floor(offset + recoveryBytes);
    let found = findPlainly(source, offset, nearby);
    if (found < 0) found = findMalformed(source, nearby, source.bytes.length);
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
