import type { RunError } from './protocol.ts';

/** A place in the visitor's code, as a stack trace shows it: `main (snippet.ts:3:7)`. */
export function formatFrame({ functionName, line, column }: RunError['frames'][number]): string {
  const place = `snippet.ts:${line}:${column}`;
  return functionName ? `${functionName} (${place})` : place;
}
