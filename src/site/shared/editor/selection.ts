import { languageOfFile } from '../../../sandbox/languages/catalogue.ts';
import type { Problem } from '../../../sandbox/index.ts';

/** A range of the editor's text, in UTF-16 offsets. */
export interface Selection {
  start: number;
  end: number;
}

export type { Problem };

/** From a problem's place to the end of its line. */
export function selectionOf({ line, column }: Problem, text: string): Selection {
  const lines = text.split('\n', line);
  const end = lines.join('\n').length;
  return { start: Math.min(end, end - lines[lines.length - 1].length + column - 1), end };
}

/** Monaco's name for the language of a file. */
export function syntaxOf(path: string): string {
  return /\.[cm]?[jt]s$/.test(path) ? 'typescript' : (languageOfFile(path)?.id ?? 'plaintext');
}
