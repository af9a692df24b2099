// The commands that read what is in a file.
import { decodeExactly } from '../../names/bytes.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { chunksOf, eachInput, LINE_FEED, refuseOwnOutput, type Input } from '../input.ts';

const ROW_BYTES = 16;
const XXD_CHUNK_BYTES = 256 * ROW_BYTES;
/** For work that looks at each byte, and has to pause often. */
const SMALL_CHUNK_BYTES = 2 ** 16;

export const cat: Command = {
  name: 'cat',
  usage: 'FILE…',
  summary: 'Prints files. On the terminal, control characters show as pictures such as ␛.',
  run: (call) =>
    eachInput(call, async (input) => {
      if (input.size > 0) refuseOwnOutput(call, input);
      for await (const [chunk] of chunksOf(call, input)) call.stdout.write(chunk);
    }),
};

export const xxd: Command = {
  name: 'xxd',
  usage: '[-s OFFSET] [-l LENGTH] FILE',
  summary: "Prints a file's bytes in hex.",
  options: 's:l:',
  operands: [0, 1],
  run(call) {
    const length = call.options.get('l');
    const start = readNumber(call.options.get('s') ?? '0', 'OFFSET');
    const end = length === undefined ? Infinity : start + readNumber(length, 'LENGTH');
    return eachInput(call, async (input) => {
      const stretch = { start, end, chunkBytes: XXD_CHUNK_BYTES };
      for await (const [chunk, offset] of chunksOf(call, input, stretch)) {
        let text = '';
        for (let at = 0; at < chunk.length; at += ROW_BYTES) {
          text += hexRow(chunk.subarray(at, at + ROW_BYTES), offset + at);
        }
        call.stdout.write(text);
      }
    });
  },
};

function hexRow(bytes: Uint8Array, offset: number): string {
  let hex = '';
  let text = '';
  bytes.forEach((byte, index) => {
    hex += byte.toString(16).padStart(2, '0') + (index % 2 ? ' ' : '');
    text += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
  });
  return `${offset.toString(16).padStart(8, '0')}: ${hex.padEnd(40)} ${text}\n`;
}

const endOptions = {
  usage: '[-n LINES | -c BYTES] [-qv] [FILE…]',
  options: 'n:c:qv',
  longOptions: { lines: 'n', bytes: 'c', quiet: 'q', verbose: 'v' },
  countOption: 'n',
};

export const head: Command = {
  ...endOptions,
  name: 'head',
  summary: 'Prints the first 10 lines of each file. -n -2 prints all but the last 2.',
  run: (call) => printEnd(call, 'head'),
};

export const tail: Command = {
  ...endOptions,
  name: 'tail',
  summary: 'Prints the last 10 lines of each file. -n +2 prints from the second line on.',
  run: (call) => printEnd(call, 'tail'),
};

function printEnd(call: Call, end: 'head' | 'tail'): Promise<void> {
  const { operands, stdout } = call;
  const unit = call.lastOf('nc') ?? 'n';
  const [, sign, digits] = /^([+-]?)(.*)$/s.exec(call.options.get(unit) ?? '10')!;
  const given = readNumber(digits, unit === 'n' ? 'LINES' : 'BYTES');
  const countsFromStart = end === 'head' ? sign !== '-' : sign === '+';
  // `tail -n +2` passes over one line.
  const count = end === 'tail' && countsFromStart ? Math.max(0, given - 1) : given;
  const hasHeadings = (call.lastOf('qv') ?? (operands.length > 1 ? 'v' : 'q')) === 'v';
  let gap = '';
  return eachInput(call, async (input) => {
    if (hasHeadings) stdout.write(`${gap}==> ${input.path ?? 'standard input'} <==\n`);
    gap = '\n';
    let cut = countsFromStart ? count : Math.max(0, input.size - count);
    if (unit === 'n' && count > 0) {
      cut = await (countsFromStart ? afterFirstLines : beforeLastLines)(call, input, count);
    }
    const stretch = end === 'head' ? { end: cut } : { start: cut };
    for await (const [chunk] of chunksOf(call, input, stretch)) stdout.write(chunk);
  });
}

