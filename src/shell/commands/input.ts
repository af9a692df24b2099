// What a command reads: the files that it is given, or else standard input.
import { ShellError, UsageError } from '../errors.ts';
import { quoteName } from '../names/quote.ts';
import type { Call } from '../running/command.ts';

/** More than the terminal takes at once, so that no colour sequence is cut between two writes. */
const CHUNK_BYTES = 4 * 2 ** 20;

export const LINE_FEED = 0x0a;

/** A file's bytes, read a part at a time, since a sparse file can be larger than memory. */
export interface Input {
  /** Undefined for standard input. */
  readonly path?: string;
  readonly size: number;
  read(start: number, end: number): Uint8Array;
}

function inputOf(bytes: Uint8Array, path?: string): Input {
  return { path, size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}

/** Works on one operand, where `-` is standard input. */
export async function withInput(
  call: Call,
  path: string,
  work: (input: Input) => unknown,
): Promise<unknown> {
  if (path === '/dev/null') return work(inputOf(new Uint8Array(), path));
  if (path === '-') {
    if (!call.stdin) throw new UsageError('a file is missing, and nothing was piped in');
    const input = inputOf(call.stdin);
    call.stdin = new Uint8Array();
    return work(input);
  }
  const file = call.files.cwd.openFile(path);
  function read(start: number, end: number): Uint8Array {
    const chunk = new Uint8Array(end - start);
    return chunk.subarray(0, file.pread(chunk, start));
  }
  try {
    const { size, kind } = file.stat();
    // A directory may claim no size, and it is the read that names the fault.
    if (kind === 'directory') file.read(new Uint8Array(1));
    return await work({ path, size, read });
  } finally {
    file.close();
  }
}

/** Works on each operand in turn, or with none on standard input. */
export async function eachInput(call: Call, work: (input: Input) => unknown): Promise<void> {
  if (call.operands.length === 0) await withInput(call, '-', work);
  await call.each(call.operands, (path) => withInput(call, path, work));
}

/** As in `cat f >> f`, which a real one would never finish. */
export function refuseOwnOutput({ files, stdout }: Call, { path }: Input): void {
  if (!path || !stdout.file || path === '/dev/null') return;
  if (stdout.file.stat().ino !== files.stat(path).ino) return;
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
