import { formatFrame, onlyTextAndColour, type RunError } from '../../../sandbox/index.ts';
import type { Problem } from './selection.ts';

/** The place in the editor where a run failed, if it was in the visitor's code. */
export function problemOf({ name, message, frames }: RunError): Problem | undefined {
  const [frame] = frames;
  if (!frame) return undefined;
  return {
    file: frame.file,
    line: frame.line,
    column: frame.column,
    message: `${name}: ${message}`,
  };
}

/** An error for the terminal: its message, the visitor's own line, and the calls that led there. */
export function formatRunError({ name, message, frames }: RunError, source: string): string {
  const lines = [`\x1b[0;1;31m${name}:\x1b[22m ${message}\x1b[0m`];
  const faultyLine = frames[0] && source.split(/\r?\n/)[frames[0].line - 1];
  if (faultyLine) lines.push(`  ${frames[0].line} │ ${faultyLine.trim().slice(0, 200)}`);
  const places = frames.map(formatFrame);
  // Runaway recursion repeats the same few places, and would push the message out of sight.
  for (const place of new Set(places)) {
    const isRepeated = places.indexOf(place) !== places.lastIndexOf(place);
    lines.push(`\x1b[90m  at ${place}${isRepeated ? ', repeatedly' : ''}\x1b[0m`);
  }
  return onlyTextAndColour(`${lines.join('\n')}\n`);
}
