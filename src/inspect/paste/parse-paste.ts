import { parseDump } from '../notations/dump.ts';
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

/** A log's line can start with a number too, so only a dump's own long offsets count here. */
const startsLikeDump = /^[ \t\xa0]{0,16}(?:0x)?(?:[\da-f]{6,16}:?|0000)[ \xa0]+\S/im;

/** Those that a paste can hardly resemble by chance come first. */
const readers: readonly PasteReader[] = [
  (source) => asPaste(startsLikeDump.test(source) ? parseDump(source) : undefined),
  (source) => asPaste(parseBareOd(source)),
  readMimePart,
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
  const whole = withoutMarkdown(source);
  const answer = answerIn(whole);
  for (const read of readers) {
    const paste = read(proseReaders.includes(read) ? whole : answer);
    if (paste) return paste;
  }
  return null;
}
