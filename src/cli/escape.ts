// Names and arguments are printed in reports, errors and commands, and must never drive the terminal.

import { escapeName } from '../fs/index.ts';

/** What a terminal obeys, or what reorders a line, apart from the line feed and the tab. */
const controls = /(?![\n\t])[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export function escapeControls(text: string): string {
  return text.replace(controls, escapeName);
}

/** JSON that means the same. `JSON.stringify` leaves the controls above U+001F as they are. */
export function escapeJson(json: string): string {
  return json.replace(controls, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** One word for a POSIX shell, on one line, that gives the same bytes when it is pasted. */
export function quoteWord(word: string): string {
  if (/^[\w./:=@%+,-]+$/.test(word)) return word;
  // A substitution drops the line feeds at its end. Nothing else needs $'…', which dash lacks.
  if (word.endsWith('\n')) return `${quoteWord(word.slice(0, -1))}$'\\n'`;
  if (!/[\n\t]/.test(word) && !word.match(controls)) return `'${word.replaceAll("'", "'\\''")}'`;
  const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `"$(printf '${word.replace(/^-|[\n\t\\%'!]/g, octal).replace(controls, octal)}')"`;
}
