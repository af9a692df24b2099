import type { Frame } from '../../protocol.ts';

/** A place in a text. Lines and columns count from 1, as an editor shows them. */
export type Position = Pick<Frame, 'line' | 'column'>;

/** A place in the visitor's code. */
export type Place = Omit<Frame, 'functionName'>;

/** The position of an offset, where only a line feed ends a line. */
export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line += 1;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** The offset of a position that an engine reported. Engines also end a line at U+2028 and U+2029. */
export function offsetOfEnginePosition(text: string, { line, column }: Position): number {
  const lineEnd = /\r\n|[\n\r\u2028\u2029]/g;
  let lineStart = 0;
  for (let passed = 1; passed < line && lineEnd.test(text); passed++) lineStart = lineEnd.lastIndex;
  return lineStart + column - 1;
}
