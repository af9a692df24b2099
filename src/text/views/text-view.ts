import { countUnits } from '../bulk/count.ts';
import { decodeToString, encodeByHost, encodeString, transcode } from '../bulk/transcode.ts';
import { isWellFormed } from '../bulk/validate.ts';
import { utf8Codec } from '../codecs/utf8.ts';
import { rangeOf } from '../core/bytes.ts';
import { Cursor, type Reader } from '../core/cursor.ts';
import {
  checkCount,
  checkInteger,
  checkOffset,
  Source,
  sourceOfString,
  type Format,
  type Span,
} from '../core/source.ts';
import type { EncodeOptions } from '../core/writer.ts';
import type { Encoding } from '../encodings/encoding.ts';
import { compare, endsWith, hash, startsWith } from '../operations/compare.ts';
import { codePointAt, graphemeAt, slice } from '../operations/indexing.ts';
import {
  byteOffsetOf,
  positionAt,
  truncatedEnd,
  type Limits,
  type Offset,
  type Position,
} from '../operations/positions.ts';
import {
  asciiLowerCase,
  asciiUpperCase,
  caseFolding,
  mapCase,
  mapStrings,
  replace,
  reverse,
} from '../operations/rewrite.ts';
import { lastMatch, matches } from '../operations/search.ts';
import {
  lines,
  split,
  splitAny,
  trim,
  type LineOptions,
  type SplitOptions,
} from '../operations/split.ts';
import {
  walkCodePoints,
  walkErrors,
  walkGraphemes,
  walkSequences,
  type Sequence,
  type WalkOptions,
} from '../operations/walk.ts';
import { probeOf, type GraphemeDecision } from '../segmentation/grapheme-probe.ts';
import {
  countGraphemes,
  countGraphemesInString,
  graphemeBreaks,
} from '../segmentation/graphemes.ts';
import { segmentBreaks, segments } from '../segmentation/segments.ts';
import { endOfSentence } from '../segmentation/sentences.ts';
import { fitColumns } from '../segmentation/width.ts';
import { endOfWord } from '../segmentation/words.ts';
import { GraphemeCursor } from './grapheme-cursor.ts';

/**
 * What is known of a view's bytes. `valid` ones were checked. `lossy` ones may hold bad sequences,
 * each read as U+FFFD. For `unchecked` ones the caller vouches, and nothing was checked.
 */
export type Validity = 'valid' | 'lossy' | 'unchecked';

/** Text as an argument: a JavaScript string, or a view in any encoding. */
export type TextLike = string | TextView;

/** A view whose bytes were checked. A function that takes one cannot be given lossy text. */
export type ValidText = TextView<'valid'>;

/** A Unicode normalisation form. */
export type NormalForm = 'NFC' | 'NFD' | 'NFKC' | 'NFKD';

/** How to replace. */
export interface ReplaceOptions extends EncodeOptions {
  /** The most matches to replace. By default, all. */
  readonly limit?: number;
}

// This file only names and documents the operations; their work is done in the folders above. It is
// one long class because V8 builds a derived class four times as slowly, and each slice is a view.

/**
 * Bytes, read as text in some encoding. Get one from an encoding's `view`, `lossy`, `unchecked` or
 * `from`. Slices share its bytes, and methods that make new text keep its encoding.
 *
 * @example
 * ```ts
 * import { utf8 } from 'stdlab/text';
 *
 * const text = utf8.from('e\u0301🇺🇸');
 * console.log(text.byteLength, text.countCodePoints(), text.countGraphemes()); // 11 4 2
 * console.log(text.graphemeBreaks()); // [ 0, 3, 11 ]
 * ```
 */
export class TextView<Kind extends Validity = Validity> {
  /** The encoding of `bytes`. */
  declare readonly encoding: Encoding;
  /** Whether the bytes were checked. It is part of the type too, as in `TextView<'valid'>`. */
  declare readonly validity: Kind;
  // A slice is a range of its parent until more is asked of it, as making a Uint8Array is slow.
  // For the same reason, a short string is encoded as UTF-8 only when its bytes are wanted.
  #whole: Source | string;
  #start: number;
  #end: number;

