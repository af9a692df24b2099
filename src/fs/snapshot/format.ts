// A snapshot is MAGIC, the version, a body, and a checksum of all that. Numbers are unsigned LEB128,
// and strings of bytes start with their length. Change nothing here without a new version.
//
//   body       platform, maxBytes, maxInodes, maxDescriptors, nextIno, nextDevice, volume, listing*
//   volume     device, readOnly, maxBytes, maxInodes (each cap plus 1, or 0 for none), node
//   node       Tag.link, ino | tag, ino, permissions, 4 times, then a file's or a symlink's data
//   time       0 for the same as the time before it | 1, int64
//   file       size, count, (block index, bytes; empty for a block that is only reserved)*
//   listing    count, (name, cookie, node)*, nextCookie, 0 | 1, volume mounted here
//
// Listings come in the order in which their directories were first written.

import { isBytes, toByteString, writeByteString, type ByteString } from '../paths/byte-string.ts';
import { resized } from '../tree/contents.ts';

const MAGIC = 'stdlabfs';
const VERSION = 1;
const CHECKSUM_BYTES = 4;

export const Tag = { file: 0, directory: 1, symlink: 2, link: 3 } as const;

/** 32-bit FNV-1a. */
export function checksum(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash >>> 0;
}

/** Thrown by `FileSystem.load` for bytes that are not a whole, valid snapshot. */
export class SnapshotError extends Error {
  /** Always `'SnapshotError'`. */
  override readonly name = 'SnapshotError';
}

/** Writes the parts that a snapshot is made of. */
export class Writer {
  private buffer: Uint8Array = new Uint8Array(1024);
  private length = writeByteString(MAGIC, this.buffer, 0);
  private lastTime = 0n;

  constructor() {
    this.number(VERSION);
  }

  number(value: number): void {
    this.reserve(8);
    for (; value >= 0x80; value = Math.floor(value / 0x80)) {
      this.buffer[this.length++] = 0x80 | (value % 0x80);
    }
    this.buffer[this.length++] = value;
  }

  time(time: bigint): void {
    this.number(time === this.lastTime ? 0 : 1);
    if (time === this.lastTime) return;
    this.reserve(8);
    new DataView(this.buffer.buffer).setBigInt64(this.length, time, true);
    this.length += 8;
    this.lastTime = time;
  }

  text(text: ByteString): void {
    this.number(text.length);
    this.reserve(text.length);
    this.length = writeByteString(text, this.buffer, this.length);
  }

  bytes(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.reserve(CHECKSUM_BYTES);
    const sum = checksum(this.buffer.subarray(0, this.length));
    new DataView(this.buffer.buffer).setUint32(this.length, sum, true);
    return this.buffer.slice(0, this.length + CHECKSUM_BYTES);
  }

  private reserve(count: number): void {
    const needed = this.length + count;
    if (needed > this.buffer.length) this.buffer = resized(this.buffer, Math.ceil(needed * 1.5));
  }
}

/** Reads the parts of a snapshot. Each takes at least a byte, so no count can make a load hang. */
export class Reader {
  private offset = MAGIC.length;
  private lastTime = 0n;
  private readonly end: number;
  private readonly view: DataView;

  constructor(private readonly buffer: Uint8Array) {
    if (!isBytes(buffer)) throw new SnapshotError('A snapshot must be a Uint8Array.');
    if (toByteString(buffer.subarray(0, MAGIC.length)) !== MAGIC) {
      throw new SnapshotError(
        `This is not a saved file system: it does not start with "${MAGIC}".`,
      );
    }
    this.end = buffer.length - CHECKSUM_BYTES;
    this.view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
    const version = this.number('the version');
    if (version !== VERSION) {
      throw new SnapshotError(
        `This snapshot has format version ${version}, and this stdlab reads version ${VERSION}.`,
      );
    }
    if (checksum(buffer.subarray(0, this.end)) !== this.view.getUint32(this.end, true)) {
      throw new SnapshotError('This snapshot is damaged or cut short: its checksum is wrong.');
    }
  }

  invalid(problem: string): SnapshotError {
    return new SnapshotError(`This snapshot is invalid at byte ${this.offset}: ${problem}.`);
  }

  number(what: string, least = 0, most = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 49; scale *= 0x80) {
      const byte = this.buffer[this.take(1)];
      value += (byte & 0x7f) * scale;
      if (byte >= 0x80) continue;
      if (value >= least && value <= most) return value;
      throw this.invalid(`${what} is ${value}, outside ${least} to ${most}`);
    }
    throw this.invalid(`${what} is too large`);
  }

  flag(what: string): boolean {
    return this.number(what, 0, 1) === 1;
  }

  time(): bigint {
    if (this.flag('the mark of a time')) this.lastTime = this.view.getBigInt64(this.take(8), true);
    return this.lastTime;
  }

  /** Not empty, and without a NUL. */
  text(what: string, maxLength: number): ByteString {
    const start = this.take(this.number(`the length of ${what}`, 1, maxLength));
    const text = toByteString(this.buffer, start, this.offset);
    if (text.includes('\0')) throw this.invalid(`${what} holds a NUL`);
    return text;
  }

  bytes(what: string, maxLength: number): Uint8Array {
    const start = this.take(this.number(`the length of ${what}`, 0, maxLength));
    return this.buffer.subarray(start, this.offset);
  }

  finish(): void {
    if (this.offset < this.end) throw this.invalid('there is more after the tree');
  }

  private take(count: number): number {
    if (this.offset + count > this.end) throw this.invalid('it ends too soon');
    this.offset += count;
    return this.offset - count;
  }
}
