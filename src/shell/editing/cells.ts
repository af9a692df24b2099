import { wtf8 } from '../../text/index.ts';

/** No real grapheme is this long, and a cell with thousands of marks would stall the page. */
const MAX_GRAPHEME_UNITS = 64;
const MAX_CELL_COLUMNS = 2;
const MAX_REMEMBERED = 20_000;

interface Measure {
  readonly isOneGrapheme: boolean;
  readonly columns: number;
}

const remembered = new Map<string, Measure>();

function measure(text: string): Measure {
  let found = remembered.get(text);
  if (!found) {
    const view = wtf8.from(text);
    found = { isOneGrapheme: view.countGraphemes() === 1, columns: view.terminalWidth() };
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(text, found);
  }
  return found;
}

export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : wtf8.from(text).terminalWidth();
}

/**
 * Puts code points into a terminal's cells, by the graphemes and widths of `stdlab/text`. A grapheme
 * takes one cell, or several if it is wider than two columns. The terminal and the line editor both
 * use this, which is what keeps the cursor right.
 */
export class CellFiller {
  /** The columns of the cell being filled. */
  columns = 0;
  #grapheme = '';
  #graphemeColumns = 0;
  #cellUnits = 0;

  /** Forgets what came before, as after a control character. */
  reset(): void {
    this.#grapheme = '';
    this.columns = this.#graphemeColumns = this.#cellUnits = 0;
  }

  /** Returns whether the code point joins the cell before it. */
  add(codePoint: number): boolean {
    const character = String.fromCodePoint(codePoint);
    const added = this.#extendGrapheme(character);
    const joins =
      this.#cellUnits < MAX_GRAPHEME_UNITS &&
      (added === 0 || (this.#grapheme !== character && this.columns + added <= MAX_CELL_COLUMNS));
    this.columns = joins ? this.columns + added : Math.max(1, added);
    this.#cellUnits = (joins ? this.#cellUnits : 0) + character.length;
    return joins;
  }

  /** Returns how many columns that adds. */
  #extendGrapheme(character: string): number {
    const before = this.#grapheme;
    const isPlain = character < '\x7f' && before < '\x7f' && before.length <= 1;
    const canJoin = !isPlain && before !== '' && before.length < MAX_GRAPHEME_UNITS;
    const joins = canJoin && measure(before + character).isOneGrapheme;
    const columnsBefore = joins ? this.#graphemeColumns : 0;
    this.#grapheme = joins ? before + character : character;
    this.#graphemeColumns = isPlain ? 1 : Math.max(columnsBefore, measure(this.#grapheme).columns);
    return this.#graphemeColumns - columnsBefore;
  }
}
