import { inspect } from 'node-inspect-extracted';
import type { Stream } from '../task.ts';
import { outputIsCut, write as toThePage } from './page.ts';
import { formatArguments, formatTable, installPrinters, snippetStyle } from './format.ts';
import type { Style } from './format.ts';

/** Sends the worker's `console` to the page's terminal. */
export function installConsole(): void {
  installPrinters();
  Object.assign(console, createConsole(toThePage, snippetStyle, outputIsCut));
}

/** A `console` that prints through `write`. Once `isCut` returns true, it skips the formatting. */
export function createConsole(
  write: (stream: Stream, text: string) => void,
  style: Style,
  isCut = (): boolean => false,
  now = (): number => performance.now(),
): object {
  const counts = new Map<string, number>();
  const startTimes = new Map<string, number>();
  let indent = '';

  function print(stream: Stream, args: unknown[]): void {
    if (isCut()) return;
    const text = formatArguments(args, style);
    write(stream, `${indent ? text.replace(/^/gm, indent) : text}\n`);
  }
  const log = (...args: unknown[]): void => print('stdout', args);
  const error = (...args: unknown[]): void => print('stderr', args);

  function group(...title: unknown[]): void {
    if (title.length > 0) log(...title);
    indent += '  ';
  }

  function timeLog(label = 'default', ...args: unknown[]): void {
    const start = startTimes.get(label);
    if (start === undefined) error('There is no timer named %o.', label);
    else log('%s: %s ms', label, (now() - start).toFixed(1), ...args);
  }

  return {
    // For the methods that print nothing, such as `clear`.
    ...console,
    log,
    info: log,
    debug: log,
    warn: error,
    error,
    group,
    groupCollapsed: group,
    groupEnd: () => (indent = indent.slice(2)),
    dir: (value: unknown, options?: object) => log(inspect(value, { ...style, ...options })),
    trace: (...args: unknown[]) =>
      error(Object.assign(new Error(formatArguments(args, style)), { name: 'Trace' })),
    assert(condition: unknown, ...args: unknown[]) {
      if (!condition)
        error('Assertion failed%s', args.length ? `: ${formatArguments(args, style)}` : '');
    },
    table(data: unknown, columns?: string[]) {
      if (typeof data !== 'object' || !data) return log(data);
      log(formatTable(data, columns));
    },
    count(label = 'default') {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log('%s: %d', label, counts.get(label));
    },
    countReset: (label = 'default') => counts.delete(label),
    time: (label = 'default') => startTimes.set(label, now()),
    timeLog,
    timeEnd(label = 'default') {
      timeLog(label);
      startTimes.delete(label);
    },
  };
}
