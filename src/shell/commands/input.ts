// What a command reads: the files that it is given, or else standard input.
import { toText } from '../names/paths.ts';
import { quoteName } from '../names/quote.ts';
import type { Call } from '../running/command.ts';
import { ShellError, UsageError } from '../shell-error.ts';

/** More than the terminal takes at once, so that no colour sequence is cut between two writes. */
const CHUNK_BYTES = 4 * 2 ** 20;

export const LINE_FEED = 0x0a;

/** A file's bytes, read a part at a time, since a sparse file can be larger than memory. */
export interface Input {
  /** Undefined for standard input. */
  readonly path: Uint8Array | undefined;
  readonly size: number;
  read(start: number, end: number): Uint8Array;
}

export const isStandardInput = (operand: Uint8Array): boolean => toText(operand) === '-';

/** Works on each operand in turn, where `-` or none at all is standard input. */
export async function eachInput(
  call: Call,
  operands: readonly Uint8Array[],
  work: (input: Input) => unknown,
): Promise<void> {
  let { stdin } = call;
  async function useStandardInput(): Promise<void> {
    if (!stdin) throw new UsageError('a file is missing, and nothing was piped in');
    const bytes = stdin;
    stdin = new Uint8Array();
    await work({
      path: undefined,
      size: bytes.length,
      read: (from, to) => bytes.subarray(from, to),
    });
  }
  if (operands.length === 0) return useStandardInput();
  await call.each(operands, (path) =>
    isStandardInput(path) ? useStandardInput() : withFile(call, path, work),
  );
}

export async function withFile(
  { fs }: Call,
  path: Uint8Array,
  work: (input: Input) => unknown,
): Promise<void> {
  if (toText(path) === '/dev/null') {
    return void (await work({ path, size: 0, read: () => new Uint8Array() }));
  }
  const file = fs.cwd.openFile(path);
  try {
    const { size, kind } = file.stat();
    // A directory may claim no size, and it is the read that names the fault.
    if (kind === 'directory') file.read(new Uint8Array(1));
    await work({
      path,
      size,
      read(start, end) {
        const chunk = new Uint8Array(end - start);
        return chunk.subarray(0, file.pread(chunk, start));
      },
    });
  } finally {
    file.close();
  }
}

/** As in `cat f >> f`, which a real one would never finish. */
export function refuseOwnOutput({ fs, stdout }: Call, { path }: Input): void {
  if (!path || !stdout.file || toText(path) === '/dev/null') return;
  if (stdout.file.stat().ino !== fs.cwd.statFile(path).ino) return;
  throw new ShellError(`${quoteName(path)}: the input file is the output file`);
}

interface Stretch {
  readonly start?: number;
  readonly end?: number;
  readonly chunkBytes?: number;
}

/** The input's bytes in order, each chunk with its offset. */
export async function* chunksOf(
  { pause }: Call,
  input: Input,
  { start = 0, end = Infinity, chunkBytes = CHUNK_BYTES }: Stretch = {},
): AsyncGenerator<[Uint8Array, number]> {
  const last = Math.min(end, input.size);
  for (let at = start; at < last; at += chunkBytes) {
    await pause();
    yield [input.read(at, Math.min(at + chunkBytes, last)), at];
  }
}
