import { Errno } from '../../abi/errno.ts';
import { resized } from '../../tree/contents.ts';
import { defaultLimits } from '../../tree/limits.ts';
import type { Handle } from '../caller.ts';
import { FsError } from '../fs-error.ts';

/** How to read a whole file. */
export interface ReadOptions {
  /** A longer file is `FileTooBig`. The default is 1 GiB. */
  readonly maxBytes?: number;
  /** The length to expect, which saves a call to `fstat`. It may be wrong. */
  readonly sizeHint?: number;
  /** A byte to add after the contents, such as 0 for a C string. */
  readonly sentinel?: number;
}

/** Reads until the buffer is full or the file ends, and returns the count. */
export function readAll({ caller, fd, path }: Handle, buffer: Uint8Array): number {
  let filled = 0;
  while (filled < buffer.length) {
    const count = caller.must(path, 'read', fd, filled === 0 ? buffer : buffer.subarray(filled));
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

export function readInto(file: Handle, buffer: Uint8Array): Uint8Array {
  const length = readAll(file, buffer);
  if (length === buffer.length && readByte(file) !== undefined) throw tooBig(file, length);
  return buffer.subarray(0, length);
}

export function readToEnd(file: Handle, options: ReadOptions, expected: () => number): Uint8Array {
  const { maxBytes = defaultLimits.maxBytes, sizeHint, sentinel } = options;
  checkSize('maxBytes', maxBytes);
  if (sizeHint !== undefined) checkSize('sizeHint', sizeHint);
  // A sparse file can be far longer than any buffer.
  const cap = Math.min(maxBytes, 2 ** 31 - 2);
  const size = sizeHint === undefined ? expected() : Math.min(sizeHint, cap);
  if (size > cap) throw tooBig(file, cap);

  let buffer: Uint8Array = new Uint8Array(size);
  let length = readAll(file, buffer);
  for (let extra; length === buffer.length && (extra = readByte(file)) !== undefined;) {
    if (length === cap) throw tooBig(file, cap);
    buffer = resized(buffer, Math.min(cap, Math.max(4096, length * 2)));
    buffer[length++] = extra;
    length += readAll(file, buffer.subarray(length));
  }
  if (sentinel === undefined) return resized(buffer, length);
  return resized(buffer, length + 1).fill(sentinel, length);
}

function readByte(file: Handle): number | undefined {
  const byte = new Uint8Array(1);
  return readAll(file, byte) === 0 ? undefined : byte[0];
}

/** Writes at the position, or from `offset`, until all is written. */
export function writeAll({ caller, fd, path }: Handle, data: Uint8Array, offset?: number): void {
  for (let done = 0; done < data.length;) {
    const rest = done === 0 ? data : data.subarray(done);
    done +=
      offset === undefined
        ? caller.must(path, 'write', fd, rest)
        : caller.must(path, 'pwrite', fd, rest, offset + done);
  }
}

function checkSize(name: string, value: number): void {
  if (value === Infinity || (Number.isInteger(value) && value >= 0)) return;
  throw new RangeError(`${name} must be a whole number of bytes, not ${value}.`);
}

function tooBig({ path }: Handle, limit: number): FsError {
  const reason = `The file is longer than ${limit} bytes`;
  return new FsError({ code: 'FileTooBig', number: Errno.EFBIG, call: 'read', path, reason });
}
