import { checkInteger, checkOffset } from '../core/arguments.ts';
import { Cursor, type Reader } from '../core/cursor.ts';
import {
  byteOffsetOf,
  positionAt,
  truncatedEnd,
  type Limits,
  type Offset,
  type Position,
} from '../operations/positions.ts';
import { seek, seekGraphemesBack, type Reach } from '../operations/seek.ts';
import type { WalkOptions } from '../operations/sequences.ts';
import { GraphemeProbe, type GraphemeDecision } from '../segmentation/grapheme-probe.ts';
import { GraphemeScanner } from '../segmentation/grapheme-scanner.ts';
import { graphemeBreaks, graphemeEnds } from '../segmentation/graphemes.ts';
import { segmentBreaks, segmentEnds } from '../segmentation/segments.ts';
import { endOfSentence } from '../segmentation/sentences.ts';
import { fitColumns } from '../segmentation/width.ts';
import { endOfWord } from '../segmentation/words.ts';
import type { Validity } from './base-view.ts';
import { CodePointView } from './code-point-view.ts';

/** The layer of `TextView` that knows graphemes, words and sentences. */
export abstract class SegmentView<Kind extends Validity> extends CodePointView<Kind> {
  #probe: GraphemeProbe | undefined;

  /** The number of graphemes, which is what a reader calls characters. */
  countGraphemes(): number {
    return new GraphemeScanner(this.source).scan(0, this.byteLength);
  }

  /** The columns that the text takes in a terminal. Controls, tabs and line ends take none. */
  terminalWidth(): number {
    return fitColumns(this.source, Infinity).columns;
  }

  /** Each grapheme, as a view. Starting in the middle does not read the text from its start. */
  graphemes(options?: WalkOptions): Cursor<this> {
    const from = this.startOfWalk(options);
    if (!options?.backwards) {
      const start = from === 0 ? 0 : this.probe.floor(from);
      return new Cursor(() => this.spansUpTo(graphemeEnds(this.source, start), start));
    }
    return new Cursor(() => {
      let start = this.probe.ceil(from);
      return () => {
        const end = start;
        return end > 0 ? this.span((start = this.probe.floor(end - 1)), end) : undefined;
      };
    });
  }

  /** Each stretch between word boundaries, as a view. Spaces and punctuation are among them. */
  words(): Cursor<this> {
    return new Cursor(() => this.spansUpTo(segmentEnds(this.source, endOfWord), 0));
  }

  /** Each sentence with the space after it, as a view. */
  sentences(): Cursor<this> {
    return new Cursor(() => this.spansUpTo(segmentEnds(this.source, endOfSentence), 0));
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
  graphemeAt(index: number): this | undefined {
    const { offset, count } = this.reachGrapheme(index);
    if (count < Math.abs(index) || offset === this.byteLength) return undefined;
    return this.span(offset, this.probe.ceil(offset + 1));
  }

  /** A view of a range of graphemes. Indices act as in `Array.prototype.slice`. */
  sliceGraphemes(start = 0, end = Infinity): this {
    return this.sliceBy(start, end, (index) => this.reachGrapheme(index).offset);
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
  truncate(limits: Limits): this {
    return this.span(0, truncatedEnd(this.source, this.probe, limits));
  }

  /** Whether a byte offset is between graphemes, or at either end. */
  isGraphemeBoundary(offset: number): boolean {
    return this.isCodePointBoundary(offset) && this.probe.decide(offset).isBreak;
  }

  /** The grapheme boundary at or before a byte offset. It reads only the text nearby. */
  floorGraphemeBoundary(offset: number): number {
    return this.probe.floor(checkOffset(offset, this.byteLength));
  }

  /** The grapheme boundary at or after a byte offset. It reads only the text nearby. */
  ceilGraphemeBoundary(offset: number): number {
    return this.probe.ceil(checkOffset(offset, this.byteLength));
  }

  /**
   * Whether graphemes break or join at a byte offset, and by which rule of UAX #29.
   *
   * @throws BoundaryError if the offset is inside a code point.
   */
  graphemeDecisionAt(offset: number): GraphemeDecision {
    return this.probe.decide(this.source.checkBoundary(checkOffset(offset, this.byteLength)));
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
    return positionAt(this.source, this.probe, this.byteOffsetOf(offset));
  }

  private get probe(): GraphemeProbe {
    return (this.#probe ??= new GraphemeProbe(this.source));
  }

  private reachGrapheme(index: number): Reach {
    return checkInteger(index, 'An index') < 0
      ? seekGraphemesBack(this.source, this.probe, -index)
      : seek(this.source, 'graphemes', index);
  }

  private spansUpTo(nextEnd: Reader<number>, from: number): Reader<this> {
    let start = from;
    return () => {
      const end = nextEnd();
      return end === undefined ? undefined : this.span(start, (start = end));
    };
  }
}
