import { languageOfFile } from '../../../languages/catalogue.ts';
import type { Problem } from '../../../sandbox/index.ts';

/** A range of the editor's text, in UTF-16 offsets. */
export interface Selection {
  start: number;
  end: number;
}

export type { Problem };

/** The word at a problem's place. With no word there, or no column, it is the rest of the line. */
export function selectionOf({ line, column, countsBytes }: Problem, text: string): Selection {
  const lines = text.split('\n', line);
  const lineEnd = lines.join('\n').length;
  const faulty = lines[lines.length - 1];
  const skipped = column === undefined ? /^\s*/.exec(faulty)![0].length : column - 1;
  const before = countsBytes
    ? new TextDecoder().decode(new TextEncoder().encode(faulty).subarray(0, skipped))
    : faulty.slice(0, skipped);
  const start = lineEnd - faulty.length + before.length;
  const word = column && /^#?[\p{ID_Continue}$]+/u.exec(faulty.slice(before.length))?.[0];
  return { start, end: word ? start + word.length : lineEnd };
}

/** Monaco's name for the language of a file. */
export function syntaxOf(path: string): string {
  return /\.[cm]?[jt]s$/.test(path) ? 'typescript' : (languageOfFile(path)?.id ?? 'plaintext');
}
