import { escapeName } from '../../../../fs/index.ts';
import { direntsIn, type Fill, type Recording } from '../../../../sandbox/tasks/race/index.ts';
import { counted } from '../../../shared/components/counts.ts';

/** The piece of a record that ends a full WASI buffer has only an offset and a length. */
type BufferRow = Partial<ReturnType<typeof direntsIn>[number]> & {
  offset: number;
  length: number;
  type?: string;
  name?: string;
};

const typeWords: Record<string, string> = { file: 'REG', directory: 'DIR', symlink: 'LNK' };

const headers = {
  linux: { d_ino: 8, d_off: 8, d_reclen: 2, d_type: 1 },
  wasi: { d_next: 8, d_ino: 8, d_namlen: 4, d_type: 4 },
};

/** What the buffer holds after a step. A read that brings nothing leaves the old bytes, used up. */
export function bufferAt(
  { steps, fills }: Recording,
  step: number,
): { fill?: Fill; cursor: number | null; status: string } {
  const { fill: index, cursor } = steps[step];
  if (index === null) return { cursor, status: 'no directory has been read yet' };
  const { bytes, errno, pass } = fills[index];
  if (bytes.length > 0) {
    const place = cursor === null ? '' : `, cursor at ${cursor}`;
    return { fill: fills[index], cursor, status: counted(bytes.length, 'byte') + place };
  }
  const fill = fills.findLast((old, at) => at < index && old.pass === pass && old.bytes.length > 0);
  const status = `the last read ${errno ? `failed with ${errno}` : 'gave 0 bytes'}`;
  return { fill, cursor: fill?.bytes.length ?? null, status };
}

export function bufferRows(fill: Fill): BufferRow[] {
  const rows = direntsIn(fill).map((dirent) => {
    return { ...dirent, name: escapeName(dirent.nameBytes), type: typeWords[dirent.kind] ?? '?' };
  });
  const offset = rows.reduce((sum, { length }) => sum + length, 0);
  const length = fill.bytes.length - offset;
  return length > 0 ? [...rows, { offset, length }] : rows;
}

/** A record's bytes, cut into the fields of its struct. */
export function fieldsOf(
  { format, bytes }: Fill,
  { offset, length, nameBytes }: BufferRow,
): { name: string; bytes: Uint8Array }[] {
  const sizes = { ...headers[format], name: nameBytes?.length ?? length, padding: length };
  let rest = bytes.subarray(offset, offset + length);
  return Object.entries(sizes).flatMap(([name, size]) => {
    const field = { name, bytes: rest.subarray(0, size) };
    rest = rest.subarray(size);
    return field.bytes.length > 0 ? [field] : [];
  });
}
