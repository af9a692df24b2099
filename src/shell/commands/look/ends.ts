import { concatBytes } from '../../../text/index.ts';
import { toBytes } from '../../names/paths.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { chunksOf, eachInput, LINE_FEED, type Input } from '../input.ts';

const DEFAULT_LINES = '10';
const BACKWARD_CHUNK_BYTES = 2 ** 16;

const shared = {
  usage: '[-n LINES | -c BYTES] [-qv] [FILE…]',
  options: 'n:c:qv',
  longOptions: { lines: 'n', bytes: 'c', quiet: 'q', verbose: 'v' },
  countOption: 'n',
  operands: [0, Infinity],
} as const;

export const head: Command = {
  ...shared,
  name: 'head',
  summary: 'Prints the first 10 lines of each file. -n -2 prints all but the last 2.',
  run: (call) =>
    printPart(call, async (sign, count, { after, before }) => ({
      end: await (sign === '-' ? before(count) : after(count)),
    })),
};

export const tail: Command = {
  ...shared,
  name: 'tail',
  summary: 'Prints the last 10 lines of each file. -n +2 prints from the second line on.',
  run: (call) =>
    printPart(call, async (sign, count, { after, before }) => ({
      start: await (sign === '+' ? after(Math.max(0, count - 1)) : before(count)),
    })),
};

/** The offsets after the first so many lines or bytes, and before the last so many. */
type Ruler = Record<'after' | 'before', (count: number) => number | Promise<number>>;

type Choose = (
  sign: string,
  count: number,
  ruler: Ruler,
) => Promise<{ start?: number; end?: number }>;

function printPart(call: Call, choose: Choose): Promise<void> {
  const { operands, stdout } = call;
  const unit = call.lastOf('nc') ?? 'n';
  const [, sign, digits] = /^([+-]?)(.*)$/s.exec(call.options.get(unit) ?? DEFAULT_LINES)!;
  const count = readNumber(digits, unit === 'n' ? 'LINES' : 'BYTES');
  const hasHeadings = (call.lastOf('qv') ?? (operands.length > 1 ? 'v' : 'q')) === 'v';
  let gap = '';
  return eachInput(call, operands, async (input) => {
    const name = input.path ?? toBytes('standard input');
    if (hasHeadings) stdout.write(concatBytes([toBytes(`${gap}==> `), name, toBytes(' <==\n')]));
    gap = '\n';
    const part = await choose(
      sign,
      count,
      unit === 'n' ? lineRuler(call, input) : byteRuler(input),
    );
    for await (const [chunk] of chunksOf(call, input, part)) stdout.write(chunk);
  });
}

function byteRuler({ size }: Input): Ruler {
  return { after: (count) => count, before: (count) => Math.max(0, size - count) };
}

function lineRuler(call: Call, input: Input): Ruler {
  return {
    async after(count) {
      if (count === 0) return 0;
      for await (const [chunk, offset] of chunksOf(call, input)) {
        for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) {
          if (--count === 0) return offset + at + 1;
        }
      }
      return input.size;
    },
    async before(count) {
      if (count === 0) return input.size;
      // The last byte belongs to the last line, whether or not it is a line feed.
      for (let end = input.size - 1; end > 0; end -= BACKWARD_CHUNK_BYTES) {
        await call.pause();
        const start = Math.max(0, end - BACKWARD_CHUNK_BYTES);
        const chunk = input.read(start, end);
        for (let at = chunk.length - 1; at >= 0; at--) {
          if (chunk[at] === LINE_FEED && --count === 0) return start + at + 1;
        }
      }
      return 0;
    },
  };
}
