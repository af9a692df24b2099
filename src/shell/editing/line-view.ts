import { CellFiller } from './cells.ts';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface ShownLine {
  /** May hold colours. */
  readonly prompt: string;
  readonly text: string;
  /** An index into `text`, at a grapheme boundary. */
  readonly cursor: number;
}

/* eslint-disable no-control-regex -- a line may hold control characters, and a prompt colours */
const colourOrCharacter = /\x1b\[[\d;]*m|./gsu;
const control = /[\x00-\x1f\x7f-\x9f]/g;

/** Each takes one UTF-16 unit, so the cursor's index still holds. */
function withPictures(text: string): string {
  return text.replace(control, (character) =>
    character < ' ' ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : '\ufffd',
  );
}

/** Draws the line being edited, wrapping it exactly as the terminal will. */
export class LineView {
  /** How many rows lie between the top of what was drawn and the terminal's cursor. */
  #cursorRow = 0;

  /** The sequences that replace what was drawn last. */
  draw(line: ShownLine, size: Size): string {
    const { rows, cursor } = layOut(line, size.columns);
    // The cursor cannot go above the screen, so a taller line shows only the rows around it.
    const first = Math.max(0, cursor.row - size.rows + 1);
    const shown = rows.slice(first, first + size.rows);
    const erased = this.erase();
    this.#cursorRow = cursor.row - first;
    const up = shown.length - 1 - this.#cursorRow;
    return `${erased}${shown.join('')}\x1b[0m${moveUp(up)}\x1b[${cursor.column + 1}G`;
  }

  /** Leaves the whole line on the screen, with the cursor at the start of the next row. */
  finish({ prompt, text }: ShownLine, ending = ''): string {
    return `${this.erase()}${prompt}${withPictures(text)}${ending}\r\n`;
  }

  erase(): string {
    const up = moveUp(this.#cursorRow);
    this.#cursorRow = 0;
    return `${up}\r\x1b[J`;
  }
}

const moveUp = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : '');

interface Layout {
  rows: string[];
  cursor: { row: number; column: number };
}

function layOut({ prompt, text, cursor: cursorIndex }: ShownLine, columns: number): Layout {
  const filler = new CellFiller();
  const cells: { text: string; columns: number; end: number }[] = [];
  // The space is a cell for the cursor to rest on, even when the text fills its last row.
  for (const match of `${prompt}${withPictures(text)} `.matchAll(colourOrCharacter)) {
    const isColour = match[0].startsWith('\x1b');
    if (isColour) filler.reset();
    const joined = !isColour && filler.add(match[0].codePointAt(0)!) ? cells.pop() : undefined;
    const end = match.index + match[0].length - prompt.length;
    cells.push({ text: (joined?.text ?? '') + match[0], columns: filler.columns, end });
  }

  const rows = [''];
  let cursor: Layout['cursor'] | undefined;
  let column = 0;
  for (const cell of cells) {
    if (column + cell.columns > columns) {
      rows.push('');
      column = 0;
    }
    if (cell.end > cursorIndex) cursor ??= { row: rows.length - 1, column };
    rows[rows.length - 1] += cell.text;
    column += cell.columns;
  }
  return { rows, cursor: cursor! };
}
