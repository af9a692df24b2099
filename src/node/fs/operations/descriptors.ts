// Opening a file, and reading and writing through its descriptor.

import { concatBytes } from '../../../text/index.ts';
import {
  checkObject,
  MAX_INT32,
  toFd,
  toFlags,
  toInteger,
  toMode,
  toPath,
  toText,
  VIEW,
  type Mode,
  type PathLike,
} from '../runtime/arguments.ts';
import { bytesOf, isEncoding } from '../runtime/buffers.ts';
import type { Call } from '../runtime/call.ts';
import { outOfRange, wrongType, wrongValue } from '../runtime/errors.ts';
import { must } from '../runtime/libuv.ts';
import { failureOf, pooled, type Steps } from '../runtime/steps.ts';

export type Position = number | bigint | null;

/** Which part of a buffer, and where in the file. */
export interface Range {
  readonly offset?: number | null;
  readonly length?: number | null;
  readonly position?: Position;
}

const MAX_POSITION = 2n ** 63n - 1n;
const DEFAULT_READ_BYTES = 16_384;
export const DEFAULT_MODE = 0o666;

export function* open(
  { uv }: Call,
  path: PathLike,
  flags?: string | number,
  mode?: Mode | null,
): Steps<number> {
  const checked = [toPath(path), toFlags(flags), toMode(mode, DEFAULT_MODE)] as const;
  yield;
  return uv.open(...checked);
}

export function* close({ uv }: Call, fd: number): Steps {
  toFd(fd);
  yield;
  uv.close(fd);
}

/** Closes `fd` after `work`, whose failure counts for more than one in closing. */
export function* thenClose<Result>(call: Call, fd: number, work: Steps<Result>): Steps<Result> {
  let result;
  try {
    result = yield* work;
  } catch (error) {
    yield* failureOf(close(call, fd));
    throw error;
  }
  yield* close(call, fd);
  return result;
}

export function* fsync({ raw }: Call, fd: number, syscall = 'fsync'): Steps {
  toFd(fd);
  yield;
  must(() => raw.fsync(fd), syscall);
}

export function* ftruncate({ raw }: Call, fd: number, length: number = 0): Steps {
  const end = Math.max(0, toInteger(length, 'len'));
  toFd(fd);
  yield;
  must(() => raw.ftruncate(fd, end), 'ftruncate');
}

export function* truncate(call: Call, path: PathLike | number, length: number = 0): Steps {
  if (typeof path === 'number' && call.release < 24) {
    const advice = 'Please use fs.ftruncate with a file descriptor instead.';
    call.warn(`Using fs.truncate with a file descriptor is deprecated. ${advice}`, 'DEP0081');
    return yield* ftruncate(call, path, length);
  }
  if (call.form === 'callback') toInteger(length, 'len');
  const fd = yield* open(call, path as PathLike, 'r+');
  yield* thenClose(call, fd, ftruncate(call, fd, length));
}

/** The asynchronous forms of `read` need no buffer, or take it among their options. */
export function withReadBuffer(
  { buffers, form }: Call,
  args: unknown[],
): [ArrayBufferView, ...never[]] {
  if (ArrayBuffer.isView(args[0]) || (args.length > 1 && form !== 'promise'))
    return args as [ArrayBufferView];
  const options = args[0] ?? {};
  checkObject(options, 'options');
  const { buffer = buffers.wrap(new Uint8Array(DEFAULT_READ_BYTES)) } = options as {
    buffer?: ArrayBufferView;
  };
  return [buffer, options as never];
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
  toFd(fd);
  if (!ArrayBuffer.isView(buffer)) throw wrongType('buffer', VIEW, buffer);
  const isOptions = form === 'sync' && length === undefined && position === undefined;
  if (isOptions) checkObject(offset ?? {}, 'options');
  const range = toRange(offset, length, position);
  const start = toInteger(range.offset ?? 0, 'offset', 0);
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
  if (typeof position === 'number') return toInteger(position, 'position', -1);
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
  toFd(fd);
  if (!ArrayBuffer.isView(data)) {
    const encoding = isEncoding(length) ? (length as string) : 'utf8';
    const bytes = buffers.encode(toText(data, 'buffer'), encoding);
    if (encoding.toLowerCase() === 'hex' && data.length % 2 === 1)
      throw wrongValue('encoding', encoding, `is invalid for data of length ${data.length}`);
    return yield* pooled(() => uv.write(fd, bytes, orOwnPosition(offset)));
  }
  if (form === 'promise' && data.byteLength === 0) return 0;
  const range = toRange(offset, length, position);
  const start = toInteger(range.offset ?? 0, 'offset', 0);
  if (start > data.byteLength) throw outOfRange('offset', `<= ${data.byteLength}`, start);
  const room = data.byteLength - start;
  const count = typeof range.length === 'number' ? range.length : room;
  checkLength(count, room);
  toInteger(count, 'length', 0, MAX_INT32);
  yield;
  return uv.write(fd, bytesOf(data, start, count), orOwnPosition(range.position));
}

function toByteArrays(views: readonly ArrayBufferView[]): Uint8Array[] {
  if (Array.isArray(views) && views.every(ArrayBuffer.isView)) return views.map((v) => bytesOf(v));
  throw wrongType('buffers', 'an ArrayBufferView[]', views);
}

/** One `read` stands for the kernel's `readv`, so that it is still one point. */
export function* readv(
  { uv }: Call,
  fd: number,
  views: readonly ArrayBufferView[],
  position?: number | null,
): Steps<number> {
  toFd(fd);
  const parts = toByteArrays(views);
  yield;
  const whole = concatBytes(parts);
  const count = uv.read(fd, whole, orOwnPosition(position));
  let start = 0;
  for (const part of parts) part.set(whole.subarray(start, (start += part.length)));
  return count;
}

export function* writev(
  { uv }: Call,
  fd: number,
  views: readonly ArrayBufferView[],
  position?: number | null,
): Steps<number> {
  toFd(fd);
  const parts = toByteArrays(views);
  if (parts.length === 0) return 0;
  yield;
  return uv.write(fd, concatBytes(parts), orOwnPosition(position));
}
