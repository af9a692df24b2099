import { Errno } from '../../fs/index.ts';
import { RunEnded } from '../../process/index.ts';
import { Right } from '../abi/constants.ts';
import { check } from '../abi/errno.ts';
import type { Calls } from '../abi/signatures.ts';
import type { Host } from './host.ts';

/**
 * EDEADLK is our answer where Linux would wait. A scheduler then holds the process back, and runs it
 * again once the lock is free. So this run must not go on, least of all as if it had the lock.
 */
function unlessBlocked(result: number): number {
  if (result !== -Errno.EDEADLK) return check(result);
  throw new RunEnded({ exitCode: null, trap: 'waiting for ever for a lock', cutOff: 'calls' });
}

export function lockCalls({ raw, memory, descriptors }: Host): Calls {
  return {
    fd_flock(fd: number, operation: number) {
      unlessBlocked(raw.flock(descriptors.rawFd(fd, Right.FD_ADVISE), operation));
    },

    fd_lock(fd: number, command: number, type: number, found: number) {
      const rawFd = descriptors.rawFd(fd, Right.FD_ADVISE);
      memory.setU32(found, unlessBlocked(raw.fcntl(rawFd, command, type)));
    },
  };
}
