import type { RibbonLayout, Row } from './layout.ts';

/** A height in the ribbon: `y` pixels below the top of a block. */
export interface Place {
  readonly block: number;
  readonly y: number;
}

/** Browsers cap an element's height, Firefox at about 17 million pixels. */
export const MAX_PIXELS = 4_000_000;
const exactBlocksAtEachEnd = 2;

/**
 * Relates the scroll bar to the rows. The blocks at both ends count at their real height, so a
 * short text scrolls exactly and a long one reaches its very end. Those between share an estimate.
 */
export class ScrollMap {
  readonly height: number;
  /** Runs of blocks that have one height on the scroll bar. */
  readonly #runs: { first: number; top: number; blockHeight: number }[] = [];

  constructor(readonly layout: RibbonLayout) {
    const { blockCount } = layout;
    const estimated = blockCount - 2 * exactBlocksAtEachEnd;
    let top = 0;
    for (let first = 0; first < blockCount;) {
      const isEstimate = first === exactBlocksAtEachEnd && estimated > 0;
      const blockHeight = isEstimate
        ? Math.min(top / exactBlocksAtEachEnd, MAX_PIXELS / estimated)
        : this.#heightOf(first);
      const count = isEstimate ? estimated : 1;
      this.#runs.push({ first, top, blockHeight });
      top += blockHeight * count;
      first += count;
    }
    this.height = Math.round(top);
  }

  scrollTopOf({ block, y }: Place): number {
    const { first, top, blockHeight } = this.#runs.findLast((run) => run.first <= block)!;
    return Math.round(top + (block - first + y / this.#heightOf(block)) * blockHeight);
  }

  placeAt(scrollTop: number): Place {
    const { first, top, blockHeight } = this.#runs.findLast((run) => run.top <= scrollTop)!;
    const blocks = first + (scrollTop - top) / blockHeight;
    const block = Math.min(Math.floor(blocks), this.layout.blockCount - 1);
    return { block, y: Math.round((blocks - block) * this.#heightOf(block)) };
  }

  /** The top of the row that holds a byte. */
  placeOf(offset: number): Place {
    const { block, index } = this.layout.locate(offset);
    return { block, y: index * this.layout.rowHeight };
  }

  /** The row at a place, and how far into it the place is. */
  rowAt({ block, y }: Place): { row: Row; into: number } {
    const rows = this.layout.rowsOf(block);
    const index = Math.min(Math.floor(y / this.layout.rowHeight), rows.length - 1);
    return { row: rows[index], into: y - index * this.layout.rowHeight };
  }

  /** A place moved by real pixels, and kept where a view of `viewHeight` is still full. */
  move(from: Place, pixels: number, viewHeight: number): Place {
    const place = this.#walk(from, pixels);
    const lastBlock = this.layout.blockCount - 1;
    const last = this.#walk({ block: lastBlock, y: this.#heightOf(lastBlock) }, -viewHeight);
    return (place.block - last.block || place.y - last.y) > 0 ? last : place;
  }

  /** The rows in a view, with one to spare each way, and how far above the view they begin. */
  rowsIn(place: Place, viewHeight: number): { rows: Row[]; above: number } {
    const { layout } = this;
    const { row: top, into } = this.rowAt(place);
    const rows = top.start > 0 ? [layout.locate(top.start - 1).row, top] : [top];
    const above = into + (rows.length - 1) * layout.rowHeight;
    const wanted = Math.ceil((above + viewHeight) / layout.rowHeight) + 1;
    for (let { end } = top; rows.length < wanted && end < layout.text.byteLength;) {
      rows.push(layout.locate(end).row);
      end = rows.at(-1)!.end;
    }
    return { rows, above };
  }

  #walk(from: Place, pixels: number): Place {
    let { block } = from;
    let y = from.y + pixels;
    while (y < 0 && block > 0) y += this.#heightOf(--block);
    while (block < this.layout.blockCount - 1 && y >= this.#heightOf(block)) {
      y -= this.#heightOf(block++);
    }
    return { block, y: Math.max(0, y) };
  }

  #heightOf(block: number): number {
    return this.layout.rowsOf(block).length * this.layout.rowHeight;
  }
}

/**
 * Gives each row on screen a numbered slot to be drawn in. A row that stays keeps its slot, and a
 * new one takes the slot of one that left, as changing elements is far cheaper than making them.
 */
export class RowSlots {
  #slots = new Map<Row, number>();

  assign(rows: readonly Row[]): { row: Row; slot: number }[] {
    const previous = this.#slots;
    const free = [...previous].flatMap(([row, slot]) => (rows.includes(row) ? [] : slot));
    let unused = Math.max(-1, ...previous.values()) + 1;
    this.#slots = new Map(rows.map((row) => [row, previous.get(row) ?? free.shift() ?? unused++]));
    return Array.from(this.#slots, ([row, slot]) => ({ row, slot }));
  }
}
