import { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import {
  causeLabels,
  formatCodePoint,
  latin1,
  spacedHex,
  windows1252,
  wtf8,
  type TextView,
} from '../../text/index.ts';
import { bomLength, startsWithCesu8 } from '../detection/reading.ts';
import { matching, type Check, type Finding, type Match } from './check.ts';
import type { Chunk } from './chunks.ts';

const CESU_PAIR_BYTES = 6;
/** More bad bytes in a row than this are a word of some other encoding, or no text. */
const MAX_STRAY_BYTES = 3;

type Fault = Match & { readonly id: string };

/** A bad byte and a real U+FFFD are the same in a string, so they are told apart in the bytes. */
function* faultsIn(text: TextView, chunk: Chunk): Generator<Fault> {
  const isUtf8 = text.encoding.name.endsWith('TF-8');
  for (const { 0: run, index: first } of chunk.string.matchAll(/\ufffd+/g)) {
    const { start, end } = chunk.spanOf({ index: first, text: run });
    const strays =
      isUtf8 &&
      readStrays(
        text.bytes.subarray(start, end),
        chunk.string.charAt(first - 1),
        chunk.string.charAt(first + run.length),
      );
    if (strays) {
      yield {
        id: 'stray-bytes',
        index: first,
        text: run,
        label: spacedHex(text.bytes.subarray(start, end)),
        repaired: strays,
      };
      continue;
    }
    let [index, next] = [first - 1, start];
    // A bad sequence at the chunk's end is judged by what follows it, so read the whole text.
    for (const { offset, length, cause } of text.sequences({ from: start })) {
      if (offset >= end) break;
      index++;
      if (offset < next) continue;
      const pair = text.bytes.subarray(offset, Math.min(end, offset + CESU_PAIR_BYTES));
      if (isUtf8 && cause && startsWithCesu8(pair)) {
        const repaired = `${wtf8.view(pair.subarray(0, 3))}${wtf8.view(pair.subarray(3))}`;
        const label = `${spacedHex(pair)} is ${formatCodePoint(repaired.codePointAt(0)!)}`;
        yield { id: 'cesu-8', index, text: '\ufffd'.repeat(CESU_PAIR_BYTES), label, repaired };
        next = offset + CESU_PAIR_BYTES;
      } else {
        const label = cause
          ? `${spacedHex(text.bytes.subarray(offset, offset + length))}: ${causeLabels[cause]}`
          : 'U+FFFD';
        yield { id: cause ? 'bad-bytes' : 'replacement', index, text: '\ufffd', label };
      }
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

// eslint-disable-next-line no-control-regex -- its shifts are escape sequences
const shiftedRun = /\x1b\$[@B](?:[!-~]{2}){1,4096}\x1b\([BJ]/g;

export function byteChecks(text: TextView): Check[] {
  let last: { chunk: Chunk; faults: Fault[] } | undefined;
  const faults = (id: string): Pick<Check, 'id' | 'find'> => ({
    id,
    find(_, chunk) {
      if (last?.chunk !== chunk) last = { chunk, faults: [...faultsIn(text, chunk)] };
      return last.faults.filter((fault) => fault.id === id);
    },
  });
  return [
    {
      ...faults('bad-bytes'),
      title: 'Bad bytes',
      tone: 'danger',
      advice: `They are not valid ${text.encoding.name}. A strict reader stops, and a lossy one reads U+FFFD.`,
    },
    {
      ...faults('stray-bytes'),
      title: 'Bad bytes that fit Windows-1252',
      tone: 'danger',
      advice:
        'They are not valid UTF-8, but read as text that an older program wrote into the file.',
      repair: 'Convert',
    },
    {
      ...faults('cesu-8'),
      title: 'CESU-8',
      tone: 'danger',
      advice:
        'Each half of a UTF-16 pair was written by itself, as Java and Oracle can. UTF-8 forbids it.',
      repair: 'Convert',
    },
    {
      ...faults('replacement'),
      title: 'Replacement characters',
      tone: 'warning',
      advice:
        'An earlier program met bytes that it could not read and saved U+FFFD. They are gone.',
    },
    {
      id: 'question-marks',
      title: 'Words of question marks',
      tone: 'warning',
      advice:
        'A program writes ? for each character that its encoding lacks. If so, they are gone.',
      find: (string) =>
        matching(string, /(?<![\w?])\?{2,}(?:[ ,.]+\?+)+/g, (label) =>
          label.includes('???') ? { label } : undefined,
        ),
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

export const isScript = (text: TextView): boolean =>
  text.startsWith('#!') || text.startsWith('\ufeff#!');

export function bomFinding(text: TextView): Finding[] {
  const end = bomLength(text);
  if (end === 0) return [];
  const place = {
    start: 0,
    end,
    line: 1,
    column: 1,
    label: spacedHex(text.bytes.subarray(0, end)),
  };
  if (!isScript(text) || text.encoding.unitBytes > 1) {
    const advice =
      'It names the encoding and is not part of the text, but many programs keep it in.';
    return [
      { id: 'bom', title: 'Byte order mark', tone: 'info', advice, count: 1, places: [place] },
    ];
  }
  return [
    {
      id: 'script-bom',
      title: 'A byte order mark before #!',
      tone: 'danger',
      advice:
        'The system looks for #! in the first two bytes. It misses it here, so the shell runs the line as a command and fails.',
      count: 1,
      places: [{ ...place, preview: { before: '\ufeff#!', after: '#!' } }],
      fix: { label: 'Remove', apply: () => text.sliceBytes(end) },
    },
  ];
}