async function afterFirstLines(call: Call, input: Input, count: number): Promise<number> {
  for await (const [chunk, offset] of chunksOf(call, input, { chunkBytes: SMALL_CHUNK_BYTES })) {
    for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) {
      if (--count === 0) return offset + at + 1;
    }
  }
  return input.size;
}

async function beforeLastLines(call: Call, input: Input, count: number): Promise<number> {
  // The last byte belongs to the last line, whether or not it is a line feed.
  for (let end = input.size - 1; end > 0; end -= SMALL_CHUNK_BYTES) {
    await call.pause();
    const start = Math.max(0, end - SMALL_CHUNK_BYTES);
    const chunk = input.read(start, end);
    for (let at = chunk.length - 1; at >= 0; at--) {
      if (chunk[at] === LINE_FEED && --count === 0) return start + at + 1;
    }
  }
  return 0;
}

/** Lines, words, characters and bytes, in the order in which they are printed. */
const columns = ['l', 'w', 'm', 'c'] as const;
type Counts = Record<(typeof columns)[number], number>;

/** The width of a column when the size of an input is not known beforehand. */
const PIPE_WIDTH = 7;

export const wc: Command = {
  name: 'wc',
  usage: '[-lwmc] [FILE…]',
  summary: 'Counts lines (-l), words (-w) and bytes (-c). -m counts code points.',
  options: 'lwmc',
  longOptions: { lines: 'l', words: 'w', chars: 'm', bytes: 'c' },
  async run(call) {
    const { options, operands, stdout } = call;
    const shown = columns.filter((letter) =>
      options.size > 0 ? options.has(letter) : letter !== 'm',
    );
    const width = shown.length === 1 && operands.length <= 1 ? 1 : widthFor(call);
    const total: Counts = { l: 0, w: 0, m: 0, c: 0 };
    function print(counts: Counts, name: string | undefined): void {
      const figures = shown.map((letter) => String(counts[letter]).padStart(width));
      stdout.write(`${figures.concat(name ?? []).join(' ')}\n`);
    }

    await eachInput(call, async (input) => {
      const counts = await count(call, input, shown);
      for (const letter of columns) total[letter] += counts[letter];
      print(counts, input.path ?? operands.find((operand) => operand === '-'));
    });
    if (operands.length > 1) print(total, 'total');
  },
};

/** Wide enough for the bytes of all the inputs together. */
function widthFor({ files, operands, stdin, readsPipe }: Call): number {
  const usesStdin = operands.length === 0 || operands.includes('-');
  let bytes = usesStdin ? (stdin?.length ?? 0) : 0;
  for (const path of operands) {
    const stat = path === '-' ? undefined : files.statIfAny(path);
    if (stat?.kind === 'file') bytes += stat.size;
  }
  return Math.max(String(bytes).length, usesStdin && readsPipe ? PIPE_WIDTH : 1);
}

async function count(call: Call, input: Input, wanted: readonly string[]): Promise<Counts> {
  const counts: Counts = { l: 0, w: 0, m: 0, c: input.size };
  const occurrences = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  /** A word that the last chunk ended in has been counted. */
  let isInWord = false;
  for (let at = 0; at < input.size && wanted.join() !== 'c';) {
    await call.pause();
    const bytes = input.read(at, Math.min(at + SMALL_CHUNK_BYTES, input.size));
    const end = bytes.length === SMALL_CHUNK_BYTES ? lastCharacterStart(bytes) : bytes.length;
    const text = decodeExactly(bytes.subarray(0, end));
    // The file may have shrunk meanwhile.
    at += end || Infinity;
    counts.l += occurrences(text, /\n/g);
    // Neither the second half of a pair nor a bad byte is a character.
    counts.m += text.length - occurrences(text, /[\udc00-\udfff]/g);
    if (!wanted.includes('w')) continue;
    counts.w += occurrences(text, /\P{White_Space}+/gu);
    if (isInWord && /^\P{White_Space}/u.test(text)) counts.w--;
    isInWord = /\P{White_Space}/u.test(text.slice(-1));
  }
  return counts;
}

/** The character that ends a chunk may go on in the next. It has at most four bytes. */
function lastCharacterStart(bytes: Uint8Array): number {
  const found = bytes.subarray(-4).findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  return found < 0 ? bytes.length : bytes.length - 4 + found;
}
