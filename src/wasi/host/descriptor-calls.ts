import { Errno, F_SETFL } from '../../fs/index.ts';
import { RunEnded } from '../../process/index.ts';
import { Right } from '../abi/constants.ts';
import { check, fail } from '../abi/errno.ts';
import type { GuestMemory } from '../abi/guest-memory.ts';
import type { Calls } from '../abi/signatures.ts';
import { fileTypeNumber } from './attributes.ts';
import { toRights } from './descriptors.ts';
import type { Host } from './host.ts';
import { linuxStatusFlags } from './open.ts';

/** Calls about a descriptor itself, rather than what it refers to. */
export function descriptorCalls({ raw, memory, descriptors }: Host): Calls {
  function preopenName(fd: number): Uint8Array {
    const descriptor = descriptors.get(fd);
    return ('rawFd' in descriptor && descriptor.preopenName) || fail('EBADF');
  }

  function notASocket(fd: number): never {
    descriptors.get(fd);
    fail('ENOTSOCK');
  }

  return {
    fd_close: (fd: number) => descriptors.close(fd),
    fd_renumber: (from: number, to: number) => descriptors.renumber(from, to),

    fd_fdstat_get(fd: number, result: number) {
      const { type, flags, rights, inheriting } = descriptors.get(fd);
      // In 32-bit words, since wasi-libc asks before every open and a bigint is slow.
      const words = [fileTypeNumber(type) | (flags << 16), 0, rights, 0, inheriting, 0];
      words.forEach((word, index) => memory.setU32(result + 4 * index, word));
    },

    fd_fdstat_set_flags(fd: number, flags: number) {
      const descriptor = descriptors.get(fd, Right.FD_FDSTAT_SET_FLAGS);
      const linuxFlags = linuxStatusFlags(flags);
      if ('rawFd' in descriptor) check(raw.fcntl(descriptor.rawFd, F_SETFL, linuxFlags));
      descriptor.flags = flags;
    },

    fd_fdstat_set_rights(fd: number, base: bigint, inherited: bigint) {
      const descriptor = descriptors.get(fd);
      const [rights, inheriting] = [toRights(base), toRights(inherited)];
      if (rights & ~descriptor.rights || inheriting & ~descriptor.inheriting) fail('ENOTCAPABLE');
      Object.assign(descriptor, { rights, inheriting });
    },

    fd_flock(fd: number, operation: number) {
      unlessBlocked(raw.flock(descriptors.rawFd(fd, Right.FD_ADVISE), operation));
    },

    fd_lock(fd: number, command: number, type: number, found: number) {
      const rawFd = descriptors.rawFd(fd, Right.FD_ADVISE);
      memory.setU32(found, unlessBlocked(raw.fcntl(rawFd, command, type)));
    },

    ...prestatCalls(memory, preopenName),

    sock_accept: notASocket,
    sock_recv: notASocket,
    sock_send: notASocket,
    sock_shutdown: notASocket,
  };
}

/** The calls by which a guest learns the names of its preopens. */
export function prestatCalls(memory: GuestMemory, nameOf: (fd: number) => Uint8Array): Calls {
  return {
    fd_prestat_get(fd: number, result: number) {
      // The upper half is the length of the name, and the lower says that it is a directory.
      memory.setU64(result, BigInt(nameOf(fd).length) << 32n);
    },

    fd_prestat_dir_name(fd: number, pointer: number, size: number) {
      const name = nameOf(fd);
      const buffer = memory.bytes(pointer, size);
      if (size < name.length) fail('ENAMETOOLONG');
      buffer.set(name);
    },
  };
}

/**
 * EDEADLK is our answer where Linux would wait. A scheduler then holds the process back, and runs it
 * again once the lock is free. So this run must not go on, least of all as if it had the lock.
 */
function unlessBlocked(result: number): number {
  if (result !== -Errno.EDEADLK) return check(result);
  throw new RunEnded({ exitCode: null, trap: 'waiting for ever for a lock', cutOff: 'calls' });
}
