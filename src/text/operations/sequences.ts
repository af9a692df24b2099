import { causeOf, codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source } from '../core/source.ts';
import type { MalformedCause } from '../errors.ts';

/** The bytes of one code point, or of one bad subpart. */
export interface Sequence {
  /** Where it starts in the view, in bytes. */
  readonly offset: number;
  /** Its length in bytes. */
  readonly length: number;
  /** U+FFFD if the sequence is bad. */
  readonly codePoint: number;
  /** Why it is bad, or undefined if it is a character. */
  readonly cause: MalformedCause | undefined;
}

/** Where an iteration starts, and which way it goes. */
export interface WalkOptions {
  /** A byte offset. Inside an item, the walk starts with that item. By default, the end it leaves. */
  readonly from?: number;
  /** Goes from the end towards the start. */
  readonly backwards?: boolean;
}

export function sequenceAt(source: Source, offset: number): Sequence {
  const sequence = source.read(offset);
  const codePoint = codePointOf(sequence);
  return { offset, length: lengthOf(sequence), codePoint, cause: causeOf(sequence) };
}

/** The offset of each sequence on a walk. */
export function sequenceOffsets(source: Source, from: number, backwards: boolean): Reader<number> {
  let offset = backwards ? source.ceil(from) : source.floor(from);
  if (backwards) return () => (offset > 0 ? (offset = source.before(offset)) : undefined);
  return () => {
    if (offset === source.bytes.length) return undefined;
    const start = offset;
    offset = source.after(start);
    return start;
  };
}
