import { countUnits } from '../bulk/count.ts';
import { findMalformed, malformedOffsets } from '../bulk/validate.ts';
import { codePointOf } from '../codecs/codec.ts';
import { checkInteger, checkOffset } from '../core/arguments.ts';
import { Cursor, mapReader } from '../core/cursor.ts';
import { seek, seekCodePointsBack, type Reach } from '../operations/seek.ts';
import {
  sequenceAt,
  sequenceOffsets,
  type Sequence,
  type WalkOptions,
} from '../operations/sequences.ts';
import { BaseView, type Validity } from './base-view.ts';

/** The layer of `TextView` that counts, indexes and walks bytes and code points. */
export abstract class CodePointView<Kind extends Validity> extends BaseView<Kind> {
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
    const { offset, count } = this.reachCodePoint(index);
    if (count < Math.abs(index) || offset === this.byteLength) return undefined;
    return codePointOf(this.source.read(offset));
  }

  /**
   * A view of a range of bytes. Indices act as in `Array.prototype.slice`.
   *
   * @throws BoundaryError if either end is inside a character.
   */
  sliceBytes(start = 0, end = Infinity): this {
    return this.sliceBy(start, end, (index) => {
      const offset = checkInteger(index, 'An index') < 0 ? this.byteLength + index : index;
      return this.source.checkBoundary(Math.max(0, Math.min(offset, this.byteLength)));
    });
  }

  /** A view of a range of code points. Indices act as in `Array.prototype.slice`. */
  sliceCodePoints(start = 0, end = Infinity): this {
    return this.sliceBy(start, end, (index) => this.reachCodePoint(index).offset);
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
    const { source } = this;
    return this.walk(options, (offset) => codePointOf(source.read(offset)));
  }

  /** Each sequence, good or bad, with its place in the bytes. */
  sequences(options?: WalkOptions): Cursor<Sequence> {
    const { source } = this;
    return this.walk(options, (offset) => sequenceAt(source, offset));
  }

  /** Each bad sequence, from the one at or after a byte offset. Good text is skipped in bulk. */
  errors(from = 0): Cursor<Sequence> {
    const { source } = this;
    const start = this.floorCodePointBoundary(from);
    return new Cursor(() =>
      mapReader(malformedOffsets(source, start), (offset) => sequenceAt(source, offset)),
    );
  }

  /** True if no sequence is bad. */
  isWellFormed(): boolean {
    return findMalformed(this.source, 0, this.byteLength) < 0;
  }

  /** @internal */
  protected sliceBy(start: number, end: number, offsetOf: (index: number) => number): this {
    const from = offsetOf(start);
    return this.span(from, Math.max(from, end === Infinity ? this.byteLength : offsetOf(end)));
  }

  /** @internal */
  protected startOfWalk({ from, backwards }: WalkOptions = {}): number {
    return checkOffset(from ?? (backwards ? this.byteLength : 0), this.byteLength);
  }

  /** @internal */
  protected walk<Item>(
    options: WalkOptions | undefined,
    itemAt: (offset: number) => Item,
  ): Cursor<Item> {
    const from = this.startOfWalk(options);
    const backwards = options?.backwards ?? false;
    return new Cursor(() => mapReader(sequenceOffsets(this.source, from, backwards), itemAt));
  }

  private reachCodePoint(index: number): Reach {
    return checkInteger(index, 'An index') < 0
      ? seekCodePointsBack(this.source, -index)
      : seek(this.source, 'codePoints', index);
  }
}
