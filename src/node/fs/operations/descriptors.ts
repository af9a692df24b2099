// Opening a file, and reading and writing through its descriptor.

import { concatBytes } from '../../../text/helpers.ts';
import type { Loose, Mode, PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import { bytesOf, isEncoding } from '../runtime/buffers.ts';
import type { Call } from '../runtime/call.ts';
import { outOfRange, wrongType, wrongValue } from '../runtime/errors.ts';
import { must } from '../runtime/libuv.ts';
import { failureOf, pooled, type Steps } from '../runtime/steps.ts';

type Position = number | bigint | null;

/** Which part of a buffer, and where in the file. */
interface Range {
  readonly offset?: number | null;
  readonly length?: number | null;
  readonly position?: Position;
}

const MAX_POSITION = 2n ** 63n - 1n;
const DEFAULT_READ_BYTES = 16_384;
const DEFAULT_MODE = 0o666;

type Flags = string | number;

export function* open(
  { uv }: Call,
  path: PathLike,
  flags?: Flags,
  mode?: Mode | null,
): Steps<number> {
  const file = check.path(path);
  flags = check.flags(flags);
  mode = check.mode(mode, DEFAULT_MODE);
  yield;
  return uv.open(file, flags, mode);
}

export function* close({ uv }: Call, fd: number): Steps {
  check.fd(fd);
  yield;
  uv.close(fd);
}

/** Closes the file after `work`. If both fail, the error is that of `work`. */
export function* withFile<Result>(
  call: Call,
  opening: Steps<number>,
  work: (fd: number) => Steps<Result>,
): Steps<Result> {
  const fd = yield* opening;
  let result;
  try {
    result = yield* work(fd);
  } catch (error) {
    yield* failureOf(close(call, fd));
    throw error;
  }
  yield;
  call.uv.close(fd);
  return result;
}

function syncBy(syscall: string) {
  return function* ({ raw }: Call, fd: number): Steps {
    check.fd(fd);
    yield;
    must(() => raw.fsync(fd), syscall);
  };
}

export const fsync = syncBy('fsync');
export const fdatasync = syncBy('fdatasync');

export function* ftruncate({ raw }: Call, fd: number, length: number = 0): Steps {
  const end = Math.max(0, check.integer(length, 'len'));
  check.fd(fd);
  yield;
  must(() => raw.ftruncate(fd, end), 'ftruncate');
}

export function* truncate(call: Call, path: PathLike | number, length: number = 0): Steps {
  if (typeof path === 'number' && call.release < 24) {
    const advice = 'Please use fs.ftruncate with a file descriptor instead.';
    call.warn(`Using fs.truncate with a file descriptor is deprecated. ${advice}`, 'DEP0081');
    return yield* ftruncate(call, path, length);
  }
  if (call.form === 'callback') check.integer(length, 'len');
  yield* withFile(call, open(call, path as PathLike, 'r+'), (fd) => ftruncate(call, fd, length));
}

/** The asynchronous forms of `read` need no buffer, or take it among their options. */
export function withReadBuffer({ buffers, form }: Call, args: Loose[]): Loose[] {
  if (ArrayBuffer.isView(args[0]) || (args.length > 1 && form !== 'promise')) return args;
  const options = check.object(args[0] ?? {});
  const { buffer = buffers.wrap(new Uint8Array(DEFAULT_READ_BYTES)) } = options;
  return [buffer, options];
}

function toRange(offset?: number | Range | null, length?: unknown, position?: Position): Range {
  if (typeof offset === 'object' && offset !== null) return offset;
  return { offset, length: length as number, position };
}

export function* read(
  { uv, form }: Call,
  fd: number,
  buffer: ArrayBufferView,
  offset?: number | Range | null,
  length?: number | null,
  position?: Position,
): Steps<number> {
  check.fd(fd);
  if (!ArrayBuffer.isView(buffer)) throw wrongType('buffer', check.VIEW, buffer);
  const isOptions = form === 'sync' && length === undefined && position === undefined;
  if (isOptions) check.object(offset ?? {});
  const range = toRange(offset, length, position);
  const start = check.integer(range.offset ?? 0, 'offset', 0);
  const room = buffer.byteLength - start;
  const count = (range.length ?? room) | 0;
  if (count === 0) return 0;
  if (buffer.byteLength === 0) throw wrongValue('buffer', buffer, 'is empty and cannot be written');
  checkLength(count, room);
  const at = form === 'promise' ? orOwnPosition(range.position) : toPosition(range.position ?? -1);
  yield;
  return uv.read(fd, bytesOf(buffer, start, count), at);
}

function checkLength(length: number, room: number): void {
  if (length < 0) throw outOfRange('length', '>= 0', length);
  if (length > room) throw outOfRange('length', `<= ${room}`, length);
}

function toPosition(position: unknown): number {
  if (typeof position === 'bigint') {
    if (position >= -1n && position <= MAX_POSITION)
      return Math.min(Number(position), Number.MAX_SAFE_INTEGER);
    throw outOfRange('position', `>= -1 && <= ${MAX_POSITION}`, position);
  }
  if (typeof position === 'number') return check.integer(position, 'position', -1);
  throw wrongType('position', 'of type bigint or integer', position);
}

/** Node takes any position that it cannot use to mean the descriptor's own. */
function orOwnPosition(position: unknown): number {
  return Number.isSafeInteger(position) ? (position as number) : -1;
}

/** For text, `offset` is the position in the file and `length` is the encoding. */
export function* write(
  { uv, buffers, form }: Call,
  fd: number,
  data: ArrayBufferView | string,
  offset?: number | Range | null,
  length?: number | string | null,
  position?: number | null,
): Steps<number> {
  check.fd(fd);
  if (!ArrayBuffer.isView(data)) {
    const encoding = isEncoding(length) ? length : 'utf8';
    const bytes = buffers.encode(check.text(data, 'buffer'), encoding);
    if (encoding.toLowerCase() === 'hex' && data.length % 2 === 1)
      throw wrongValue('encoding', encoding, `is invalid for data of length ${data.length}`);
    return yield* pooled(() => uv.write(fd, bytes, orOwnPosition(offset)));
  }
  if (form === 'promise' && data.byteLength === 0) return 0;
  const range = toRange(offset, length, position);
  const start = check.integer(range.offset ?? 0, 'offset', 0);
  if (start > data.byteLength) throw outOfRange('offset', `<= ${data.byteLength}`, start);
  const room = data.byteLength - start;
  const count = typeof range.length === 'number' ? range.length : room;
  checkLength(count, room);
  check.integer(count, 'length', 0, check.MAX_INT32);
  yield;
  return uv.write(fd, bytesOf(data, start, count), orOwnPosition(range.position));
}

type Views = readonly ArrayBufferView[];

function toByteArrays(views: Views): Uint8Array[] {
  if (Array.isArray(views) && views.every(ArrayBuffer.isView)) return views.map((v) => bytesOf(v));
  throw wrongType('buffers', 'an ArrayBufferView[]', views);
}

/** One `read` stands for the kernel's `readv`, so that it is still one point. */
export function* readv({ uv }: Call, fd: number, views: Views, at?: Position): Steps<number> {
  check.fd(fd);
  const parts = toByteArrays(views);
  yield;
  const whole = concatBytes(parts);
  const count = uv.read(fd, whole, orOwnPosition(at));
  let start = 0;
  for (const part of parts) part.set(whole.subarray(start, (start += part.length)));
  return count;
}

export function* writev({ uv }: Call, fd: number, views: Views, at?: Position): Steps<number> {
  check.fd(fd);
  const parts = toByteArrays(views);
  if (parts.length === 0) return 0;
  yield;
  return uv.write(fd, concatBytes(parts), orOwnPosition(at));
}
