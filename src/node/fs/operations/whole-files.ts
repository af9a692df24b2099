// Reading, writing and copying all of a file.

import * as linux from '../../../fs/index.ts';
import { emptyStat, Errno, type RawCalls } from '../../../fs/index.ts';
import { constants } from '../constants.ts';
import type { EncodingOptions, Loose, Mode, Options, PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import { bytesOf, Scratch } from '../runtime/buffers.ts';
import type { Call } from '../runtime/call.ts';
import { abortError, attempt, codedError, systemError } from '../runtime/errors.ts';
import { isSameFile, must } from '../runtime/libuv.ts';
import type { FilePath } from '../runtime/paths.ts';
import type { Steps } from '../runtime/steps.ts';
import { fsync, open, withFile } from './descriptors.ts';

type FileName = PathLike | number;
type ReadOptions = { flag?: string | number };
type WriteOptions = ReadOptions & { mode?: Mode; flush?: boolean };
type Chunk = string | ArrayBufferView;
type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

/** How much Node reads at once when it does not know a file's size. */
const UNSIZED_READ_BYTES = { sync: 8192, callback: 65_536, promise: 65_536 };
/** The most that an asynchronous form reads or writes in one job. */
const MAX_JOB_BYTES = 512 * 1024;
const LARGE_TEXT_BYTES = 65_536;
const MAX_COPY_BYTES = 2 ** 24;

const isFd = (file: unknown): file is number => typeof file === 'number' && file === (file | 0);
const isAborted = ({ form }: Call, signal?: AbortSignal): unknown =>
  signal?.aborted && form !== 'sync';

/** Waits a turn first, so that the error reaches the callback and is not thrown at the caller. */
function* abort(signal: AbortSignal | undefined): Steps<never> {
  yield;
  throw abortError(signal!);
}

export function readFile(call: Call, file: FileName, options?: Options<ReadOptions>): Steps<Loose> {
  const given = check.options(options);
  if (isAborted(call, given.signal)) return abort(given.signal);
  if (isFd(file)) return readToEnd(call, file, given);
  const shownPath = call.release >= 26 && call.form !== 'sync' ? check.path(file) : undefined;
  const opening = open(call, file, given.flag || 'r');
  return withFile(call, opening, (fd) => readToEnd(call, fd, given, shownPath));
}

/**
 * Unlike Node's promise form, this reads on after a short read. Local disks give none before the
 * end of a file, and the `short` action would find fault with every program that awaits `readFile`.
 */
function* readToEnd(
  call: Call,
  fd: number,
  options: EncodingOptions,
  path?: FilePath,
): Steps<Loose> {
  const { uv, buffers, form } = call;
  const { encoding, signal } = options;
  yield;
  // For UTF-8, readFileSync reads until the end. The rest stop at the size that they first saw.
  const isSyncText = form === 'sync' && (encoding === 'utf8' || encoding === 'utf-8');
  const size = isSyncText ? 0 : sizeToRead(call, fd);
  const isText = Boolean(encoding) && encoding !== 'buffer';
  const memory = size > 0 && !isText ? buffers.allocate(size, form === 'sync') : Scratch.borrow();
  let total = 0;
  let count;
  do {
    if (isAborted(call, signal)) yield* abort(signal);
    let length = form === 'sync' ? size - total : Math.min(size - total, MAX_JOB_BYTES);
    if (size === 0) length = isSyncText ? textToRead(call, fd, total) : UNSIZED_READ_BYTES[form];
    yield;
    let part = memory instanceof Scratch ? memory.view(total, length) : memory;
    if (part.length > length) part = part.subarray(total, total + length);
    total += count = uv.read(fd, part, -1, path);
  } while (count > 0 && total !== size);
  if (!(memory instanceof Scratch)) return total === size ? memory : memory.subarray(0, total);
  const bytes = memory.view(0, total);
  memory.giveBack();
  return isText ? buffers.decode(bytes, encoding) : buffers.wrap(bytes.slice());
}

/** From Node 26, readFileSync of UTF-8 asks for the size once a file has proved large. */
function textToRead({ uv, release }: Call, fd: number, total: number): number {
  const usual = UNSIZED_READ_BYTES.sync;
  if (release < 26 || total === 0) return usual;
  if (total < LARGE_TEXT_BYTES) return LARGE_TEXT_BYTES - total;
  return total === LARGE_TEXT_BYTES ? Math.max(usual, uv.fstat(fd).size - total) : usual;
}

/** 0 if the size is not known. */
function sizeToRead({ uv }: Call, fd: number): number {
  const { kind, size } = uv.fstat(fd);
  if (size <= check.MAX_INT32) return kind === 'file' ? size : 0;
  const message = `File size (${size}) is greater than 2 GiB`;
  throw codedError(RangeError, 'ERR_FS_FILE_TOO_LARGE', message);
}

function writeFileBy(defaultFlag: string) {
  return (
    call: Call,
    file: FileName,
    data: Chunk | Chunks,
    options?: Options<WriteOptions>,
  ): Steps => {
    const given = check.options(options);
    const { encoding, flag, mode, flush, signal } = given;
    check.boolean(flush ?? false, 'options.flush');
    const bytes =
      call.form === 'promise' && isChunks(data) ? undefined : toBytes(call, data, encoding);
    if (isAborted(call, signal)) return abort(signal);
    const write = (fd: number): Steps =>
      bytes ? writeAll(call, fd, bytes, given) : writeChunks(call, fd, data as Chunks, given);
    return isFd(file)
      ? write(file)
      : withFile(call, open(call, file, flag || defaultFlag, mode), write);
  };
}

export const writeFile = writeFileBy('w');
export const appendFile = writeFileBy('a');

function isChunks(data: unknown): boolean {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return false;
  return Symbol.iterator in data || Symbol.asyncIterator in data;
}

function toBytes({ buffers }: Call, data: unknown, encoding?: string | null): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (ArrayBuffer.isView(data)) return bytesOf(data);
  return buffers.encode(check.text(data, 'data'), encoding);
}

