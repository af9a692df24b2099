import {
  decodeByteString,
  decodeName,
  fromByteString,
  isAscii,
  toByteString,
  writeByteString,
} from '../paths/byte-string.ts';
import type { ByteString } from '../paths/byte-string.ts';
import { kindOfMode, type FileKind } from './stat.ts';

/** One decoded `linux_dirent64` record. */
export interface Dirent {
  /** Where the record starts in the buffer. */
  readonly offset: number;
  /** `d_ino`: the inode number. */
  readonly ino: number;
  /** `d_off`: give it to `lseek` to resume after this record. */
  readonly cookie: number;
  /** `d_reclen`: the record's length, padding included. */
  readonly length: number;
  /** `d_type`: `DT_REG`, `DT_DIR` or `DT_LNK`, or 0 on a platform that does not tell. */
  readonly type: number;
  /** The type as a word. */
  readonly kind: FileKind | 'unknown';
  /** The name read as UTF-8, with U+FFFD for bytes that are not. */
  readonly name: string;
  /** A copy of the name's exact bytes. */
  readonly nameBytes: Uint8Array;
}

const COOKIE_AT = 8;
const LENGTH_AT = 16;
const TYPE_AT = 18;
export const NAME_AT = 19;
/** `d_type` is the kind bits of a mode, shifted down. */
const TYPE_SHIFT = 12;

/** The header, the name and a NUL, padded to a multiple of 8. */
export function recordLengthFor(name: ByteString): number {
  return (NAME_AT + name.length + 8) & ~7;
}

/** Writes a record that is known to fit, and returns where the next one goes. */
export function writeRecord(
  buffer: Uint8Array,
  offset: number,
  name: ByteString,
  node: { readonly ino: number; readonly mode: number },
  cookie: number,
): number {
  const length = recordLengthFor(name);
  writeUint64(buffer, offset, node.ino);
  writeUint64(buffer, offset + COOKIE_AT, cookie);
  buffer[offset + LENGTH_AT] = length;
  buffer[offset + LENGTH_AT + 1] = length >> 8;
  buffer[offset + TYPE_AT] = node.mode >> TYPE_SHIFT;
  const end = offset + length;
  for (let at = writeByteString(name, buffer, offset + NAME_AT); at < end; at++) buffer[at] = 0;
  return end;
}

export const inoAt = (buffer: Uint8Array, offset: number): number => readUint64(buffer, offset);

export const cookieAt = (buffer: Uint8Array, offset: number): number =>
  readUint64(buffer, offset + COOKIE_AT);

export const recordLengthAt = (buffer: Uint8Array, offset: number): number =>
  buffer[offset + LENGTH_AT] | (buffer[offset + LENGTH_AT + 1] << 8);

export const kindAt = (buffer: Uint8Array, offset: number): Dirent['kind'] =>
  buffer[offset + TYPE_AT] === 0 ? 'unknown' : kindOfMode(buffer[offset + TYPE_AT] << TYPE_SHIFT);

/** Where the NUL after a record's name is. */
export function nameEndAt(buffer: Uint8Array, offset: number): number {
  let end = offset + NAME_AT;
  while (buffer[end]) end++;
  return end;
}

/**
 * Decodes the first `length` bytes of what `getdents64` wrote. Throws a `RangeError` if they are
 * not whole records.
 *
 * @example
 * ```ts
 * import { FileSystem, decodeDirents } from 'stdlab/fs';
 *
 * const fs = new FileSystem();
 * fs.root.writeFile('notes.txt', 'hi');
 * const buffer = new Uint8Array(1024);
 * const length = fs.raw.getdents64(fs.root.fd, buffer);
 * console.log(decodeDirents(buffer, length).map((record) => record.name)); // [ '.', '..', 'notes.txt' ]
 * ```
 */
export function decodeDirents(buffer: Uint8Array, length: number = buffer.length): Dirent[] {
  return mapRecords(buffer, length, (offset, nameEnd, end) => ({
    offset,
    ino: inoAt(buffer, offset),
    cookie: cookieAt(buffer, offset),
    length: end - offset,
    type: buffer[offset + TYPE_AT],
    kind: kindAt(buffer, offset),
    name: decodeName(buffer, offset + NAME_AT, nameEnd),
    nameBytes: new Uint8Array(buffer.subarray(offset + NAME_AT, nameEnd)),
  }));
}

/** A directory record's name and type. */
export interface DirentName extends Pick<Dirent, 'type' | 'name'> {
  /** A copy of the name's exact bytes, unless it is all ASCII. */
  readonly nameBytes: Uint8Array | undefined;
}

/** Like {@link decodeDirents}, and several times as fast, since it makes no array for a plain name. */
export function decodeDirentNames(buffer: Uint8Array, length: number): DirentName[] {
  return mapRecords(buffer, length, (offset, nameEnd) => {
    const type = buffer[offset + TYPE_AT];
    const bytes = toByteString(buffer, offset + NAME_AT, nameEnd);
    if (isAscii(bytes)) return { type, name: bytes, nameBytes: undefined };
    return { type, name: decodeByteString(bytes), nameBytes: fromByteString(bytes) };
  });
}

function mapRecords<Record>(
  buffer: Uint8Array,
  length: number,
  decode: (offset: number, nameEnd: number, end: number) => Record,
): Record[] {
  const records: Record[] = [];
  for (let offset = 0; offset < length;) {
    const end = offset + recordLengthAt(buffer, offset);
    const nameEnd = nameEndAt(buffer, offset);
    if (nameEnd >= end || end > Math.min(length, buffer.length)) {
      throw new RangeError(`The bytes at offset ${offset} are not a whole directory record.`);
    }
    records.push(decode(offset, nameEnd, end));
    offset = end;
  }
  return records;
}

// By hand, because making a DataView or a BigInt for each record would cost more than the rest.
function writeUint64(buffer: Uint8Array, offset: number, value: number): void {
  const high = Math.floor(value / 2 ** 32);
  for (let byte = 0; byte < 4; byte++) {
    buffer[offset + byte] = value >>> (byte * 8);
    buffer[offset + byte + 4] = high >>> (byte * 8);
  }
}

function readUint64(buffer: Uint8Array, offset: number): number {
  let value = 0;
  for (let byte = 7; byte >= 0; byte--) value = value * 256 + buffer[offset + byte];
  return value;
}
