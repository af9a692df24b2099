// Reading, writing and copying all of a file.

import {
  AT_FDCWD,
  emptyStat,
  Errno,
  O_CREAT,
  O_EXCL,
  O_RDONLY,
  O_WRONLY,
  type RawCalls,
} from '../../../fs/index.ts';
import { concatBytes } from '../../../text/index.ts';
import { constants } from '../constants.ts';
import type { Loose } from '../options.ts';
import {
  MAX_INT32,
  toBoolean,
  toFlags,
  toMode,
  toModeBits,
  toOptions,
  toPath,
  toText,
  type Mode,
  type Options,
  type PathLike,
} from '../runtime/arguments.ts';
import { bytesOf } from '../runtime/buffers.ts';
import type { Call } from '../runtime/call.ts';
import { abortError, codedError, isSystemError, systemError } from '../runtime/errors.ts';
import { must } from '../runtime/libuv.ts';
import type { FilePath } from '../runtime/paths.ts';
import { failureOf, runSync, type Steps } from '../runtime/steps.ts';
import { close, DEFAULT_MODE, fsync, open, thenClose } from './descriptors.ts';

export type ReadFileOptions = Options<{ flag?: string | number }>;
export type WriteFileOptions = Options<{ flag?: string | number; mode?: Mode; flush?: boolean }>;
type Chunk = string | ArrayBufferView;
/** Only the promise form takes an iterable. */
export type FileData = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

/** How much Node reads at once when it does not know a file's size. */
const UNSIZED_READ_BYTES = { sync: 8192, callback: 65_536, promise: 65_536 };
/** The asynchronous forms leave the thread pool to others after this much. */
const MAX_JOB_BYTES = 512 * 1024;
const LARGE_TEXT_BYTES = 65_536;
const MAX_COPY_BYTES = 2 ** 24;

const isFd = (file: unknown): file is number => typeof file === 'number' && file === (file | 0);
const isUtf8 = (encoding: unknown): boolean => encoding === 'utf8' || encoding === 'utf-8';

function* stopIfAborted({ form }: Call, signal: AbortSignal | undefined): Steps {
  if (!signal?.aborted || form === 'sync') return;
  // A callback is told of this, so it must not be thrown with the bad arguments.
  yield;
  throw abortError(signal);
}

export function* readFile(
  call: Call,
  file: PathLike | number,
  options?: ReadFileOptions,
): Steps<Loose> {
  const { encoding, flag, signal } = toOptions(options);
  yield* stopIfAborted(call, signal);
  const fd = isFd(file) ? file : yield* open(call, file, flag || 'r');
  const shownPath =
    call.release >= 26 && call.form !== 'sync' && !isFd(file) ? toPath(file) : undefined;
  const reading = readToEnd(call, fd, encoding, signal, shownPath);
  return call.buffers.decode(yield* isFd(file) ? reading : thenClose(call, fd, reading), encoding);
}

/**
 * Unlike Node's promise form, this reads on after a short read. Local disks give none before the
 * end of a file, and the `short` action would find fault with every program that awaits `readFile`.
 */
function* readToEnd(
  call: Call,
  fd: number,
  encoding: unknown,
  signal: AbortSignal | undefined,
  shownPath: FilePath | undefined,
): Steps<Uint8Array> {
  const { uv, form } = call;
  yield;
  // For UTF-8, readFileSync reads until the end. The rest stop at the size that they first saw.
  const size = form === 'sync' && isUtf8(encoding) ? 0 : sizeToRead(call, fd);
  const parts: Uint8Array[] = [];
  let total = 0;
  do {
    yield* stopIfAborted(call, signal);
    const limit = form === 'sync' ? size : MAX_JOB_BYTES;
    const part = new Uint8Array(
      size ? Math.min(size - total, limit) : unsizedRead(call, fd, total, encoding),
    );
    yield;
    const count = uv.read(fd, part, -1, shownPath);
    total += count;
    if (count === 0) break;
    parts.push(part.subarray(0, count));
  } while (total !== size);
  return parts.length === 1 && total === size ? parts[0] : concatBytes(parts);
}

/** From Node 26, readFileSync of UTF-8 asks for the size once a file has proved large. */
function unsizedRead(
  { uv, form, release }: Call,
  fd: number,
  total: number,
  encoding: unknown,
): number {
  const usual = UNSIZED_READ_BYTES[form];
  if (release < 26 || form !== 'sync' || !isUtf8(encoding) || total === 0) return usual;
  if (total < LARGE_TEXT_BYTES) return LARGE_TEXT_BYTES - total;
  return total === LARGE_TEXT_BYTES ? Math.max(usual, uv.fstat(fd).size - total) : usual;
}

/** 0 if the size is not known. */
function sizeToRead({ uv }: Call, fd: number): number {
  const { kind, size } = uv.fstat(fd);
  if (size <= MAX_INT32) return kind === 'file' ? size : 0;
  throw codedError(
    RangeError,
    'ERR_FS_FILE_TOO_LARGE',
    `File size (${size}) is greater than 2 GiB`,
  );
}

