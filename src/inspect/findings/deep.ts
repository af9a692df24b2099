import { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { formatCodePoint, spacedHex } from '../../text/helpers.ts';
import { latin1, utf16be, utf16le, windows1252, wtf8, type TextView } from '../../text/index.ts';
import { startsWithCesu8 } from '../detection/reading.ts';
import { addLegacyEncoders } from '../encodings/writable.ts';
import { surpriseOf } from '../model/surprise.ts';
import { matching, type Check, type Match, type Remark } from './check.ts';
import type { Chunk } from './chunks.ts';
import { GarbleSurvey } from './mojibake.ts';
import { shellChecks } from './shell.ts';

// The checks that a page loads on demand. Most find what other encodings leave behind in a text.

/** More bad bytes in a row than this are a word of some other encoding, or no text. */
const MAX_STRAY_BYTES = 3;

const badUtf8In = (chunk: Chunk): ReturnType<Chunk['replacements']> | [] =>
  chunk.text.encoding.name.endsWith('TF-8') ? chunk.replacements() : [];

function* findStrays(_: string, chunk: Chunk): Generator<Match> {
  const { string } = chunk;
  for (const { index, run, bytes } of badUtf8In(chunk)) {
    const repaired = readStrays(bytes, string.charAt(index - 1), string.charAt(index + run.length));
    if (repaired) yield { index, text: run, label: spacedHex(bytes), repaired };
  }
}

function* findCesu8(_: string, chunk: Chunk): Generator<Match> {
  const { encoding } = chunk.text;
  for (const { index, bytes } of badUtf8In(chunk)) {
    for (const [at, { offset }] of encoding.lossy(bytes).sequences().toArray().entries()) {
      const pair = bytes[offset] === 0xed && bytes.subarray(offset, offset + 6);
      if (!pair || !startsWithCesu8(pair)) continue;
      const repaired = `${wtf8.view(pair.subarray(0, 3))}${wtf8.view(pair.subarray(3))}`;
      const label = `${spacedHex(pair)} is ${formatCodePoint(repaired.codePointAt(0)!)}`;
      yield { index: index + at, text: `${encoding.lossy(pair)}`, label, repaired };
    }
  }
}

/** What bad bytes say in Windows-1252, unless they are more like a character of UTF-8 cut short. */
function readStrays(bytes: Uint8Array, before: string, after: string): string | undefined {
  if (bytes.length > MAX_STRAY_BYTES) return undefined;
  const read = `${windows1252.view(bytes)}`;
  const isInWord = /\p{L}/u.test(after) || /\p{Lu}/u.test(before);
  const isCutShort =
    /^(?:[ÂÃÄÅÎÏÐÑâãð]$|[âãïð][^\p{L}])/u.test(read) && !(isInWord && bytes.length === 1);
  const isAmongOtherScript =
    /[\u0370-\u1dff\u3000-\ud7ff]/.test(before + after) && /\p{L}/u.test(read);
  const isUsual = /^(?:[À-ýŒœŠšŽž]*[‘’“”„«»–—…•·€£§©®™°²³½ºªµ¿¡\xa0]*|[‘“„«¿¡][À-ý]+)$/.test(read);
  return isUsual && !isCutShort && !isAmongOtherScript ? read : undefined;
}

/** Words that are all question marks, or have them inside, as an address or a pattern does not. */
const lostLetters =
  /(?<![\w?])\?{2,}(?:[ ,.]+\?+)+|(?<![^\s,;])[A-Za-z][a-z]{0,30}(?:\?{1,3}[a-z]{1,30}){1,5}(?=[.,;!]?(?:\s|$)|[,;])/g;

function findQuestionMarks(string: string): Match[] {
  if (!/\?[?a-z]/.test(string)) return [];
  const matches = [...matching(lostLetters, (label) => ({ label }))(string)];
  const isInWord = ({ text }: Match): boolean => text[0] !== '?';
  // One such word may be a question with no space after it.
  const hasSeveral = new Set(matches.filter(isInWord).map(({ text }) => text)).size > 1;
  return matches.filter((match) => (isInWord(match) ? hasSeveral : match.text.includes('???')));
}

// eslint-disable-next-line no-control-regex -- its shifts are escape sequences
const shiftedRun = /\x1b\$[@B](?:[!-~]{2}){1,4096}\x1b\([BJ]/g;

/** Any two printable bytes make a character in this range, as does one before a zero byte. */
const wideRun = /[\u0900-\u0dff\u2000-\u7eff]{6,4096}/g;
const letterFirst = /[\u4100-\u7aff]/;
const plainText = /^[\t\n\r -~]+$/;
/** Real Chinese has such bytes by chance, but they don't then spell words with spaces between. */
const words = /[a-z]{2} [a-z]{2}/i;
const MIN_GAIN_BITS_PER_CHARACTER = 4;
const MAX_JUDGED_LENGTH = 100;

/** ASCII that was read two bytes at a time, or UTF-16 that was read in the wrong byte order. */
function readAgain(run: string): Remark | undefined {
  // Real text soon has a byte that is not ASCII, or has no letter as a first byte.
  for (let index = 0; index < run.length; index++)
    if (run.charCodeAt(index) & 0x80) return undefined;
  if (!letterFirst.test(run)) return undefined;
  const [little, big] = [utf16le, utf16be].map((order) => `${latin1.view(order.from(run).bytes)}`);
  const isSwapped = /^(?:\0[^\0])+$/.test(little);
  const both = isSwapped ? [little.replaceAll('\0', '')] : [little, big];
  const readings = both.filter((some) => plainText.test(some) && words.test(some));
  const units = Math.min(run.length, MAX_JUDGED_LENGTH);
  const bitsOf = (text: string): number =>
    surpriseOf(text.slice(0, (units * text.length) / run.length));
  const [best] = readings.sort((a, b) => bitsOf(a) - bitsOf(b));
  const isBetter = best && bitsOf(run) - bitsOf(best) > MIN_GAIN_BITS_PER_CHARACTER * units;
  return isBetter ? { label: best.slice(0, MAX_JUDGED_LENGTH), repaired: best } : undefined;
}

const leftoverChecks: Check[] = [
  {
    id: 'stray-bytes',
    title: 'Bad bytes that fit Windows-1252',
    tone: 'danger',
    advice: 'They are not valid UTF-8, but read as text that an older program wrote into the file.',
    needs: /\ufffd/,
    find: findStrays,
    repair: 'Convert',
  },
  {
    id: 'cesu-8',
    title: 'CESU-8',
    tone: 'danger',
    advice:
      'Each half of a UTF-16 pair was written by itself, as Java and Oracle can. UTF-8 forbids it.',
    needs: /\ufffd/,
    find: findCesu8,
    repair: 'Convert',
  },
  {
    id: 'question-marks',
    title: 'Question marks in place of letters',
    tone: 'warning',
    advice: 'A program writes ? for each character that its encoding lacks. If so, they are gone.',
    find: findQuestionMarks,
  },
  // It has a state, so it can't be a view's encoding, but its runs can be converted.
  {
    id: 'iso-2022-jp',
    title: 'Japanese in ISO-2022-JP',
    tone: 'warning',
    advice: 'Escape sequences switch these ASCII bytes to stand for Japanese, as in older email.',
    find: matching(shiftedRun, (run) => {
      const repaired = new TextDecoder('iso-2022-jp').decode(latin1.from(run).bytes);
      return { label: repaired, repaired };
    }),
    repair: 'Convert',
  },
  {
    id: 'read-as-utf-16',
    title: 'Plain text misread as UTF-16',
    tone: 'warning',
    advice:
      'Its bytes were paired, or paired the wrong way round, which turns Latin letters into Chinese ones.',
    needs: letterFirst,
    find: matching(wideRun, readAgain),
    repair: 'Repair',
  },
  {
    id: 'utf-16-read-as-bytes',
    title: 'UTF-16 misread as single bytes',
    tone: 'warning',
    advice:
      'These two letters are its byte order mark, as Windows-1252 shows it. Open the original as UTF-16.',
    needs: /þ/,
    find: matching(/^(?:ÿþ|þÿ)/gm, (label) => ({ label })),
  },
];

export type DeepChecks = readonly [GarbleSurvey, ...Check[]];

export function deepChecks(text: TextView): DeepChecks {
  addLegacyEncoders();
  return [new GarbleSurvey(text), ...leftoverChecks, ...shellChecks(text)];
}
