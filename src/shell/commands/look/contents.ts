import { quoteName } from '../../names/quote.ts';
import { readNumber, type Call, type Command } from '../../running/command.ts';
import { ShellError, UsageError } from '../../shell-error.ts';

/** More than the terminal takes at once, so that no colour sequence is cut between two writes. */
const CAT_CHUNK_BYTES = 4 * 2 ** 20;
const ROW_BYTES = 16;
const XXD_CHUNK_BYTES = 256 * ROW_BYTES;

interface Reading {
  readonly chunkBytes: number;
  readonly start?: number;
  readonly length?: number;
  use(chunk: Uint8Array, offset: number): void;
}

export const cat: Command = {
  name: 'cat',
  usage: 'FILE…',
  summary: 'Prints files. On the terminal, control characters show as pictures such as ␛.',
  operands: [0, Infinity],
  run: (call) =>
    readInput(call, { chunkBytes: CAT_CHUNK_BYTES, use: (chunk) => call.stdout.write(chunk) }),
};

export const xxd: Command = {
  name: 'xxd',
  usage: '[-s OFFSET] [-l LENGTH] FILE',
  summary: "Prints a file's bytes in hex.",
  options: 's:l:',
  operands: [0, 1],
  run(call) {
    const length = call.options.get('l');
    return readInput(call, {
      chunkBytes: XXD_CHUNK_BYTES,
      start: readNumber(call.options.get('s') ?? '0', 'OFFSET'),
      length: length === undefined ? undefined : readNumber(length, 'LENGTH'),
      use(chunk, offset) {
        let text = '';
        for (let at = 0; at < chunk.length; at += ROW_BYTES) {
          text += hexRow(chunk.subarray(at, at + ROW_BYTES), offset + at);
        }
        call.stdout.write(text);
      },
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

/** Reads the operands, or else standard input, a chunk at a time. */
async function readInput(call: Call, reading: Reading): Promise<void> {
  const { fs, operands, stdin, stdout, each, pause } = call;
  const { chunkBytes, start = 0, length = Infinity, use } = reading;

  async function pass(
    size: number,
    read: (from: number, count: number) => Uint8Array,
  ): Promise<void> {
    const end = Math.min(size, start + length);
    for (let at = start; at < end; at += chunkBytes) {
      await pause();
      use(read(at, Math.min(chunkBytes, end - at)), at);
    }
  }

  if (operands.length === 0) {
    if (!stdin) throw new UsageError('a file is missing');
    return pass(stdin.length, (from, count) => stdin.subarray(from, from + count));
  }
  await each(operands, async (path) => {
    const file = fs.cwd.openFile(path);
    try {
      const { size, kind, ino } = file.stat();
      // A directory may claim no size, and it is the read that names the fault.
      if (kind === 'directory') file.read(new Uint8Array(1));
      if (size > 0 && stdout.file?.stat().ino === ino) {
        throw new ShellError(`${quoteName(path)}: the input file is the output file`);
      }
      await pass(size, (from, count) => {
        const chunk = new Uint8Array(count);
        return chunk.subarray(0, file.pread(chunk, from));
      });
    } finally {
      file.close();
    }
  });
}