export function* writeFile(
  call: Call,
  file: PathLike | number,
  data: FileData,
  options?: WriteFileOptions,
  defaultFlag = 'w',
): Steps {
  const { encoding, flag, mode, flush, signal } = toOptions(options);
  const flushes = toBoolean(flush ?? false, 'options.flush');
  const contents =
    call.form === 'promise' && isIterable(data) ? data : toBytes(call, data, encoding);
  if (call.form === 'sync' && !flushes && !isFd(file)) {
    const fd = call.uv.open(toPath(file), toFlags(flag || defaultFlag), toMode(mode, DEFAULT_MODE));
    return writeAndClose(call, fd, contents as Uint8Array);
  }
  yield* stopIfAborted(call, signal);
  const fd = isFd(file) ? file : yield* open(call, file, flag || defaultFlag, mode);
  const writing = writeContents(call, fd, contents, { encoding, signal, flushes });
  yield* isFd(file) ? writing : thenClose(call, fd, writing);
}

/** The commonest write of all, without the generators, which cost as much as its calls. */
function writeAndClose(call: Call, fd: number, bytes: Uint8Array): void {
  const { uv } = call;
  try {
    for (let done = 0; done < bytes.length;)
      done += uv.write(fd, done ? bytes.subarray(done) : bytes);
  } catch (error) {
    runSync(failureOf(close(call, fd)));
    throw error;
  }
  uv.close(fd);
}

export function appendFile(
  call: Call,
  file: PathLike | number,
  data: FileData,
  options?: WriteFileOptions,
): Steps {
  return writeFile(call, file, data, options, 'a');
}

function isIterable(data: unknown): data is Iterable<Chunk> | AsyncIterable<Chunk> {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return false;
  return Symbol.iterator in data || Symbol.asyncIterator in data;
}

function toBytes({ buffers }: Call, data: unknown, encoding?: string | null): Uint8Array {
  if (data instanceof Uint8Array) return data;
  return ArrayBuffer.isView(data) ? bytesOf(data) : buffers.encode(toText(data, 'data'), encoding);
}

interface Writing {
  readonly encoding?: string | null;
  readonly signal?: AbortSignal;
  readonly flushes: boolean;
}

function* writeContents(
  call: Call,
  fd: number,
  contents: Uint8Array | Iterable<Chunk> | AsyncIterable<Chunk>,
  { encoding, signal, flushes }: Writing,
): Steps {
  if (contents instanceof Uint8Array) {
    yield* writeAll(call, fd, contents, signal);
  } else {
    const chunks = (async function* () {
      yield* contents;
    })();
    try {
      for (let next; !(next = (yield chunks.next()) as IteratorResult<Chunk>).done;) {
        yield* writeAll(call, fd, toBytes(call, next.value, encoding), signal);
      }
      yield* stopIfAborted(call, signal);
    } finally {
      yield chunks.return();
    }
  }
  if (flushes) yield* fsync(call, fd);
}

function* writeAll(call: Call, fd: number, bytes: Uint8Array, signal?: AbortSignal): Steps {
  const { uv, form, release } = call;
  // Only the callback form, until Node 26, makes a call to write nothing.
  if (bytes.length === 0 && (form !== 'callback' || release >= 26)) return;
  const limit = form === 'promise' ? MAX_JOB_BYTES : Infinity;
  let done = 0;
  do {
    if (signal) yield* stopIfAborted(call, signal);
    yield;
    const isWhole = done === 0 && bytes.length <= limit;
    done += uv.write(fd, isWhole ? bytes : bytes.subarray(done, done + limit));
  } while (done < bytes.length);
}

export function* copyFile(call: Call, src: PathLike, dest: PathLike, mode?: number): Steps {
  const [from, to, bits] = [toPath(src, 'src'), toPath(dest, 'dest'), toModeBits(mode)];
  yield;
  copyInOneJob(call, from, to, bits);
}

/** As libuv: the destination is written in place, and deleted if anything fails once it is open. */
export function copyInOneJob(
  { raw, release }: Call,
  from: FilePath,
  to: FilePath,
  mode: number,
): void {
  const check = (call: () => number): number => must(call, 'copyfile', from, to);
  const input = check(() => raw.openat(AT_FDCWD, from, O_RDONLY));
  let output = -1;
  let errno = 0;
  try {
    const [source, target] = [emptyStat(), emptyStat()];
    check(() => raw.fstat(input, source));
    const flags = O_WRONLY | O_CREAT | (mode & constants.COPYFILE_EXCL ? O_EXCL : 0);
    output = check(() => raw.openat(AT_FDCWD, to, flags, source.mode));
    if (!(flags & O_EXCL)) check(() => raw.fstat(output, target));
    if (source.dev !== target.dev || source.ino !== target.ino) {
      if (!(flags & O_EXCL)) check(() => raw.ftruncate(output, 0));
      if (release >= 22) {
        check(() => raw.futimens(output, source.atimeNs, source.mtimeNs));
        // This stands for fchown, whose failure libuv ignores.
        raw.fstat(output, target);
      }
      check(() => raw.fchmod(output, source.mode));
      if (mode & constants.COPYFILE_FICLONE_FORCE) check(() => -Errno.EOPNOTSUPP);
      copyBytes(raw, input, output, source.size);
    }
  } catch (error) {
    if (!isSystemError(error)) throw error;
    errno = error.errno;
  }
  const closings = [input, output].filter((fd) => fd >= 0).map((fd) => raw.close(fd));
  errno ||= closings.find((result) => result < 0 && result !== -Errno.EINTR) ?? 0;
  if (errno === 0) return;
  if (output >= 0) raw.unlinkat(AT_FDCWD, to);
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
