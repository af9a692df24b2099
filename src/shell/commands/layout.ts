import { widthOf } from '../editing/cells.ts';

// eslint-disable-next-line no-control-regex -- a colour is a control sequence
const colours = /\x1b\[[\d;]*m/g;
const gap = 2;

/** Lays labels out down and then across, as `ls` does. */
export function inColumns(labels: readonly string[], width: number): string {
  const widths = labels.map((label) => widthOf(label.replace(colours, '')));
  const columnWidth = widths.reduce((widest, next) => Math.max(widest, next), 0) + gap;
  const oneLine = widths.reduce((total, next) => total + next + gap, -gap);
  if (labels.length > 0 && oneLine <= width) return `${labels.join(' '.repeat(gap))}\n`;
  const rows = Math.ceil(labels.length / Math.max(1, Math.floor((width + gap) / columnWidth)));
  let text = '';
  for (let row = 0; row < rows; row++) {
    for (let index = row; index < labels.length; index += rows) {
      const isLast = index + rows >= labels.length;
      text += labels[index] + (isLast ? '\n' : ' '.repeat(columnWidth - widths[index]));
    }
  }
  return text;
}

/** Aligns every column but the last to the right. */
export function alignRows(rows: readonly string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  return rows.map((row) =>
    row.map((cell, at) => (at < row.length - 1 ? cell.padStart(widths[at]) : cell)).join(' '),
  );
}

export function wrapWords(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
