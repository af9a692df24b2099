import { Encoding, TextView } from '../../../text/index.ts';
import { formatValue, type Style } from './format.ts';
import { readableStack } from '../snippet/stack.ts';

interface PrintOptions extends Style {
  stylize(text: string, style: string): string;
}

const shownBytes = 64;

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
  const digits = Array.from(bytes.subarray(0, shownBytes), (byte) =>
    byte.toString(16).toUpperCase().padStart(2, '0'),
  );
  if (bytes.length > shownBytes) digits.push(`… ${bytes.length - shownBytes} more`);
  return digits.join(' ');
}
