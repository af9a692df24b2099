import { FILE_TYPES, type WasiFileType } from './constants.ts';

/** The next cookie (8 bytes), the inode (8), the name's length (4), the type (1) and padding. */
export const DIRENT_HEADER_SIZE = 24;

/** One record of an `fd_readdir` buffer. */
export interface WasiDirent {
  /** Where the record starts in the buffer. */
  readonly offset: number;
  /** Its size, which is 24 bytes and the name. There is no padding between records. */
  readonly size: number;
  /** The cookie that resumes after this entry. */
  readonly next: number;
  readonly inode: number;
  readonly kind: WasiFileType;
  /** The name, with U+FFFD for bytes that are not UTF-8. */
  readonly name: string;
  readonly nameBytes: Uint8Array;
}

/**
 * Decodes the whole records in what `fd_readdir` wrote. A read that fills its buffer usually cuts
 * the last record short: those are the bytes after the last entry's `offset + size`.
 */
export function decodeWasiDirents(bytes: Uint8Array): WasiDirent[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const entries: WasiDirent[] = [];
  for (let offset = 0; offset + DIRENT_HEADER_SIZE <= bytes.length;) {
    const size = DIRENT_HEADER_SIZE + view.getUint32(offset + 16, true);
    if (offset + size > bytes.length) break;
    const nameBytes = bytes.slice(offset + DIRENT_HEADER_SIZE, offset + size);
    entries.push({
      offset,
      size,
      next: Number(view.getBigUint64(offset, true)),
      inode: Number(view.getBigUint64(offset + 8, true)),
      kind: FILE_TYPES[view.getUint8(offset + 20)] ?? 'unknown',
      name: decoder.decode(nameBytes),
      nameBytes,
    });
    offset += size;
  }
  return entries;
}
