// What another process might make of a file, without knowing its format.
import { concatBytes } from '../../text/helpers.ts';
import { utf8 } from '../../text/index.ts';

type Contents = string | Uint8Array;

/** What a new file holds: a number, valid JSON and a line, all at once. */
export const PLANTED = '1\n';

export const changes = { edit: edited, double: doubled };

/** How a copy of a file differs from it. */
export type Change = keyof typeof changes;

/** Text, if the bytes are. */
export function contentsOf(bytes: Uint8Array, change?: Change): Contents {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const contents = utf8.isValid(bytes) ? decoder.decode(bytes) : bytes;
  return change ? changes[change](contents) : contents;
}

/** Twice over, so that a file of lines or records stays one. */
function doubled(contents: Contents): Contents {
  if (typeof contents !== 'string') return concatBytes([contents, contents]);
  return contents + (contents || PLANTED);
}

/**
 * Another version that most formats still accept. One thing is changed and another added, since the
 * program may overwrite the first or drop the second, and then no loss would show.
 */
function edited(contents: Contents): Contents {
  if (typeof contents !== 'string') return contents.with(-1, contents.at(-1)! ^ 1);
  if (/^\s*[[{]/.test(contents) && isJson(contents)) {
    const changed = withChange(contents, /(?<=[:[]\s*")[a-z]/i);
    const member = contents.trimEnd().endsWith('}') ? '"other":1' : lastItemOf(contents);
    const comma = /^\s*.\s*.\s*$/.test(contents) ? '' : ',';
    const end = changed.trimEnd().slice(0, -1).trimEnd().length;
    return `${changed.slice(0, end)}${comma}${member}${changed.slice(end)}`;
  }
  const changed = withChange(contents, /(?<=")[a-z]|^[a-z]/i);
  if (/^\s*-?\d+\s*$/.test(contents)) return changed;
  if (!/[^\n]\n$/.test(contents.slice(-2)))
    return changed === contents ? changed + PLANTED : changed;
  return changed + contents.slice(contents.lastIndexOf('\n', contents.length - 2) + 1);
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
