import { checkCount } from '../core/arguments.ts';
import { Cursor, mapReader, type Reader } from '../core/cursor.ts';
import type { Span } from '../core/source.ts';
import { compare, endsWith, hash, startsWith } from '../operations/compare.ts';
import { codePointsOf, lastMatch, matches } from '../operations/search.ts';
import {
  lines,
  membersOf,
  pieces,
  type LineOptions,
  type SplitOptions,
} from '../operations/split.ts';
import { trimmedEnd, trimmedStart } from '../operations/trim.ts';
import { whiteSpace } from '../unicode/tables.ts';
import { sourceOf, type TextLike, type Validity } from './base-view.ts';
import { SegmentView } from './segment-view.ts';

/** The layer of `TextView` that compares, finds, splits and trims. */
export abstract class SearchView<Kind extends Validity> extends SegmentView<Kind> {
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
  split(separator: TextLike, options?: SplitOptions): Cursor<this> {
    const needle = sourceOf(separator);
    const skipEmpty = options?.skipEmpty || needle.bytes.length === 0;
    return this.views(() => pieces(this.source, matches(this.source, needle, 0), skipEmpty));
  }

  /** The pieces between any of the code points of `separators`, as views. */
  splitAny(separators: TextLike, options?: SplitOptions): Cursor<this> {
    const set = setOf(separators);
    return this.views(() => pieces(this.source, membersOf(this.source, set), options?.skipEmpty));
  }

  /** Each line, as a view. Lines end at LF, CR LF or CR, and a final ending starts no new line. */
  lines(options: LineOptions = {}): Cursor<this> {
    return this.views(() => lines(this.source, options));
  }

  /** A view without the White_Space at its ends, or without the code points of `characters`. */
  trim(characters?: TextLike): this {
    const set = setOf(characters);
    const start = trimmedStart(this.source, set);
    return this.span(start, trimmedEnd(this.source, set, start));
  }

  /** Like `trim`, at the start only. */
  trimStart(characters?: TextLike): this {
    return this.span(trimmedStart(this.source, setOf(characters)), this.byteLength);
  }

  /** Like `trim`, at the end only. */
  trimEnd(characters?: TextLike): this {
    return this.span(0, trimmedEnd(this.source, setOf(characters), 0));
  }

  private views(open: () => Reader<Span>): Cursor<this> {
    return new Cursor(() => mapReader(open(), ({ start, end }) => this.span(start, end)));
  }
}

function setOf(characters: TextLike | undefined): ReadonlySet<number> {
  return characters === undefined ? whiteSpace() : new Set(codePointsOf(sourceOf(characters)));
}
