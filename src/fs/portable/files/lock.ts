import * as flag from '../../abi/constants.ts';
import type { Handle } from '../caller.ts';
import { interpret } from '../fs-error.ts';

/** Which lock to take on a file. */
export interface LockOptions {
  /** Lets others hold shared locks too. Without it the lock is exclusive. */
  readonly shared?: boolean;
  /** `'file'`, the default, uses `flock`. `'process'` uses `fcntl`, whose lock goes when the process closes any descriptor of the file. */
  readonly owner?: 'file' | 'process';
}

/** Returns whether the lock was taken. Only a request that does not wait can come back without it. */
export function lock(handle: Handle, { shared, owner }: LockOptions, waits: boolean): boolean {
  const { caller, fd, path } = handle;
  const command = waits ? flag.F_SETLKW : flag.F_SETLK;
  const operation = (shared ? flag.LOCK_SH : flag.LOCK_EX) | (waits ? 0 : flag.LOCK_NB);
  const result =
    owner === 'process'
      ? caller.attempt('fcntl', fd, command, shared ? flag.F_RDLCK : flag.F_WRLCK)
      : caller.attempt('flock', fd, operation);
  if (result.ok || (!waits && result.errno === 'EAGAIN')) return result.ok;
  throw interpret(owner === 'process' ? 'fcntl' : 'flock', result, path);
}

export function unlock({ caller, fd, path }: Handle, { owner }: LockOptions): void {
  if (owner === 'process') caller.must(path, 'fcntl', fd, flag.F_SETLK, flag.F_UNLCK);
  else caller.must(path, 'flock', fd, flag.LOCK_UN);
}
