import type { MalformedCause } from '../errors.ts';

/**
 * All that defines an encoding. Pass one to `defineEncoding` and every operation works on it.
 * An encoding must be stateless: what a sequence means cannot depend on the bytes before it.
 */
export interface Codec {
  /** The name that errors show. */
  readonly name: string;
  /** The size of a code unit, and so of the shortest sequence, in bytes. */
  readonly unitBytes: number;
  /** The longest sequence in bytes, at most 15. Equal to `unitBytes`, it makes indexing O(1). */
  readonly maxBytes: number;
  /** Reads the sequence at `offset`, which is inside `bytes`. Returns `decoded` or `malformed`. */
  decode(bytes: Uint8Array, offset: number): Decoded;
  /** Writes a code point where there is room for it. Returns its length, or 0 if it has no form. */
  encode(codePoint: number, bytes: Uint8Array, offset: number): number;
  /**
   * An offset, at or shortly before `offset`, where a sequence is sure to start. Without it, a view
   * of a variable-width encoding reads itself once from the start before it first steps backwards.
   */
  synchronize?(bytes: Uint8Array, offset: number): number;
}

/** What a codec read, packed in a number so that reading allocates nothing. */
export type Decoded = number & { readonly packed: unique symbol };

export const replacementCharacter = 0xfffd;
export const MAX_CODE_POINT = 0x10ffff;
export const MAX_SEQUENCE_BYTES = 15;

const causes: readonly MalformedCause[] = [
  'cut-short',
  'overlong',
  'surrogate',
  'out-of-range',
  'stray-continuation',
];

/** For a codec's `decode`: the next `length` bytes stand for `codePoint`. */
export function decoded(codePoint: number, length: number): Decoded {
  return ((codePoint << 8) | length) as Decoded;
}

/**
 * For a codec's `decode`: the next `length` bytes are not a character. A sequence that the end of
 * the bytes interrupts must be `cut-short`, so that a streaming decoder waits for the rest.
 */
export function malformed(cause: MalformedCause, length: number): Decoded {
  const index = causes.indexOf(cause);
  if (index < 0) throw new RangeError(`"${cause}" is not one of: ${causes.join(', ')}.`);
  return ((replacementCharacter << 8) | ((index + 1) << 4) | length) as Decoded;
}

/** U+FFFD for a malformed sequence. */
export function codePointOf(sequence: Decoded): number {
  return sequence >> 8;
}

export function lengthOf(sequence: Decoded): number {
  return sequence & 0xf;
}

export function isMalformed(sequence: Decoded): boolean {
  return (sequence & 0xf0) !== 0;
}

export function causeOf(sequence: Decoded): MalformedCause | undefined {
  return isMalformed(sequence) ? causes[((sequence >> 4) & 0xf) - 1] : undefined;
}

export function isCodePoint(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= MAX_CODE_POINT;
}

export function canEncode(codec: Codec, codePoint: number): boolean {
  return codec.encode(codePoint, new Uint8Array(codec.maxBytes), 0) > 0;
}

/** The byte layouts that have fast paths. WTF-8 and WTF-16 share those of UTF-8 and UTF-16LE. */
export const Layout = {
  Custom: 0,
  Utf8: 1,
  SingleByte: 2,
  Utf16le: 3,
  Utf16be: 4,
  Utf32le: 5,
  Utf32be: 6,
} as const;

export type Layout = (typeof Layout)[keyof typeof Layout];

/** A codec, with what the library knows of it beyond the public interface. */
export interface KnownCodec extends Codec {
  readonly layout: Layout;
}
