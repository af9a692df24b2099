import { InputError } from '../input-error.ts';
import { parseDump } from '../notations/dump.ts';
import { parseEscapes } from '../notations/escapes.ts';
import { parseHex } from '../notations/hex.ts';
import { parseBareOd, type Dump } from '../notations/od.ts';
import { answerIn, withoutMarkdown } from '../notations/surroundings.ts';
import { readBareNumbers, readBuffer, readHex, readList } from './lists.ts';
import { readEscapes, readLiteral, readShellWord } from './literals.ts';
import type { Paste, PasteReader } from './paste.ts';
import {
  readBase64,
  readEncodedWords,
  readEntities,
  readMimePart,
  readQuotedPrintable,
} from './transfer.ts';

function asPaste(dump: Dump | undefined): Paste | undefined {
  if (!dump) return undefined;
  const { tool, ...rest } = dump;
  return { ...rest, notation: tool };
}

/** A log's line can start with a number too, so in plain text it takes a long offset, or hex after a short one. */
const startsLikeDump =
  /^[ \t\xa0]{0,16}(?:(?:0x)?(?:[\da-f]{6,16}:?|0000)\s+\S|0x[\da-f]+[: ]|[\da-f]{1,5}:(?: +(?:[\da-f]{2})+\b){2})/im;

/** C prints a negative `char` as a whole `int`. Bare, that is only told from four bytes by the pairs beside it. */
const signExtended = /(?:\\[xu]|(%|0x))f{6}(?=[89a-f][\da-f])/gi;
const bareSignExtended = /\bf{6}(?=[89a-f][\da-f]\b)/gi;

const readSignExtended: PasteReader = (source) => {
  const bare = source.replace(bareSignExtended, '');
  const isPairs = /^(?:\s*[\da-f]{2}\b,?)+\s*$/i.test(bare) && /\b[\da-f]{2}\b/i.test(source);
  const narrowed = isPairs ? bare : source.replace(signExtended, (_, prefix = '\\x') => prefix);
  const paste = narrowed !== source && !/\bb['"]/.test(source) && read(narrowed, true);
  return paste
    ? { ...paste, note: 'FFFFFF before a byte was taken for the sign of a char.' }
    : undefined;
};

/** Those that a paste can hardly resemble by chance come first. */
const readers: readonly PasteReader[] = [
  (source, isBytes) =>
    asPaste(isBytes || startsLikeDump.test(source) ? parseDump(source) : undefined),
  (source) => asPaste(parseBareOd(source)),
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
