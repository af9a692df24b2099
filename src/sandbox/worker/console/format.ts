import { formatWithOptions, inspect } from 'node-inspect-extracted';
import { withReadableFrames } from '../snippet/stack.ts';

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

/** One value, with the options of `console.dir`. */
export function formatInspected(value: unknown, style: Style, overrides?: object): string {
  return inspect(value, { ...style, ...overrides });
}

/** One value on one line, with no colour. */
export function formatValue(value: unknown): string {
  return inspect(value, { ...snippetStyle, colors: false, breakLength: Infinity, compact: true });
}
