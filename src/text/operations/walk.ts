import { malformedOffsets } from '../bulk/validate.ts';
import { causeOf, codePointOf, lengthOf } from '../codecs/codec.ts';
import { mapReader, type Reader } from '../core/cursor.ts';
import { checkOffset, type Source, type Span } from '../core/source.ts';
import type { MalformedCause } from '../errors.ts';
import { probeOf } from '../segmentation/grapheme-probe.ts';
import { graphemesFrom } from '../segmentation/graphemes.ts';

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
  /** A byte offset. Inside an item, the walk starts with that item.  */
  readonly from?: number;
  /** Goes from the end towards the start. */
  readonly backwards?: boolean;
}

export function walkCodePoints(source: Source, options?: WalkOptions): Reader<number> {
  return mapReader(sequenceOffsets(source, options), (offset) => codePointOf(source.read(offset)));
}

export function walkSequences(source: Source, options?: WalkOptions): Reader<Sequence> {
  return mapReader(sequenceOffsets(source, options), (offset) => sequenceAt(source, offset));
}

export function walkErrors(source: Source, from: number): Reader<Sequence> {
  const offsets = malformedOffsets(source, source.floor(startOfWalk(source, { from })));
  return mapReader(offsets, (offset) => sequenceAt(source, offset));
}

export function walkGraphemes(source: Source, options?: WalkOptions): Reader<Span> {
  const from = startOfWalk(source, options);
  if (!options?.backwards) return graphemesFrom(source, from && probeOf(source).floor(from));
  const probe = probeOf(source);
  let start = probe.ceil(from);
  return () => {
    const end = start;
    return end > 0 ? { start: (start = probe.floor(end - 1)), end } : undefined;
  };
}

function startOfWalk({ bytes }: Source, options?: WalkOptions): number {
  return checkOffset(options?.from ?? (options?.backwards ? bytes.length : 0), bytes.length);
}

function sequenceAt(source: Source, offset: number): Sequence {
  const sequence = source.read(offset);
  const codePoint = codePointOf(sequence);
  return { offset, length: lengthOf(sequence), codePoint, cause: causeOf(sequence) };
}

function sequenceOffsets(source: Source, options?: WalkOptions): Reader<number> {
  const from = startOfWalk(source, options);
  let offset = options?.backwards ? source.ceil(from) : source.floor(from);
  if (options?.backwards) return () => (offset > 0 ? (offset = source.before(offset)) : undefined);
  return () => {
    if (offset === source.bytes.length) return undefined;
    const start = offset;
    offset = source.after(start);
    return start;
  };
}