  /** @internal */
  constructor(
    encoding: Encoding,
    validity: Kind,
    whole: Source | string,
    start = 0,
    end = typeof whole === 'string' ? whole.length : whole.bytes.length,
  ) {
    this.encoding = encoding;
    this.validity = validity;
    this.#whole = whole;
    this.#start = start;
    this.#end = end;
  }

  /** The bytes themselves, not a copy. They must not change while the view is in use. */
  get bytes(): Uint8Array {
    return this.source.bytes;
  }

  /** The number of bytes. There is no `length`, as it would not say what it counts. */
  get byteLength(): number {
    return typeof this.#whole === 'string' ? this.bytes.length : this.#end - this.#start;
  }

  /** True if there are no bytes. */
  get isEmpty(): boolean {
    return this.#end === this.#start;
  }

  /** Where this slice starts in the bytes of a view that it was cut from. */
  offsetIn(parent: TextView): number {
    const offset = this.bytes.byteOffset - parent.bytes.byteOffset;
    const isInside = offset >= 0 && offset + this.byteLength <= parent.byteLength;
    if (isInside && this.bytes.buffer === parent.bytes.buffer) return offset;
    throw new RangeError('This view is not a slice of the one given.');
  }

  /** The text as a JavaScript string. A BOM is kept, and each bad sequence becomes U+FFFD. */
  toString(): string {
    const whole = this.#whole;
    return typeof whole === 'string' ? whole : decodeToString(whole, this.#start, this.#end);
  }

  /** Makes `JSON.stringify` write the text. */
  toJSON(): string {
    return this.toString();
  }

  /** @internal What Node's console prints. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `TextView<${this.encoding.name}, ${this.validity}> ${JSON.stringify(this)}`;
  }

  /** @internal */
  get source(): Source {
    const whole = this.#whole;
    if (typeof whole !== 'string' && this.#end - this.#start === whole.bytes.length) return whole;
    const own =
      typeof whole === 'string'
        ? new Source(encodeByHost(whole), { codec: utf8Codec, useKernels: true }, true)
        : new Source(rangeOf(whole.bytes, this.#start, this.#end), whole, whole.isValid);
    this.#whole = own;
    this.#start = 0;
    this.#end = own.bytes.length;
    return own;
  }

  /** The number of code points. A bad sequence counts as one. O(1) in a fixed-width encoding. */
  countCodePoints(): number {
    return countUnits(this.source, 'codePoints', 0, this.byteLength);
  }

  /** The length in UTF-16, which is what JavaScript and Java call the length. */
  countUtf16Units(): number {
    return countUnits(this.source, 'utf16Units', 0, this.byteLength);
  }

  /** The length in UTF-8. A bad sequence counts as the three bytes of U+FFFD. */
  countUtf8Bytes(): number {
    return countUnits(this.source, 'utf8Bytes', 0, this.byteLength);
  }

  /** The byte at an index, which counts from the end if negative. */
  byteAt(index: number): number | undefined {
    return this.bytes.at(checkInteger(index, 'An index'));
  }

  /** The code point at an index in code points, which counts from the end if negative. */
  codePointAt(index: number): number | undefined {
    return codePointAt(this.source, index);
  }

  /**
   * A view of a range of bytes. Indices act as in `Array.prototype.slice`.
   *
   * @throws BoundaryError if either end is inside a character.
   */
  sliceBytes(start = 0, end = Infinity): TextView<Kind> {
    return this.#slice(slice(this.source, 'bytes', start, end));
  }

  /** A view of a range of code points. Indices act as in `Array.prototype.slice`. */
  sliceCodePoints(start = 0, end = Infinity): TextView<Kind> {
    return this.#slice(slice(this.source, 'codePoints', start, end));
  }

  /** Whether a byte offset is between sequences, or at either end. */
  isCodePointBoundary(offset: number): boolean {
    return this.floorCodePointBoundary(offset) === offset;
  }

  /** The code point boundary at or before a byte offset. */
  floorCodePointBoundary(offset: number): number {
    return this.source.floor(checkOffset(offset, this.byteLength));
  }

  /** The code point boundary at or after a byte offset. */
  ceilCodePointBoundary(offset: number): number {
    return this.source.ceil(checkOffset(offset, this.byteLength));
  }

  /** Each code point. A bad sequence gives U+FFFD. */
  codePoints(options?: WalkOptions): Cursor<number> {
    return new Cursor(() => walkCodePoints(this.source, options));
  }

  /** Each sequence, good or bad, with its place in the bytes. */
  sequences(options?: WalkOptions): Cursor<Sequence> {
    return new Cursor(() => walkSequences(this.source, options));
  }

  /** Each bad sequence, from the one at or after a byte offset. Good text is skipped in bulk. */
  errors(from = 0): Cursor<Sequence> {
    return new Cursor(() => walkErrors(this.source, from));
  }

  /** True if no sequence is bad. */
  isWellFormed(): boolean {
    return isWellFormed(this.source);
  }

  /** The number of graphemes, which is what a reader calls characters. */
  countGraphemes(): number {
    const whole = this.#whole;
    return (
      (typeof whole === 'string' && countGraphemesInString(whole)) || countGraphemes(this.source)
    );
  }

  /** The columns that the text takes in a terminal. Controls, tabs and line ends take none. */
  terminalWidth(): number {
    return fitColumns(this.source, Infinity).columns;
  }

  /** Each grapheme, as a view. Starting in the middle does not read the text from its start. */
  graphemes(options?: WalkOptions): Cursor<TextView<Kind>> {
    if (!options) return new GraphemeCursor(this);
    return this.#slices(() => walkGraphemes(this.source, options));
  }

  /** Each stretch between word boundaries, as a view. Spaces and punctuation are among them. */
  words(): Cursor<TextView<Kind>> {
    return this.#slices(() => segments(this.source, endOfWord));
  }

  /** Each sentence with the space after it, as a view. */
  sentences(): Cursor<TextView<Kind>> {
    return this.#slices(() => segments(this.source, endOfSentence));
  }

  /** The byte offsets of all grapheme boundaries, 0 and the end included. Empty text has `[0]`. */
  graphemeBreaks(): number[] {
    return graphemeBreaks(this.source);
  }

  /** The byte offsets of all word boundaries, 0 and the end included. */
  wordBreaks(): number[] {
    return segmentBreaks(this.source, endOfWord);
  }

  /** The byte offsets of all sentence boundaries, 0 and the end included. */
  sentenceBreaks(): number[] {
    return segmentBreaks(this.source, endOfSentence);
  }

  /** The grapheme at an index in graphemes, which counts from the end if negative. */
  graphemeAt(index: number): TextView<Kind> | undefined {
    const span = graphemeAt(this.source, index);
    return span && this.#slice(span);
  }

  /** A view of a range of graphemes. Indices act as in `Array.prototype.slice`. */
  sliceGraphemes(start = 0, end = Infinity): TextView<Kind> {
    return this.#slice(slice(this.source, 'graphemes', start, end));
  }

  /**
   * The longest start of the text that is within the limits and cuts no grapheme.
   *
   * @example
   * ```ts
   * import { utf8 } from 'stdlab/text';
   *
   * console.log(`${utf8.from('a🟡').truncate({ bytes: 3 })}`); // a
   * ```
   */
  truncate(limits: Limits): TextView<Kind> {
    return this.#slice({ start: 0, end: truncatedEnd(this.source, limits) });
  }

  /** Whether a byte offset is between graphemes, or at either end. */
  isGraphemeBoundary(offset: number): boolean {
    return this.isCodePointBoundary(offset) && probeOf(this.source).decide(offset).isBreak;
  }

  /** The grapheme boundary at or before a byte offset. It reads only the text nearby. */
  floorGraphemeBoundary(offset: number): number {
    return probeOf(this.source).floor(checkOffset(offset, this.byteLength));
  }

  /** The grapheme boundary at or after a byte offset. It reads only the text nearby. */
  ceilGraphemeBoundary(offset: number): number {
    return probeOf(this.source).ceil(checkOffset(offset, this.byteLength));
  }

  /**
   * Whether graphemes break or join at a byte offset, and by which rule of UAX #29.
   *
   * @throws BoundaryError if the offset is inside a code point.
   */
  graphemeDecisionAt(offset: number): GraphemeDecision {
    this.source.checkBoundary(checkOffset(offset, this.byteLength));
    return probeOf(this.source).decide(offset);
  }

  /**
   * A place given in one unit, as a byte offset.
   *
   * @throws RangeError if it is past the end, and BoundaryError if it is inside a code point.
   */
  byteOffsetOf(offset: Offset): number {
    return byteOffsetOf(this.source, offset);
  }

  /**
   * A place given in one unit, counted in all of them. It throws as `byteOffsetOf` does.
   *
   * @example
   * ```ts
   * import { utf8 } from 'stdlab/text';
   *
   * const { bytes, utf16Units } = utf8.from('🇺🇸!').position({ graphemes: 1 });
   * console.log(bytes, utf16Units); // 8 4
   * ```
   */
  position(offset: Offset): Position {
    return positionAt(this.source, offset);
  }

  /** True if both have the same code points, whatever their encodings. */
  equals(other: TextLike): boolean {
    return this.compare(other) === 0;
  }

  /** -1, 0 or 1 by code point order, which is the same in every encoding. */
  compare(other: TextLike): number {
    return compare(this.source, sourceOf(other));
  }

  /** A 32-bit hash that equal texts share, whatever their encodings. It is not cryptographic. */
  hash(): number {
    return hash(this.source);
  }

  /** True if the first code points are those of `prefix`. */
  startsWith(prefix: TextLike): boolean {
    return startsWith(this.source, sourceOf(prefix));
  }

  /** True if the last code points are those of `suffix`. */
  endsWith(suffix: TextLike): boolean {
    return endsWith(this.source, sourceOf(suffix));
  }

  /** True if `needle` occurs in the text. */
  includes(needle: TextLike): boolean {
    return this.indexOf(needle) >= 0;
  }

  /** The byte offset of the first match at or after byte `from`, or -1. */
  indexOf(needle: TextLike, from = 0): number {
    const start = this.source.ceil(checkCount(from, 'from'));
    return matches(this.source, sourceOf(needle), start)()?.start ?? -1;
  }

  /** The byte offset of the last match that ends at or before byte `end`, or -1. */
  lastIndexOf(needle: TextLike, end = Infinity): number {
    return lastMatch(this.source, sourceOf(needle), this.source.floor(checkCount(end, 'end')));
  }

  /**
   * The pieces between separators, as views. An empty separator splits into code points.
   *
   * @example
   * ```ts
   * import { utf16le } from 'stdlab/text';
   *
   * for (const field of utf16le.from('上,一').split(',')) console.log(`${field}`, field.bytes);
   * ```
   */
  split(separator: TextLike, options?: SplitOptions): Cursor<TextView<Kind>> {
    return this.#slices(() => split(this.source, sourceOf(separator), options));
  }

  /** The pieces between any of the code points of `separators`, as views. */
  splitAny(separators: TextLike, options?: SplitOptions): Cursor<TextView<Kind>> {
    return this.#slices(() => splitAny(this.source, sourceOf(separators), options));
  }

  /** Each line, as a view. Lines end at LF, CR LF or CR, and a final ending starts no new line. */
  lines(options: LineOptions = {}): Cursor<TextView<Kind>> {
    return this.#slices(() => lines(this.source, options));
  }

  /** A view without the White_Space at its ends, or without the code points of `characters`. */
  trim(characters?: TextLike): TextView<Kind> {
    return this.#trim('both', characters);
  }

  /** Like `trim`, at the start only. */
  trimStart(characters?: TextLike): TextView<Kind> {
    return this.#trim('start', characters);
  }

  /** Like `trim`, at the end only. */
  trimEnd(characters?: TextLike): TextView<Kind> {
    return this.#trim('end', characters);
  }

  /**
   * The same text in another encoding. Each bad sequence becomes U+FFFD. Valid text that is in that
   * encoding already is not copied.
   *
   * @throws EncodingError if the target lacks a character and no replacement is asked for.
   */
  to(encoding: Encoding, options?: EncodeOptions): ValidText {
    if (typeof encoding?.from !== 'function') {
      throw new TypeError(
        'Expected an encoding, such as utf8. To look one up, use findEncoding().',
      );
    }
    return encoding.from(this, options);
  }

  /** New text with `substitute` in place of every match. */
  replace(needle: TextLike, substitute: TextLike, options?: ReplaceOptions): TextView<Kind> {
    const limit = checkCount(options?.limit ?? Infinity, 'limit');
    const encoded = validSourceIn(this.source, substitute, options);
    return this.#withBytes(replace(this.source, sourceOf(needle), encoded, limit));
  }

  /** New text with the graphemes in reverse order. */
  reverse(): TextView<Kind> {
    return this.#withBytes(reverse(this.source));
  }

  /** New text in a normal form, by the host's `normalize`. */
  normalize(form: NormalForm = 'NFC', options?: EncodeOptions): TextView<Kind> {
    return this.#mapStrings((text) => text.normalize(form), options);
  }

  /** True if normalising would change nothing. */
  isNormalized(form: NormalForm = 'NFC'): boolean {
    const text = this.toString();
    return text.normalize(form) === text;
  }

  /** True if both are the same once normalised, as `é` and `e` with U+0301 are. */
  canonicallyEquals(other: TextLike): boolean {
    return this.equals(other) || `${this}`.normalize('NFD') === `${other}`.normalize('NFD');
  }

  /** Negative, 0 or positive by a language's sorting order, from the host's `Intl.Collator`. */
  collate(other: TextLike, locale?: string, options?: Intl.CollatorOptions): number {
    return this.toString().localeCompare(`${other}`, locale, options);
  }

  /** New text in lower case, by the host. Without a locale, no language's own rules apply. */
  toLowerCase(locale?: string, options?: EncodeOptions): TextView<Kind> {
    if (locale) return this.#mapStrings((text) => text.toLocaleLowerCase(locale), options);
    return this.#mapStrings((text) => text.toLowerCase(), options);
  }

  /** New text in upper case, by the host. Without a locale, no language's own rules apply. */
  toUpperCase(locale?: string, options?: EncodeOptions): TextView<Kind> {
    if (locale) return this.#mapStrings((text) => text.toLocaleUpperCase(locale), options);
    return this.#mapStrings((text) => text.toUpperCase(), options);
  }

  /** New text under Unicode's full case folding, for caseless matching: `Straße` gives `strasse`. */
  caseFold(options?: EncodeOptions): TextView<Kind> {
    return this.#withBytes(mapCase(this.source, caseFolding, options));
  }

  /** New text with A to Z in lower case, and nothing else changed. */
  toAsciiLowerCase(): TextView<Kind> {
    return this.#withBytes(mapCase(this.source, asciiLowerCase));
  }

  /** New text with a to z in upper case, and nothing else changed. */
  toAsciiUpperCase(): TextView<Kind> {
    return this.#withBytes(mapCase(this.source, asciiUpperCase));
  }

  #slice({ start, end }: Span): TextView<Kind> {
    return new TextView(this.encoding, this.validity, this.source, start, end);
  }

  #slices(open: () => Reader<Span>): Cursor<TextView<Kind>> {
    return new Cursor(() => {
      const nextSpan = open();
      return () => {
        const span = nextSpan();
        return span && this.#slice(span);
      };
    });
  }

  #trim(ends: 'start' | 'end' | 'both', characters?: TextLike): TextView<Kind> {
    const set = characters === undefined ? undefined : sourceOf(characters);
    return this.#slice(trim(this.source, ends, set));
  }

  #mapStrings(map: (text: string) => string, options?: EncodeOptions): TextView<Kind> {
    return this.#withBytes(mapStrings(this.source, map, options));
  }

  #withBytes(bytes: Uint8Array): TextView<Kind> {
    const { source } = this;
    return new TextView(this.encoding, this.validity, new Source(bytes, source, source.isValid));
  }
}

function sourceOf(text: TextLike): Source {
  if (typeof text === 'string') return sourceOfString(text, true);
  if (text instanceof TextView) return text.source;
  throw new TypeError(`Expected a string or a TextView, but got ${typeof text}.`);
}

/** Text as well-formed bytes of `format`, which are its own if they already are that. */
export function validSourceIn(format: Format, text: TextLike, options?: EncodeOptions): Source {
  if (typeof text === 'string')
    return new Source(encodeString(text, format, options), format, true);
  const source = sourceOf(text);
  const isReady = source.isValid && source.codec === format.codec;
  return new Source(isReady ? source.bytes : transcode(source, format, options), format, true);
}
