import { decodeToString, encodeString } from '../bulk/transcode.ts';
import { malformedOffsets } from '../bulk/validate.ts';
import { codePointOf, isMalformed, lengthOf, type Decoded } from '../codecs/codec.ts';
import { isLeadSurrogate, isTrailSurrogate, joinSurrogates } from '../codecs/utf16.ts';
import { ByteSink, rangeOf } from '../core/bytes.ts';
import type { Format, Source } from '../core/source.ts';
import { CodePointWriter, type EncodeOptions } from '../core/writer.ts';
import { caseFoldings } from '../unicode/tables.ts';
import { matches } from './search.ts';
import { walkGraphemes } from './walk.ts';

/** `by` must be in the encoding of `source`. */
export function replace(source: Source, needle: Source, by: Source, limit: number): Uint8Array {
  const builder = new Builder(source, source.bytes.length);
  const nextMatch = matches(source, needle, 0);
  let offset = 0;
  for (let count = 0; count < limit; count++) {
    const match = nextMatch();
    if (!match) break;
    builder.append(source, offset, match.start);
    builder.append(by);
    offset = match.end;
  }
  builder.append(source, offset);
  return builder.finish();
}

export function reverse(source: Source): Uint8Array {
  const builder = new Builder(source, source.bytes.length);
  const previous = walkGraphemes(source, { backwards: true });
  for (let span = previous(); span; span = previous()) builder.append(source, span.start, span.end);
  return builder.finish();
}

/** Passes the text between bad sequences through a string function. Bad bytes stay as they are. */
export function mapStrings(
  source: Source,
  map: (text: string) => string,
  options?: EncodeOptions,
): Uint8Array {
  const mapSpan = (start: number, end: number): Uint8Array =>
    encodeString(map(decodeToString(source, start, end)), source, options);
  const limit = source.bytes.length;
  if (source.isValid) return mapSpan(0, limit);

  const sink = new ByteSink(limit);
  const nextMalformed = malformedOffsets(source, 0);
  for (let offset = 0; offset < limit;) {
    const bad = nextMalformed() ?? limit;
    if (bad > offset) sink.append(mapSpan(offset, bad));
    offset = bad < limit ? source.after(bad) : limit;
    sink.append(source.bytes, bad, offset);
  }
  return sink.finish();
}

/** What a code point turns into, or undefined if it stays. */
type CaseMap = (codePoint: number) => readonly number[] | undefined;

export const caseFolding: CaseMap = (codePoint) => caseFoldings().get(codePoint);

export const asciiLowerCase: CaseMap = (codePoint) =>
  codePoint >= 0x41 && codePoint <= 0x5a ? [codePoint + 0x20] : undefined;

export const asciiUpperCase: CaseMap = (codePoint) =>
  codePoint >= 0x61 && codePoint <= 0x7a ? [codePoint - 0x20] : undefined;

/** Rewrites the code points that `map` changes, and copies all other bytes, good or bad. */
export function mapCase(source: Source, map: CaseMap, options?: EncodeOptions): Uint8Array {
  const writer = new CodePointWriter(source.codec, source.bytes.length, options);
  let copied = 0;
  for (let offset = 0, length; offset < source.bytes.length; offset += length) {
    const sequence = source.read(offset);
    const mapped = map(codePointOf(sequence));
    length = lengthOf(sequence);
    if (!mapped) continue;
    writer.append(source.bytes, copied, offset);
    for (const codePoint of mapped) writer.write(codePoint, offset, length);
    copied = offset + length;
  }
  writer.append(source.bytes, copied);
  return writer.finish();
}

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
