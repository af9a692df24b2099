import { formatWithOptions, inspect } from 'node-inspect-extracted';
import { spacedHex } from '../../text/helpers.ts';
import { Encoding, TextView, wtf8 } from '../../text/index.ts';
import { readableStack, withReadableFrames } from './snippet/stack.ts';

/** How a console prints values: options of Node's `util.inspect`. */
export interface Style {
  readonly depth: number;
  readonly breakLength: number;
  readonly colors: boolean;
  /** Our own: prints a `Uint8Array` in hexadecimal. */
  readonly showsHex?: boolean;
}

/** Deeper than Node's, and narrow enough for the terminal's pane. */
export const snippetStyle: Style = { depth: 4, breakLength: 72, colors: true, showsHex: true };

/** Node's own defaults, so that a Node program prints what it does there. */
export function nodeStyle(colors: boolean): Style {
  return { depth: 2, breakLength: 80, colors };
}

/** Formats the arguments of a console call as Node does. */
export function formatArguments(args: unknown[], style: Style): string {
  return withReadableFrames(formatWithOptions(style, ...args));
}

/** One value on one line, with no colour. */
export function formatValue(value: unknown): string {
  return inspect(value, { ...snippetStyle, colors: false, breakLength: Infinity, compact: true });
}

interface PrintOptions extends Style {
  stylize(text: string, style: string): string;
}

const SHOWN_BYTES = 64;

/** Teaches the console the types that it would print poorly. */
export function installPrinters(): void {
  definePrinter(Uint8Array.prototype, (bytes, options) => {
    if (!options.showsHex) return bytes;
    return `Uint8Array(${bytes.length}) <${options.stylize(hex(bytes), 'number')}>`;
  });
  definePrinter(TextView.prototype, (view, options) => {
    const kind = view.validity === 'valid' ? '' : ` ${view.validity}`;
    const text = options.stylize(formatValue(view.toString()), 'string');
    return `${view.encoding.name}${kind} ${text} <${options.stylize(hex(view.bytes), 'number')}>`;
  });
  definePrinter(Encoding.prototype, (encoding) => `Encoding(${encoding.name})`);
  // Only the engine can see into these, and the inspector would call them pending or empty.
  definePrinter(Promise.prototype, () => 'Promise { await it to see its value }');
  for (const iterator of [new Map().keys(), new Set().keys()]) {
    const description = `${Reflect.get(iterator, Symbol.toStringTag)} { spread it to see its items }`;
    definePrinter(Object.getPrototypeOf(iterator), () => description);
  }
  for (const { name, prototype } of [URLSearchParams, Headers]) {
    definePrinter<Iterable<unknown>>(prototype, (pairs) => `${name} ${formatValue([...pairs])}`);
  }
  // Deep enough to reach past the libraries' own frames to the visitor's.
  Object.defineProperty(Error, 'stackTraceLimit', { value: 50 });
  definePrinter(Error.prototype, (error) => readableStack(error));
}

function definePrinter<T>(prototype: T, print: (value: T, options: PrintOptions) => unknown): void {
  Object.defineProperty(prototype, Symbol.for('nodejs.util.inspect.custom'), {
    configurable: true,
    writable: true,
    value(this: T, _depth: number, options: PrintOptions) {
      return print(this, options);
    },
  });
}

function hex(bytes: Uint8Array): string {
  const more = bytes.length > SHOWN_BYTES ? ` … ${bytes.length - SHOWN_BYTES} more` : '';
  return spacedHex(bytes.subarray(0, SHOWN_BYTES)) + more;
}

const width = (text: string): number => wtf8.from(text).terminalWidth();

/** The text that `console.table` prints. */
export function formatTable(data: object, columns: string[] | undefined): string {
  const records = entriesOf(data).map(([index, row]) => ({
    index,
    cells: new Map(typeof row === 'object' && row ? Object.entries(row) : [['Values', row]]),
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
