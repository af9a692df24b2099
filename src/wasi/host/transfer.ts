import { SEEK_CUR } from '../../fs/index.ts';
import { Right, WHENCES } from '../abi/constants.ts';
import { check, fail } from '../abi/errno.ts';
import type { Calls } from '../abi/signatures.ts';
import type { Transfer } from './descriptors.ts';
import type { Host } from './host.ts';

/** An offset as Linux sees it: signed, so that one with the top bit set gets EINVAL. */
export function toOffset(value: bigint): number {
  return Number(BigInt.asIntN(64, value));
}

/** Reading, writing and seeking. */
export function transferCalls({ raw, memory, descriptors }: Host): Calls {
  /** As with `readv`, an error after some progress gives a short count. */
  function transferAll(transfer: Transfer, vectors: number, count: number, result: number): void {
    let total = 0;
    for (const buffer of memory.vectors(vectors, count)) {
      if (buffer.length === 0) continue;
      const moved = transfer(buffer);
      if (moved < 0 && total > 0) break;
      total += check(moved);
      if (moved < buffer.length) break;
    }
    memory.setU32(result, total);
  }

  const sequential =
    (call: 'read' | 'write', right: number) =>
    (fd: number, vectors: number, count: number, result: number): void => {
      const descriptor = descriptors.get(fd, right);
      const transfer: Transfer =
        'rawFd' in descriptor ? (bytes) => raw[call](descriptor.rawFd, bytes) : descriptor.transfer;
      transferAll(transfer, vectors, count, result);
    };

  const positioned =
    (call: 'pread' | 'pwrite', right: number) =>
    (fd: number, vectors: number, count: number, start: bigint, result: number): void => {
      const rawFd = descriptors.rawFd(fd, right | Right.FD_SEEK);
      let offset = toOffset(start);
      const transfer: Transfer = (bytes) => {
        const moved = raw[call](rawFd, bytes, offset);
        offset += moved;
        return moved;
      };
      transferAll(transfer, vectors, count, result);
    };

  function seek(rawFd: number, offset: number, whence: number, result: number): void {
    memory.setU64(result, BigInt(check(raw.lseek(rawFd, offset, whence))));
  }

  return {
    fd_read: sequential('read', Right.FD_READ),
    fd_write: sequential('write', Right.FD_WRITE),
    fd_pread: positioned('pread', Right.FD_READ),
    fd_pwrite: positioned('pwrite', Right.FD_WRITE),

    fd_seek(fd: number, offset: bigint, whence: number, result: number) {
      const onlyTells = offset === 0n && whence === SEEK_CUR;
      const rawFd = descriptors.rawFd(fd, onlyTells ? Right.FD_TELL : Right.FD_SEEK);
      // The three that WASI has are numbered as in Linux.
      if (whence >= WHENCES.length) fail('EINVAL');
      seek(rawFd, Number(offset), whence, result);
    },

    fd_tell(fd: number, result: number) {
      seek(descriptors.rawFd(fd, Right.FD_TELL), 0, SEEK_CUR, result);
    },
  };
}
