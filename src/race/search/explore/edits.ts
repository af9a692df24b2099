// What another process might make of a file, without knowing its format.
import { utf8 } from '../../../text/index.ts';
import type { ListedEntry } from '../../judge/final-tree.ts';

type Contents = string | Uint8Array;

/** The most of a file that is copied into an action. */
const MAX_CONTENTS = 65_536;

/** What a new file holds: a number, valid JSON and a line, all at once. */
export const PLANTED = '1\n';

export function contentsOf({ contents }: ListedEntry): Contents {
  const bytes = contents?.read(MAX_CONTENTS) ?? new Uint8Array();
  return utf8.isValid(bytes) ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) : bytes;
}

/** Twice over, so that a file of lines or records stays one. */
export function doubled(contents: Contents): Contents {
  if (typeof contents === 'string') return contents + (contents || PLANTED);
  return Uint8Array.from([...contents, ...contents]);
}

/**
 * Another version that most formats still accept. One thing is changed and another added, since the
 * program may overwrite the first or drop the second, and then no loss would show.
 */
export function edited(contents: Contents): Contents {
  if (typeof contents !== 'string') return contents.with(-1, contents.at(-1)! ^ 1);
  if (/^\s*[[{]/.test(contents) && isJson(contents)) {
    const changed = withChange(contents, /(?<=[:[]\s*")[a-z]/i);
    const member = contents.trimEnd().endsWith('}') ? '"other":1' : lastItemOf(contents);
    const comma = /^\s*.\s*.\s*$/.test(contents) ? '' : ',';
    return changed.replace(/\s*[\]}]\s*$/, (end) => `${comma}${member}${end}`);
  }
  const changed = withChange(contents, /(?<=")[a-z]|^[a-z]/i);
  if (/^\s*-?\d+\s*$/.test(contents)) return changed;
  const lastLine = /[^\n]+\n$/.exec(
    contents.slice(contents.lastIndexOf('\n', contents.length - 2) + 1),
  );
  return changed + (lastLine?.[0] ?? (changed === contents ? PLANTED : ''));
}

/** Changes the last digit, or else the first letter that fits. */
function withChange(text: string, letter: RegExp): string {
  const withDigit = text.replace(/\d(?=\D*$)/, (digit) => (digit === '7' ? '3' : '7'));
  if (withDigit !== text) return withDigit;
  return text.replace(letter, (found) => (found === 'x' ? 'y' : 'x'));
}

function lastItemOf(array: string): string {
  return JSON.stringify(JSON.parse(array).at(-1) ?? {});
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
