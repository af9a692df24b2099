import { decodeDirents, escapeName } from '../../../../fs/index.ts';
import {
  counted,
  decodeWasiDirents,
  type Fill,
  type Recording,
} from '../../../../race/lab/index.ts';

export interface BufferRow {
  offset: number;
  length: number;
  /** Absent for the piece of a record that ends a full WASI buffer. */
  record?: { ino: number; cookie: number; type: string; name: string; nameLength: number };
}

export interface Field {
  name: string;
  bytes: Uint8Array;
}

const typeWords: Record<string, string> = { file: 'REG', directory: 'DIR', symlink: 'LNK' };

const headers = {
  linux: { d_ino: 8, d_off: 8, d_reclen: 2, d_type: 1 },
  wasi: { d_next: 8, d_ino: 8, d_namlen: 4, d_type: 4 },
};

/** What the buffer holds after a frame. A read that brings nothing leaves the old bytes, used up. */
export function bufferAt(
  { frames, fills }: Recording,
  step: number,
): { fill: Fill | undefined; cursor: number | null; status: string } {
  const { fill: index, cursor } = frames[step];
  if (index === null) return { fill: undefined, cursor, status: 'no directory has been read yet' };
  const { bytes, errno, pass } = fills[index];
  if (bytes.length > 0) {
    const place = cursor === null ? '' : `, cursor at ${cursor}`;
    return { fill: fills[index], cursor, status: counted(bytes.length, 'byte') + place };
  }
  const fill = fills.findLast((old, at) => at < index && old.pass === pass && old.bytes.length > 0);
  const status = `the last read ${errno ? `failed with ${errno}` : 'gave 0 bytes'}`;
  return { fill, cursor: fill?.bytes.length ?? null, status };
}

export function bufferRows({ format, bytes }: Fill): BufferRow[] {
  const records =
    format === 'linux'
      ? decodeDirents(bytes)
      : decodeWasiDirents(bytes).map((one) => ({
          ...one,
          length: one.size,
          ino: one.inode,
          cookie: one.next,
        }));
  const rows: BufferRow[] = records.map(({ offset, length, ino, cookie, kind, nameBytes }) => {
    const [name, type] = [escapeName(nameBytes), typeWords[kind] ?? '?'];
    return { offset, length, record: { ino, cookie, type, name, nameLength: nameBytes.length } };
  });
  const end = rows.reduce((sum, { length }) => sum + length, 0);
  return end < bytes.length ? [...rows, { offset: end, length: bytes.length - end }] : rows;
}

/** A record's bytes, cut into the fields of its struct. */
export function fieldsOf({ format, bytes }: Fill, { offset, length, record }: BufferRow): Field[] {
  const sizes = { ...headers[format], name: record?.nameLength ?? length, padding: length };
  let rest = bytes.subarray(offset, offset + length);
  return Object.entries(sizes).flatMap(([name, size]) => {
    const field = { name, bytes: rest.subarray(0, size) };
    rest = rest.subarray(size);
    return field.bytes.length > 0 ? [field] : [];
  });
}