type Writing = EncodingOptions & WriteOptions;

function* writeChunks(call: Call, fd: number, data: Chunks, options: Writing): Steps {
  const { encoding, signal, flush } = options;
  const chunks = (async function* () {
    yield* data;
  })();
  try {
    for (let next; !(next = yield chunks.next()).done;)
      yield* writeAll(call, fd, toBytes(call, next.value, encoding), { signal });
    if (isAborted(call, signal)) yield* abort(signal);
  } finally {
    yield chunks.return();
  }
  if (flush) yield* fsync(call, fd);
}

function* writeAll(call: Call, fd: number, bytes: Uint8Array, { signal, flush }: Writing): Steps {
  const { uv, form, release } = call;
  const limit = form === 'promise' ? MAX_JOB_BYTES : Infinity;
  // Only the callback form, until Node 26, makes a call to write nothing.
  let mustCall = form === 'callback' && release < 26;
  for (let done = 0; done < bytes.length || mustCall; mustCall = false) {
    if (isAborted(call, signal)) yield* abort(signal);
    yield;
    const isWhole = done === 0 && bytes.length <= limit;
    done += uv.write(fd, isWhole ? bytes : bytes.subarray(done, done + limit));
  }
  if (flush) yield* fsync(call, fd);
}

export function* copyFile(call: Call, src: PathLike, dest: PathLike, mode?: number): Steps {
  const from = check.path(src, 'src');
  const to = check.path(dest, 'dest');
  const bits = check.modeBits(mode);
  yield;
  copyInOneJob(call, from, to, bits);
}

/** As libuv: the destination is written in place, and deleted if anything fails once it is open. */
export function copyInOneJob(call: Call, from: FilePath, to: FilePath, mode: number): void {
  const { raw, release } = call;
  const step = (make: () => number): number => must(make, 'copyfile', from, to);
  const input = step(() => raw.openat(linux.AT_FDCWD, from, linux.O_RDONLY));
  let output = -1;
  const failure = attempt(() => {
    const [source, target] = [emptyStat(), emptyStat()];
    step(() => raw.fstat(input, source));
    const exclusive = mode & constants.COPYFILE_EXCL ? linux.O_EXCL : 0;
    output = step(() =>
      raw.openat(linux.AT_FDCWD, to, linux.O_WRONLY | linux.O_CREAT | exclusive, source.mode),
    );
    if (!exclusive) step(() => raw.fstat(output, target));
    if (isSameFile(source, target)) return;
    if (!exclusive) step(() => raw.ftruncate(output, 0));
    if (release >= 22) {
      step(() => raw.futimens(output, source.atimeNs, source.mtimeNs));
      // This stands for fchown, whose failure libuv ignores.
      raw.fstat(output, target);
    }
    step(() => raw.fchmod(output, source.mode));
    if (mode & constants.COPYFILE_FICLONE_FORCE) step(() => -Errno.EOPNOTSUPP);
    copyBytes(raw, input, output, source.size);
  });
  const closings = [input, output].filter((fd) => fd >= 0).map((fd) => raw.close(fd));
  const errno = failure?.errno ?? closings.find((result) => result < 0 && result !== -Errno.EINTR);
  if (!errno) return;
  if (output >= 0) raw.unlinkat(linux.AT_FDCWD, to);
  throw systemError(errno, 'copyfile', from, to);
}

/** A read and a write stand for each `copy_file_range` or `sendfile`. */
export function copyBytes(raw: RawCalls, input: number, output: number, size: number): void {
  for (let done = 0, count = 1; done < size && count > 0; done += count) {
    const buffer = new Uint8Array(Math.min(size - done, MAX_COPY_BYTES));
    const length = must(() => raw.pread(input, buffer, done), 'read');
    count = length && must(() => raw.write(output, buffer.subarray(0, length)), 'write');
  }
}
