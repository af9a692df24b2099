import { formatWithOptions, inspect } from 'node-inspect-extracted';

const options = { depth: 4, breakLength: 72 };

/** Formats the arguments of a console call as Node does, in colour. */
export function formatArguments(args: unknown[]): string {
  return formatWithOptions({ ...options, colors: true }, ...args);
}

/** One value, with the options of `console.dir`. */
export function formatInspected(value: unknown, overrides?: object): string {
  return inspect(value, { ...options, colors: true, ...overrides });
}

/** One value on one line, with no colour. */
export function formatValue(value: unknown): string {
  return inspect(value, { ...options, breakLength: Infinity, compact: true });
}
