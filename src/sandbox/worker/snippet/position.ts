/** A place in a text. Lines and columns count from 1, as an editor shows them. */
export interface Position {
  line: number;
  column: number;
}

export interface Frame extends Position {
  functionName: string;
}

/** The position of an offset, where only a line feed ends a line. */
export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** The offset of a position that an engine reported. Engines also end a line at U+2028 and U+2029. */
export function offsetOfEnginePosition(text: string, { line, column }: Position): number {
  const lineEnd = /\r\n|[\n\r\u2028\u2029]/g;
  let lineStart = 0;
  for (let passed = 1; passed < line && lineEnd.test(text); passed++) lineStart = lineEnd.lastIndex;
  return lineStart + column - 1;
}
