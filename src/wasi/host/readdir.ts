import { decodeDirents, type Dirent } from '../../fs/index.ts';
import { Right } from '../abi/constants.ts';
import { DIRENT_HEADER_SIZE } from '../abi/dirents.ts';
import { check } from '../abi/errno.ts';
import type { Calls } from '../abi/signatures.ts';
import { fileTypeNumber } from './attributes.ts';
import type { Host } from './host.ts';
import { toOffset } from './transfer.ts';

/** A `linux_dirent64` with a name of 255 bytes. */
const MAX_RECORD_BYTES = 280;
const MAX_BATCH_BYTES = 32_768;

/** Nothing outlives a call, so all runs share these. */
const batch = new Uint8Array(MAX_BATCH_BYTES + MAX_RECORD_BYTES);
const record = new Uint8Array(DIRENT_HEADER_SIZE + 255);
const header = new DataView(record.buffer);

const DOT = 0x2e;

function encode({ cookie, ino, kind, nameBytes }: Dirent): Uint8Array {
  // A guest may not ask about `..`, which is outside the descriptor, so it is always told.
  const isDots = nameBytes.length <= 2 && nameBytes.every((byte) => byte === DOT);
  header.setBigUint64(0, BigInt(cookie), true);
  header.setBigUint64(8, BigInt(ino), true);
  header.setUint32(16, nameBytes.length, true);
  header.setUint8(20, fileTypeNumber(isDots ? 'directory' : kind));
  record.set(nameBytes, DIRENT_HEADER_SIZE);
  return record.subarray(0, DIRENT_HEADER_SIZE + nameBytes.length);
}

export function readdirCalls({ raw, memory, descriptors }: Host): Calls {
  /** A short read means the end to a guest, so this fills the buffer and cuts the last record. */
  function fill(rawFd: number, buffer: Uint8Array): number {
    let used = 0;
    while (used < buffer.length) {
      const room = Math.min(buffer.length - used, MAX_BATCH_BYTES);
      const length = check(raw.getdents64(rawFd, batch.subarray(0, room + MAX_RECORD_BYTES)));
      for (const entry of decodeDirents(batch, length)) {
        const piece = encode(entry).subarray(0, buffer.length - used);
        buffer.set(piece, used);
        used += piece.length;
        if (used === buffer.length) return used;
      }
      const anotherWouldHaveFitted = length <= room;
      if (anotherWouldHaveFitted) break;
    }
    return used;
  }

  return {
    fd_readdir(fd: number, pointer: number, size: number, cookie: bigint, result: number) {
      const rawFd = descriptors.rawFd(fd, Right.FD_READDIR);
      const buffer = memory.bytes(pointer, size);
      // The guest's cookie is the file system's own, so nothing is kept between calls.
      check(raw.lseek(rawFd, toOffset(cookie)));
      memory.setU32(result, fill(rawFd, buffer));
    },
  };
}
