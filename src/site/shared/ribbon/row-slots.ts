import type { Row } from './layout.ts';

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
