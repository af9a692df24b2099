import { causeLabels, hex } from '../../../../text/helpers.ts';
import { type TextView } from '../../../../text/index.ts';
import { glyphOf } from '../../../shared/ribbon/glyphs.ts';

/** A colour from `figures.css`. */
export type Tone =
  'plain' | 'byte' | 'code-point' | 'grapheme' | 'info' | 'success' | 'warning' | 'danger';

export interface Box {
  /** Its first column, and how many it covers. With none it is hidden, and its neighbours close up. */
  readonly start: number;
  readonly span: number;
  /** Its line, in a row of several. */
  readonly line?: number;
  readonly text: string;
  /** The text only names a character that cannot be seen. */
  readonly isLabel?: boolean;
  /** Small print under the text. */
  readonly detail?: string;
  /** In place of the row's. */
  readonly tone?: Tone;
  /** `absent` is a dashed outline, `bad` is hatched and red, and `marked` has a heavy border. */
  readonly look?: 'absent' | 'bad' | 'marked';
  /** The state that a click on it picks. */
  readonly stop?: number;
}

export interface Row {
  readonly title: string;
  readonly tone?: Tone;
  /** `glyphs` are large characters, and `bits` are low boxes. The default is a line of code. */
  readonly size?: 'glyphs' | 'bits';
  readonly boxes: readonly Box[];
  /** What the row comes to, shown at its end. */
  readonly note?: string;
  readonly noteTone?: Tone;
  /** A flag between two columns. */
  readonly bookmark?: { readonly at: number; readonly label: string };
  /** Sets it apart from the row above. */
  readonly startsGroup?: boolean;
}

/** The props of `Rows.svelte`: rows of boxes that line up on shared columns. */
export interface RowsProps {
  readonly columns: number;
  readonly rows: readonly Row[];
  /** A line through all rows, which the reader drags. State `n` has it after `n` columns. */
  readonly cut?: number;
}

/** Boxes side by side, each one column wide unless it says otherwise. */
export function inLine(boxes: readonly (Omit<Box, 'start' | 'span'> & { span?: number })[]): Box[] {
  let end = 0;
  return boxes.map(({ span = 1, ...box }) => ({ ...box, span, start: (end += span) - span }));
}

// The rows of a text have one column for each of its bytes.

export function byteRow({ bytes }: TextView): Row {
  const boxes = inLine(Array.from(bytes, (byte) => ({ text: hex(byte) })));
  return { title: 'Bytes', tone: 'byte', boxes };
}

export function codePointRow(text: TextView): Row {
  const boxes = [...text.sequences()].map(({ offset, length, codePoint, cause }): Box => {
    const box = { start: offset, span: length, ...glyphOf([codePoint]) };
    return cause
      ? { ...box, detail: causeLabels[cause], look: 'bad' }
      : { ...box, detail: hex(codePoint, 4) };
  });
  return { title: 'Code points', tone: 'code-point', size: 'glyphs', boxes };
}

export function graphemeRow(text: TextView): Row {
  const boxes = [...text.graphemes()].map((grapheme) => ({
    span: grapheme.byteLength,
    ...glyphOf([...grapheme.codePoints()]),
  }));
  return { title: 'Graphemes', tone: 'grapheme', size: 'glyphs', boxes: inLine(boxes) };
}

/** The same row, with `look` on the boxes that pass the test. */
export function withLook(
  row: Row,
  look: Box['look'],
  test: (box: Box, index: number) => boolean,
): Row {
  return { ...row, boxes: row.boxes.map((box, at) => (test(box, at) ? { ...box, look } : box)) };
}
