import type { RunError } from './protocol.ts';

/** A place in the visitor's code, as a stack trace shows it: `main (snippet.ts:3:7)`. */
export function formatFrame(frame: RunError['frames'][number]): string {
  const { functionName, file = 'snippet.ts', line, column } = frame;
  const place = `${file}:${line}:${column}`;
  return functionName ? `${functionName} (${place})` : place;
}
