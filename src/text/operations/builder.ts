import { codePointOf, isMalformed, lengthOf, type Decoded } from '../codecs/codec.ts';
import { isLeadSurrogate, isTrailSurrogate, joinSurrogates } from '../codecs/surrogates.ts';
import { rangeOf } from '../core/bytes.ts';
import type { Format, Source } from '../core/source.ts';
import { CodePointWriter } from '../core/writer.ts';

/** Puts pieces of text in one encoding end to end, so that they read as they did apart. */
export class Builder {
  private readonly format: Format;
  private readonly writer: CodePointWriter;
  /** The last sequence written, if what follows could change its meaning. */
  private openEnd: Decoded | undefined;

  constructor(format: Format, capacity: number) {
    this.format = format;
    this.writer = new CodePointWriter(format.codec, capacity);
  }

  append(source: Source, start = 0, end = source.bytes.length): void {
    if (start === end) return;
    const rest = this.openEnd === undefined ? start : this.closeSeam(this.openEnd, source, start);
    this.writer.append(source.bytes, rest, end);
    const last = source.read(source.before(end));
    this.openEnd = isMalformed(last) || isLeadSurrogate(codePointOf(last)) ? last : undefined;
  }

  finish(): Uint8Array {
    return this.writer.finish();
  }

  /** Mends the seam before the sequence at `start`. Returns the offset to go on copying from. */
  private closeSeam(last: Decoded, source: Source, start: number): number {
    const { writer } = this;
    const next = source.read(start);
    if (isLeadSurrogate(codePointOf(last)) && isTrailSurrogate(codePointOf(next))) {
      // Two halves become one character, which WTF-8 spells differently.
      const joined = joinSurrogates(codePointOf(last), codePointOf(next));
      writer.length -= lengthOf(last);
      writer.tryWrite(joined);
      return start + lengthOf(next);
    }
    if (isMalformed(last) && this.wouldFuse(last, source, start)) {
      writer.length -= lengthOf(last);
      writer.tryWriteReplacement();
    }
    return start;
  }

  /** Whether a bad sequence would swallow bytes of the next piece, as E4 B8 would AD. */
  private wouldFuse(last: Decoded, source: Source, start: number): boolean {
    const { writer } = this;
    const seam = writer.length;
    writer.append(source.bytes, start, source.after(start));
    const reread = this.format.codec.decode(
      rangeOf(writer.bytes, 0, writer.length),
      seam - lengthOf(last),
    );
    writer.length = seam;
    return lengthOf(reread) !== lengthOf(last);
  }
}
