import { concatBytes } from '../../../text/index.ts';
import { charactersOf } from '../../names/characters.ts';
import { statIfAny } from '../../names/lookup.ts';
import { toBytes } from '../../names/paths.ts';
import type { Call, Command } from '../../running/command.ts';
import { chunksOf, eachInput, isStandardInput, LINE_FEED, type Input } from '../input.ts';

/** Lines, words, characters and bytes, in the order in which they are printed. */
const columns = ['l', 'w', 'm', 'c'] as const;
type Counts = Record<(typeof columns)[number], number>;

/** The width of a column when the size of an input is not known beforehand. */
const PIPE_WIDTH = 7;
const CHUNK_BYTES = 2 ** 16;
const MAX_CHARACTER_BYTES = 4;

export const wc: Command = {
  name: 'wc',
  usage: '[-lwmc] [FILE…]',
  summary: 'Counts lines (-l), words (-w) and bytes (-c). -m counts code points.',
  options: 'lwmc',
  longOptions: { lines: 'l', words: 'w', chars: 'm', bytes: 'c' },
  operands: [0, Infinity],
  async run(call) {
    const { options, operands, stdout } = call;
    const shown = columns.filter((letter) =>
      options.size > 0 ? options.has(letter) : letter !== 'm',
    );
    const width = shown.length === 1 && operands.length <= 1 ? 1 : widthFor(call);
    const total: Counts = { l: 0, w: 0, m: 0, c: 0 };
    function print(counts: Counts, name: Uint8Array | undefined): void {
      const figures = shown.map((letter) => String(counts[letter]).padStart(width)).join(' ');
      stdout.write(concatBytes([toBytes(figures + (name ? ' ' : '')), name ?? [], [LINE_FEED]]));
    }

    await eachInput(call, operands, async (input) => {
      const counts = await count(call, input, shown);
      for (const letter of columns) total[letter] += counts[letter];
      print(counts, input.path ?? operands.find(isStandardInput));
    });
    if (operands.length > 1) print(total, toBytes('total'));
  },
};

/** Wide enough for the bytes of all the inputs together. */
function widthFor({ fs, operands, stdin, readsPipe }: Call): number {
  const stats = operands
    .filter((path) => !isStandardInput(path))
    .map((path) => statIfAny(fs, path));
  const usesStdin = operands.length === 0 || operands.some(isStandardInput);
  const sizes = stats.map((stat) => (stat?.kind === 'file' ? stat.size : 0));
  const bytes = sizes.reduce((sum, size) => sum + size, usesStdin ? (stdin?.length ?? 0) : 0);
  return Math.max(String(bytes).length, usesStdin && readsPipe ? PIPE_WIDTH : 1);
}

async function count(call: Call, input: Input, wanted: readonly string[]): Promise<Counts> {
  const counts: Counts = { l: 0, w: 0, m: 0, c: input.size };
  if (wanted.join() === 'c') return counts;
  let isInWord = false;
  let carried: Uint8Array = new Uint8Array();
  for await (const [chunk, offset] of chunksOf(call, input, { chunkBytes: CHUNK_BYTES })) {
    const bytes = concatBytes([carried, chunk]);
    const end = offset + chunk.length < input.size ? lastCharacterStart(bytes) : bytes.length;
    carried = bytes.subarray(end);
    for (const character of charactersOf(bytes.subarray(0, end))) {
      const isBlank = isSpace(character);
      if (character === LINE_FEED) counts.l++;
      if (character >= 0) counts.m++;
      if (!isBlank && !isInWord) counts.w++;
      isInWord = !isBlank;
    }
  }
  return counts;
}

/** The character that ends a chunk may go on in the next. */
function lastCharacterStart(bytes: Uint8Array): number {
  const earliest = Math.max(0, bytes.length - MAX_CHARACTER_BYTES);
  const found = bytes.subarray(earliest).findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  return found < 0 ? bytes.length : earliest + found;
}

function isSpace(character: number): boolean {
  if (character < 0x80) return character === 0x20 || (character >= 0x09 && character <= 0x0d);
  return /\p{White_Space}/u.test(String.fromCodePoint(character));
}
