import { wtf8 } from '../../../text/index.ts';
import { formatValue } from './format.ts';

const valuesColumn = 'Values';

const width = (text: string): number => wtf8.from(text).terminalWidth();

/** The text that `console.table` prints. */
export function formatTable(data: object, columns: string[] | undefined): string {
  const records = entriesOf(data).map(([index, row]) => ({
    index,
    cells: new Map(typeof row === 'object' && row ? Object.entries(row) : [[valuesColumn, row]]),
  }));
  const keys = columns ?? [...new Set(records.flatMap(({ cells }) => [...cells.keys()]))];
  const header = ['(index)', ...keys];
  const rows = records.map(({ index, cells }) => [
    index,
    ...keys.map((key) => (cells.has(key) ? formatValue(cells.get(key)) : '')),
  ]);

  const widths = header.map((title, column) =>
    rows.reduce((widest, row) => Math.max(widest, width(row[column])), width(title)),
  );
  const line = (cells: string[]): string =>
    `│ ${cells.map((cell, i) => cell + ' '.repeat(widths[i] - width(cell))).join(' │ ')} │`;
  const rule = (left: string, middle: string, right: string): string =>
    left + widths.map((columns) => '─'.repeat(columns + 2)).join(middle) + right;
  return [
    rule('┌', '┬', '┐'),
    line(header),
    rule('├', '┼', '┤'),
    ...rows.map(line),
    rule('└', '┴', '┘'),
  ].join('\n');
}

function entriesOf(data: object): [string, unknown][] {
  if (data instanceof Map) return [...data].map(([key, row]) => [formatValue(key), row]);
  return Object.entries(Symbol.iterator in data ? [...(data as Iterable<unknown>)] : data);
}
