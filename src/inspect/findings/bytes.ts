import { causeLabels, spacedHex, type TextView } from '../../text/index.ts';
import { bomLength } from '../detection/reading.ts';
import { matching, type Check, type Finding, type Match } from './check.ts';
import type { Chunk } from './chunks.ts';

/** A bad byte and a real U+FFFD are the same in a string, so they are told apart in the bytes. */
function* replacementsIn(
  text: TextView,
  string: string,
  chunk: Chunk,
  areBad: boolean,
): Generator<Match> {
  for (const { 0: run, index: first } of string.matchAll(/\ufffd+/g)) {
    const { start, end } = chunk.spanOf({ index: first, text: run });
    let index = first;
    // A bad sequence at the chunk's end is judged by what follows it, so read the whole text.
    for (const { offset, length, cause } of text.sequences({ from: start })) {
      if (offset >= end) break;
      if (areBad === (cause !== undefined)) {
        const label = cause
          ? `${spacedHex(text.bytes.subarray(offset, offset + length))}: ${causeLabels[cause]}`
          : 'U+FFFD';
        yield { index, text: '\ufffd', label };
      }
      index++;
    }
  }
}

/** `explainers` are checks that have more to say about some bad bytes, which are left to them. */
export function byteChecks(text: TextView, explainers: readonly Check[]): Check[] {
  function* findBadBytes(string: string, chunk: Chunk): Generator<Match> {
    const isExplained = new Uint8Array(string.length);
    for (const { index, text: run } of explainers.flatMap((check) => [
      ...check.find(string, chunk),
    ])) {
      isExplained.fill(1, index, index + run.length);
    }
    for (const match of replacementsIn(text, string, chunk, true))
      if (!isExplained[match.index]) yield match;
  }
  return [
    {
      id: 'bad-bytes',
      title: 'Bad bytes',
      tone: 'danger',
      advice: `They are not valid ${text.encoding.name}. A strict reader stops, and a lossy one reads U+FFFD.`,
      needs: /\ufffd/,
      find: findBadBytes,
    },
    {
      id: 'replacement',
      title: 'Replacement characters',
      tone: 'warning',
      advice:
        'An earlier program met bytes that it could not read and saved U+FFFD. They are gone.',
      needs: /\ufffd/,
      find: (string, chunk) => replacementsIn(text, string, chunk, false),
    },
  ];
}

/** For a legacy encoding. It is reported only if the lines are few, as then they are likely strays. */
export const beyondAsciiCheck = ({ encoding }: TextView): Check => ({
  id: 'beyond-ascii',
  title: 'A few lines beyond ASCII',
  tone: 'warning',
  advice: `The rest is ASCII, so these alone make it ${encoding.name}. A reader of UTF-8 will fail at them.`,
  find: (_, { string }) =>
    matching(string, /[^\0-\x7f](?:.*[^\0-\x7f])?/g, (found) => ({ label: found.slice(0, 60) })),
});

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
