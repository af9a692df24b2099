import { languageOfFile } from '../../../languages/catalogue.ts';
import type { Problem } from '../../../sandbox/index.ts';

/** A range of the editor's text, in UTF-16 offsets. */
export interface Selection {
  start: number;
  end: number;
}

export type { Problem };

/** From a problem's place to the end of its line. */
export function selectionOf({ line, column, countsBytes }: Problem, text: string): Selection {
  const lines = text.split('\n', line);
  const end = lines.join('\n').length;
  const faulty = lines[lines.length - 1];
  const before = countsBytes
    ? new TextDecoder().decode(new TextEncoder().encode(faulty).subarray(0, column - 1))
    : faulty.slice(0, column - 1);
  return { start: end - faulty.length + before.length, end };
}

/** Monaco's name for the language of a file. */
export function syntaxOf(path: string): string {
  return /\.[cm]?[jt]s$/.test(path) ? 'typescript' : (languageOfFile(path)?.id ?? 'plaintext');
}
