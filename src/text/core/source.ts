import { decoded, Layout, lengthOf, type Decoded, type KnownCodec } from '../codecs/codec.ts';
import { wtf16Codec } from '../codecs/utf16.ts';
import { BoundaryError } from '../errors.ts';

/** A codec, and whether the SIMD kernels may stand in for it. */
export interface Format {
  readonly codec: KnownCodec;
  readonly useKernels: boolean;
}

/** A span of bytes that starts and ends between sequences. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Bytes as a row of sequences, good or bad. Every operation is written against this alone. */
export class Source implements Format {
  readonly bytes: Uint8Array;
  readonly codec: KnownCodec;
  readonly useKernels: boolean;
  /** True if the bytes are known to hold no bad sequence. */
  isValid: boolean;
  /** Bytes below this stand for themselves, which saves a call to the codec. */
  private readonly plainBelow: number;
  private sequenceStarts: Uint8Array | undefined;

  constructor(bytes: Uint8Array, { codec, useKernels }: Format, isValid: boolean) {
    this.bytes = bytes;
    this.codec = codec;
    this.useKernels = useKernels;
    this.isValid = isValid;
    this.plainBelow = codec.layout === Layout.Utf8 || codec.layout === Layout.SingleByte ? 0x80 : 0;
  }

  get isFixedWidth(): boolean {
    return this.codec.unitBytes === this.codec.maxBytes;
  }

  /** The sequence that starts at `offset`. */
  read(offset: number): Decoded {
    const byte = this.bytes[offset];
    return byte < this.plainBelow ? decoded(byte, 1) : this.codec.decode(this.bytes, offset);
  }

  /** The end of the sequence that starts at `offset`. */
  after(offset: number): number {
    return offset + lengthOf(this.read(offset));
  }

  /** The start of the sequence that ends at `offset`. */
  before(offset: number): number {
    return this.floor(offset - 1);
  }

  /** The boundary at or before `offset`. Past the end, the end. */
  floor(offset: number): number {
    if (offset >= this.bytes.length) return this.bytes.length;
    if (this.bytes[offset] < this.plainBelow) return offset;
    if (this.isFixedWidth) return offset - (offset % this.codec.unitBytes);
    let start = this.codec.synchronize?.(this.bytes, offset) ?? this.lookUpStart(offset);
    while (start < offset) {
      const next = this.after(start);
      if (next > offset) break;
      start = next;
    }
    return start;
  }

  /** The boundary at or after `offset`. */
  ceil(offset: number): number {
    const start = this.floor(offset);
    return start === offset || start === this.bytes.length ? start : this.after(start);
  }

  checkBoundary(offset: number): number {
    const start = this.floor(offset);
    if (start !== offset) throw new BoundaryError(offset, start, this.after(start));
    return offset;
  }

  /** In encodings such as Shift_JIS, only reading from the start tells a first byte from a second. */
  private lookUpStart(offset: number): number {
    if (!this.sequenceStarts) {
      const starts = new Uint8Array(this.bytes.length);
      for (let start = 0; start < starts.length; start = this.after(start)) starts[start] = 1;
      this.sequenceStarts = starts;
    }
    return this.sequenceStarts.lastIndexOf(1, offset);
  }
}

/** A JavaScript string is WTF-16. */
export function sourceOfString(text: string, useKernels: boolean): Source {
  const bytes = new Uint8Array(text.length * 2);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[index * 2] = unit;
    bytes[index * 2 + 1] = unit >> 8;
  }
  return new Source(bytes, { codec: wtf16Codec, useKernels }, true);
}

/** Infinity passes, as it does in `Array.prototype.slice`. */
export function checkInteger(value: number, name: string): number {
  if (Number.isInteger(value) || value === Infinity || value === -Infinity) return value;
  throw new RangeError(`${name} must be a whole number, but is ${String(value)}.`);
}

export function checkCount(value: number, name: string): number {
  if (checkInteger(value, name) >= 0) return value;
  throw new RangeError(`${name} must not be negative, but is ${value}.`);
}

export function checkOffset(offset: number, byteLength: number): number {
  if (checkCount(offset, 'A byte offset') <= byteLength) return offset;
  throw new RangeError(`Byte ${offset} is past the end of the text, which is at ${byteLength}.`);
}
