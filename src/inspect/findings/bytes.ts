import { causeLabels, spacedHex } from '../../text/helpers.ts';
import { type TextView } from '../../text/index.ts';
import { bomLength } from '../detection/reading.ts';
import { isUnicode } from '../encodings/catalogue.ts';
import { matching, type Check, type Finding, type Match } from './check.ts';
import type { Chunk } from './chunks.ts';

const findBeyondAscii = matching(/[^\0-\x7f](?:.*[^\0-\x7f])?/g, (found) => ({
  label: found.slice(0, 60),
}));

/** `explainers` are checks that have more to say about some bad bytes, which are left to them. */
export function byteChecks(text: TextView, explainers: readonly Check[]): Check[] {
  const { name } = text.encoding;
  /** A bad byte and a real U+FFFD are the same in a string, so they are told apart in the bytes. */
  function* findReplacements(string: string, chunk: Chunk, areBad: boolean): Generator<Match> {
    const isExplained = new Uint8Array(string.length);
    for (const { find } of areBad ? explainers : [])
      for (const { index, text: run } of find(string, chunk))
        isExplained.fill(1, index, index + run.length);
    for (const { index: first, start, bytes: all } of chunk.replacements()) {
      let index = first - 1;
      // A bad sequence at the chunk's end is judged by what follows it, so read the whole text.
      for (const { offset, length, cause } of text.sequences({ from: start })) {
        if (offset >= start + all.length) break;
        if (string[++index] !== '\ufffd' || isExplained[index] || areBad !== Boolean(cause))
          continue;
        const bytes = text.bytes.subarray(offset, offset + length);
        const label = cause ? `${spacedHex(bytes)}: ${causeLabels[cause]}` : 'U+FFFD';
        yield { index, text: '\ufffd', label };
      }
    }
  }
  return [
    {
      id: 'bad-bytes',
      title: 'Bad bytes',
      tone: 'danger',
      advice: `They are not valid ${name}. A strict reader stops, and a lossy one reads U+FFFD.`,
      needs: /\ufffd/,
      find: (string, chunk) => findReplacements(string, chunk, true),
    },
    {
      id: 'replacement',
      title: 'Replacement characters',
      tone: 'warning',
      advice:
        'An earlier program met bytes that it could not read and saved U+FFFD. They are gone.',
      needs: /\ufffd/,
      find: (string, chunk) => findReplacements(string, chunk, false),
    },
    // It is reported only if the lines are few, as then they are likely there by mistake.
    {
      id: 'beyond-ascii',
      title: 'A few lines beyond ASCII',
      tone: 'warning',
      advice: `The rest is ASCII, so these alone make it ${name}. A reader of UTF-8 will fail at them.`,
      find: (_, { string }) => (isUnicode(name) || name === 'ASCII' ? [] : findBeyondAscii(string)),
    },
  ];
}

export const isScript = (text: TextView): boolean =>
  text.startsWith('#!') || text.startsWith('\ufeff#!');

export function bomFinding(text: TextView): Finding | undefined {
  const end = bomLength(text);
  if (end === 0) return undefined;
  const label = spacedHex(text.bytes.subarray(0, end));
  const place = { start: 0, end, line: 1, column: 1, label };
  const advice = 'It names the encoding and is not part of the text, but many programs keep it in.';
  if (!isScript(text) || text.encoding.unitBytes > 1)
    return { id: 'bom', title: 'Byte order mark', tone: 'info', advice, count: 1, places: [place] };
  return {
    id: 'script-bom',
    title: 'A byte order mark before #!',
    tone: 'danger',
    advice:
      'The system looks for #! in the first two bytes. It misses it here, so the shell runs the line as a command and fails.',
    count: 1,
    places: [{ ...place, preview: { before: '\ufeff#!', after: '#!' } }],
    fix: { label: 'Remove', apply: () => text.sliceBytes(end) },
  };
}

const names: Record<string, string> = {
  '\n': 'LF',
  '\r\n': 'CR LF',
  '\r': 'CR',
  '\x85': 'NEL',
  '\u2028': 'U+2028 line separator',
  '\u2029': 'U+2029 paragraph separator',
};
export const lineEnd = /\r\n|[\n\r\x85\u2028\u2029]/g;
/** These are odd even alone, since most programs don't take them for line ends. */
const isRare = (kind: string): boolean => !/[\r\n]/.test(kind);

/** Given how often each line end comes in a text, the check for the odd ones, if there are any. */
export function lineEndCheck(counts: Map<string, number>, text: TextView): Check | undefined {
  const kinds = [...counts].sort((a, b) => b[1] - a[1]);
  const usual = kinds.find(([kind]) => !isRare(kind))?.[0];
  if (kinds.every(([kind]) => kind === usual)) return undefined;
  const wanted = usual && !isScript(text) ? usual : '\n';
  const tally = kinds.map(([kind, count]) => `${count.toLocaleString('en')} × ${names[kind]}`);
  return {
    id: 'line-ends',
    title: kinds.length === 1 ? 'Unusual line ends' : 'Mixed line ends',
    tone: 'warning',
    advice: `Programs disagree on what ends a line: ${tally.join(', ')}.`,
    find: matching(lineEnd, (kind) =>
      kind === wanted ? undefined : { label: names[kind], repaired: wanted },
    ),
    repair: `Use ${names[wanted]}`,
  };
}
