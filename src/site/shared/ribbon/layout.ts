import { causeLabels } from '../../../text/helpers.ts';
import { type Sequence, type TextView } from '../../../text/index.ts';
import { convertedUnits, lanesFor, type Lane } from './lanes.ts';
import type { Span } from './selection.ts';

/** In pixels. The font is monospaced, so a row is laid out without measuring anything. */
export const metrics = { character: 7.2, padding: 12, byte: 22, glyphLane: 38, lane: 21, gap: 12 };

export interface Cell extends Sequence {
  readonly width: number;
}

/** A grapheme, or as much of a very long one as a row holds. */
export interface Cluster extends Span {
  readonly cells: readonly Cell[];
  readonly width: number;
  /** The code points of the whole grapheme, if it ends here and began in this block. */
  readonly drawn: readonly number[] | undefined;
}

export interface Row extends Span {
  readonly clusters: readonly Cluster[];
}

const blockBytes = 1024;
const MAX_CACHED_BLOCKS = 32;
const lineFeed = 0x0a;

/**
 * Wraps a text into rows. Each block of about a kilobyte starts a row, so any part of the text is
 * laid out without the parts before it, and comes out the same however it is reached.
 */
export class RibbonLayout {
  readonly lanes: readonly Lane[];
  readonly rowHeight: number;
  readonly blockCount: number;
  readonly #blocks = new Map<number, Row[]>();
  readonly #utf8Lengths: Map<number, number> | undefined;

  constructor(
    readonly text: TextView,
    readonly width: number,
  ) {
    this.lanes = lanesFor(text.encoding);
    this.rowHeight = metrics.glyphLane + (this.lanes.length - 1) * metrics.lane + metrics.gap;
    this.blockCount = Math.max(1, Math.floor(text.byteLength / blockBytes));
    if (this.lanes.some(({ id }) => id === 'utf8')) this.#utf8Lengths = new Map();
  }

  rowsOf(block: number): readonly Row[] {
    let rows = this.#blocks.get(block);
    if (!rows) {
      if (this.#blocks.size >= MAX_CACHED_BLOCKS) this.#blocks.clear();
      rows = this.#wrap(this.#clustersIn(this.#startOf(block), this.#startOf(block + 1)));
      this.#blocks.set(block, rows);
    }
    return rows;
  }

  /** The row that holds a byte, or the last row. The text must not be empty. */
  locate(offset: number): { block: number; index: number; row: Row } {
    let block = Math.min(Math.floor(offset / blockBytes), this.blockCount - 1);
    if (offset < this.rowsOf(block)[0].start) block--;
    const rows = this.rowsOf(block);
    const index = rows.findLastIndex((row) => row.start <= offset);
    return { block, index, row: rows[index] };
  }

  /** After a line feed if one is near, or else between graphemes, or else between code points. */
  #startOf(block: number): number {
    if (block === 0) return 0;
    if (block === this.blockCount) return this.text.byteLength;
    const from = block * blockBytes;
    let graphemeStart: number | undefined;
    for (const { offset, length, codePoint } of this.text.sequences({ from })) {
      if (offset > from + blockBytes / 4) break;
      if (codePoint === lineFeed) return offset + length;
      if (offset >= from && graphemeStart === undefined && this.#isBreak(offset)) {
        graphemeStart = offset;
      }
    }
    return graphemeStart ?? this.text.ceilCodePointBoundary(from);
  }

  #clustersIn(start: number, end: number): Cluster[] {
    const clusters: Cluster[] = [];
    let cells: Cell[] = [];
    let width = 0;
    let grapheme: number[] | undefined = this.#isBreak(start) ? [] : undefined;
    const close = (at: number, endsGrapheme: boolean): void => {
      const drawn = endsGrapheme ? grapheme : undefined;
      clusters.push({ start: cells[0].offset, end: at, cells, width, drawn });
      cells = [];
      width = 0;
      if (endsGrapheme) grapheme = [];
    };
    for (const sequence of this.text.sequences({ from: start })) {
      const { offset, length, codePoint, cause } = sequence;
      if (offset >= end) break;
      const cell = { offset, length, codePoint, cause, width: this.#widthOf(sequence) };
      if (cells.length > 0 && width + cell.width > this.width) close(offset, false);
      cells.push(cell);
      grapheme?.push(codePoint);
      width += cell.width;
      if (this.#isBreak(offset + length)) close(offset + length, true);
    }
    if (cells.length > 0) close(end, false);
    return clusters;
  }

  #wrap(clusters: readonly Cluster[]): Row[] {
    const rows: Cluster[][] = [];
    let room = 0;
    for (const cluster of clusters) {
      if (cluster.width > room) {
        rows.push([]);
        room = this.width;
      }
      rows.at(-1)!.push(cluster);
      room = cluster.cells.at(-1)!.codePoint === lineFeed ? 0 : room - cluster.width;
    }
    return rows.map((row) => ({ start: row[0].start, end: row.at(-1)!.end, clusters: row }));
  }

  #widthOf({ codePoint, length, cause }: Sequence): number {
    // Beyond the BMP, the two UTF-16 units are wider than the code point.
    const characters = cause ? causeLabels[cause].length : codePoint > 0xffff ? 10 : 6;
    const bytes = Math.max(length, this.#utf8LengthOf(codePoint));
    const labelWidth = Math.ceil(characters * metrics.character) + metrics.padding;
    return Math.max(labelWidth, bytes * metrics.byte + 2);
  }

  #utf8LengthOf(codePoint: number): number {
    const lengths = this.#utf8Lengths;
    if (!lengths) return 0;
    if (!lengths.has(codePoint)) lengths.set(codePoint, convertedUnits(codePoint, 'utf8').length);
    return lengths.get(codePoint)!;
  }

  #isBreak(offset: number): boolean {
    return this.text.graphemeDecisionAt(offset).isBreak;
  }
}
