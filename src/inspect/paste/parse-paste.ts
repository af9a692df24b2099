import { InputError } from '../input-error.ts';
import { readDump } from './dump.ts';
import { parseEscapes, parseHex } from './escapes.ts';
import { readBareNumbers, readBuffer, readHex, readList } from './lists.ts';
import { readEscapes, readLiteral, readShellWord } from './literals.ts';
import { readBareOd } from './od.ts';
import { typedLine, type Paste, type PasteReader } from './paste.ts';
import {
  readBase64,
  readEncodedWords,
  readEntities,
  readMimePart,
  readQuotedPrintable,
} from './transfer.ts';

/** C prints a negative `char` as a whole `int`. Bare, that is only told from four bytes by the pairs beside it. */
const signExtended = /(?:\\[xu]|(%|0x))f{6}(?=[89a-f][\da-f])/gi;
const bareSignExtended = /\bf{6}(?=[89a-f][\da-f]\b)/gi;

const readSignExtended: PasteReader = (source) => {
  const bare = source.replace(bareSignExtended, '');
  const isPairs = /^(?:\s*[\da-f]{2}\b,?)+\s*$/i.test(bare) && /\b[\da-f]{2}\b/i.test(source);
  const narrowed = isPairs ? bare : source.replace(signExtended, (_, prefix = '\\x') => prefix);
  const paste = narrowed !== source && !/\bb['"]/.test(source) ? read(narrowed, true) : undefined;
  return paste && { ...paste, note: 'FFFFFF before a byte was taken for the sign of a char.' };
};

/** Those that a paste can hardly resemble by chance come first. */
const readers: readonly PasteReader[] = [
  readDump,
  readBareOd,
  readMimePart,
  readSignExtended,
  readShellWord,
  readLiteral,
  readBuffer,
  readList,
  readEncodedWords,
  readBareNumbers,
  readHex,
  readEscapes,
  readBase64,
  readQuotedPrintable,
  readEntities,
];

/** These find their notation within prose, where a line that starts with `>` is text too. */
const proseReaders = [readEncodedWords, readEscapes, readQuotedPrintable, readEntities];

/**
 * The bytes behind what a terminal, a log or a debugger showed, or null for plain text.
 *
 * @throws InputError, which gives the cause, for a paste that is recognised but has lost bytes.
 * @example
 * ```ts
 * import { parsePaste } from 'stdlab/inspect';
 *
 * const paste = parsePaste('=?UTF-8?Q?gr=C3=BCn?=');
 * console.log(paste?.notation, paste?.bytes.join(' ')); // encoded words 103 114 195 188 110
 * console.log(parsePaste('Just words')); // null
 * ```
 */
export function parsePaste(source: string): Paste | null {
  if (typeof source !== 'string') throw new TypeError('parsePaste takes a string.');
  return read(source, false) ?? null;
}

function read(source: string, isBytes: boolean): Paste | undefined {
  const whole = withoutMarkdown(source);
  const answer = answerIn(whole);
  if (/^\$\d+ = .*(?:<repeats \d+ times>|["\w]\.\.\.\}?\s*$)/.test(answer))
    throw new InputError('gdb left part of this out. Show the bytes with x/Nxb instead.');
  for (const reader of readers) {
    const paste = reader(proseReaders.includes(reader) ? whole : answer, isBytes);
    if (paste) return paste;
  }
  return undefined;
}

/**
 * What a box for hex or for escapes makes of its content: what `parsePaste` does, or else its own notation.
 *
 * @throws InputError, which gives the cause.
 */
export function parseBytes(source: string, notation: 'hex' | 'escapes'): Paste {
  const paste = parsePaste(source) ?? (notation === 'hex' && read(source, true));
  return paste || { bytes: notation === 'hex' ? parseHex(source) : parseEscapes(source), notation };
}

/** A session's one answer. With more, the paste stays whole. */
function answerIn(source: string): string {
  const [beforePrompt, ...answers] = source.split(typedLine);
  const [answer, ...more] = answers.filter((some) => some.trim() !== '');
  const isOneAnswer = answer && beforePrompt === '' && more.length === 0;
  return (isOneAnswer ? answer : source).replace(/^Out\[\d+\]: /, '');
}

/** What is inside a block or a span of code, if the paste is just that. */
function withoutMarkdown(source: string): string {
  const text = source.trim();
  const [, block] = /^```[\w-]*\r?\n([^]*\n)```$/.exec(text) ?? [];
  const [, span] = /^`([^`\n]+)`$/.exec(text) ?? [];
  // Node quotes a string with backticks when it has both of the other quotes.
  const isNodeString = span?.includes("'") && span.includes('"');
  return block ?? (isNodeString ? undefined : span) ?? source;
}
