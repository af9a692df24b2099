import { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import {
  formatCodePoint,
  latin1,
  spacedHex,
  windows1252,
  wtf8,
  type TextView,
} from '../../text/index.ts';
import { startsWithCesu8 } from '../detection/reading.ts';
import { matching, type Check, type Match } from './check.ts';
import type { Chunk } from './chunks.ts';

// What other encodings leave behind in a text, short of garbling it.

const CESU_PAIR_BYTES = 6;
/** More bad bytes in a row than this are a word of some other encoding, or no text. */
const MAX_STRAY_BYTES = 3;

/** Each run of U+FFFD in a chunk of UTF-8, with the bytes behind it. */
function* badRuns(
  text: TextView,
  chunk: Chunk,
): Generator<{ index: number; run: string; bytes: Uint8Array }> {
  if (!text.encoding.name.endsWith('TF-8')) return;
  for (const { 0: run, index } of chunk.string.matchAll(/\ufffd+/g)) {
    const { start, end } = chunk.spanOf({ index, text: run });
    yield { index, run, bytes: text.bytes.subarray(start, end) };
  }
}

function* findStrays(text: TextView, chunk: Chunk): Generator<Match> {
  const { string } = chunk;
  for (const { index, run, bytes } of badRuns(text, chunk)) {
    const repaired = readStrays(bytes, string.charAt(index - 1), string.charAt(index + run.length));
    if (repaired) yield { index, text: run, label: spacedHex(bytes), repaired };
  }
}

function* findCesu8(text: TextView, chunk: Chunk): Generator<Match> {
  for (const { index: first, bytes } of badRuns(text, chunk)) {
    let [index, next] = [first - 1, 0];
    for (const { offset } of text.encoding.lossy(bytes).sequences()) {
      index++;
      if (offset < next || bytes[offset] !== 0xed || !startsWithCesu8(bytes.subarray(offset)))
        continue;
      next = offset + CESU_PAIR_BYTES;
      const pair = bytes.subarray(offset, next);
      const repaired = `${wtf8.view(pair.subarray(0, 3))}${wtf8.view(pair.subarray(3))}`;
      const label = `${spacedHex(pair)} is ${formatCodePoint(repaired.codePointAt(0)!)}`;
      yield { index, text: '\ufffd'.repeat(CESU_PAIR_BYTES), label, repaired };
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
  const matches = [...matching(string, lostLetters, (label) => ({ label }))];
  const isInWord = ({ text }: Match): boolean => text[0] !== '?';
  // One such word may be a question with no space after it.
  const hasSeveral = new Set(matches.filter(isInWord).map(({ text }) => text)).size > 1;
  return matches.filter((match) => (isInWord(match) ? hasSeveral : match.text.includes('???')));
}

// eslint-disable-next-line no-control-regex -- its shifts are escape sequences
const shiftedRun = /\x1b\$[@B](?:[!-~]{2}){1,4096}\x1b\([BJ]/g;

export function leftoverChecks(text: TextView): Check[] {
  return [
    {
      id: 'stray-bytes',
      title: 'Bad bytes that fit Windows-1252',
      tone: 'danger',
      advice:
        'They are not valid UTF-8, but read as text that an older program wrote into the file.',
      needs: /\ufffd/,
      find: (_, chunk) => findStrays(text, chunk),
      repair: 'Convert',
    },
    {
      id: 'cesu-8',
      title: 'CESU-8',
      tone: 'danger',
      advice:
        'Each half of a UTF-16 pair was written by itself, as Java and Oracle can. UTF-8 forbids it.',
      needs: /\ufffd/,
      find: (_, chunk) => findCesu8(text, chunk),
      repair: 'Convert',
    },
    {
      id: 'question-marks',
      title: 'Question marks in place of letters',
      tone: 'warning',
      advice:
        'A program writes ? for each character that its encoding lacks. If so, they are gone.',
      find: findQuestionMarks,
    },
    // It has a state, so it can't be a view's encoding, but its runs can be converted.
    {
      id: 'iso-2022-jp',
      title: 'Japanese in ISO-2022-JP',
      tone: 'warning',
      advice: 'Escape sequences switch these ASCII bytes to stand for Japanese, as in older email.',
      find: (string) =>
        matching(string, shiftedRun, (run) => {
          const repaired = new TextDecoder('iso-2022-jp').decode(latin1.from(run).bytes);
          return { label: repaired, repaired };
        }),
      repair: 'Convert',
    },
  ];
}
