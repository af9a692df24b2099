import { errnoName, type ErrnoName } from '../abi/errno.ts';
import type { CallName } from '../raw/raw-calls.ts';

// From Linux's manual pages, less what belongs to sockets, devices and other users' files. Some,
// such as EIO and EDQUOT, happen here only when injected, but a real program has to expect them.
const always = ['EINTR', 'EIO'] as const;
const descriptor = [...always, 'EBADF'] as const;
// prettier-ignore
const lookup = [
  ...descriptor, 'EACCES', 'EFAULT', 'EINVAL', 'ELOOP', 'ENAMETOOLONG', 'ENOENT', 'ENOMEM', 'ENOTDIR',
] as const;
const lookupAt = [...lookup, 'ENOTCAPABLE'] as const;
const space = ['EDQUOT', 'ENOSPC'] as const;
const change = ['EPERM', 'EROFS'] as const;
const create = [...lookupAt, ...space, ...change, 'EEXIST'] as const;
const lock = [...descriptor, 'EAGAIN', 'EDEADLK', 'EINVAL', 'ENOLCK'] as const;
const read = [...descriptor, 'EAGAIN', 'EFAULT', 'EINVAL', 'EISDIR'] as const;
const write = [...descriptor, ...space, 'EAGAIN', 'EFAULT', 'EFBIG', 'EINVAL', 'EPIPE'] as const;

/** The errnos that each call is known to give. The typed layer's error types are made from these. */
export const errnoSets = {
  openat: [...create, 'EBUSY', 'EISDIR', 'EMFILE', 'EMLINK', 'ENFILE', 'ENODEV'],
  close: [...descriptor, ...space],
  dup: [...descriptor, 'EMFILE'],
  fcntl: lock,
  flock: lock,
  read,
  pread: [...read, 'ESPIPE'],
  write,
  pwrite: [...write, 'ESPIPE'],
  lseek: [...descriptor, 'EINVAL', 'ENXIO', 'ESPIPE'],
  ftruncate: [...descriptor, ...change, 'EFBIG', 'EINVAL'],
  fallocate: [...descriptor, ...space, 'EFBIG', 'EINVAL', 'ENODEV'],
  fsync: [...descriptor, ...space, 'EINVAL'],
  getdents64: [...descriptor, 'EFAULT', 'EINVAL', 'ENOENT', 'ENOTDIR'],
  fstat: [...descriptor, 'ENOMEM'],
  fstatat: lookupAt,
  faccessat: [...lookupAt, ...change],
  fchmod: [...descriptor, ...change, 'EINVAL'],
  fchmodat: [...lookupAt, ...change, 'EOPNOTSUPP'],
  futimens: [...descriptor, ...change, 'EINVAL'],
  utimensat: [...lookupAt, ...change],
  mkdirat: [...create, 'EMLINK'],
  unlinkat: [...lookupAt, ...change, 'EBUSY', 'EISDIR', 'ENOTEMPTY'],
  renameat: [...create, 'EBUSY', 'EISDIR', 'EMLINK', 'ENOTEMPTY', 'EXDEV'],
  linkat: [...create, 'EMLINK', 'EXDEV'],
  symlinkat: create,
  readlinkat: lookupAt,
  realpathat: [...lookupAt, 'ERANGE'],
  chdir: lookup,
  fchdir: [...descriptor, 'EACCES', 'ENOTDIR'],
  getcwd: [...always, 'ENAMETOOLONG', 'ENOENT', 'ENOMEM'],
  umask: always,
  mount: [...lookup, 'EBUSY', 'ENOSPC', 'EPERM'],
  umount: [...lookup, 'EBUSY', 'EPERM'],
  ioctl: [...descriptor, 'ENOTTY'],
} as const satisfies Record<CallName, readonly ErrnoName[]>;

/** The names of the errnos that a call is known to give, such as `ErrnoOf<'getdents64'>`. */
export type ErrnoOf<Call extends CallName> = (typeof errnoSets)[Call][number];

/** A typed call that succeeded. */
export interface Success<Value> {
  /** Tells this from a failure. */
  readonly ok: true;
  /** What the call gave. */
  readonly value: Value;
}

/** A typed call that failed. */
export interface Failure<Name extends ErrnoName = ErrnoName> {
  /** Tells this from a success. */
  readonly ok: false;
  /**
   * The errno's name. No list of a call's errnos is ever complete, so one outside it is
   * `'UNEXPECTED'`, which keeps an exhaustive `switch` truthful. Here only an interception causes it.
   */
  readonly errno: Name | 'UNEXPECTED';
  /** The errno's number, whatever it is. */
  readonly number: number;
}

/** What a typed call returns: a value, or one of that call's own errnos. */
export type Result<Value, Call extends CallName> = Success<Value> | Failure<ErrnoOf<Call>>;

export function toFailure(call: CallName, result: number): Failure {
  const name = errnoName(result);
  const known: readonly ErrnoName[] = errnoSets[call];
  return { ok: false, errno: name && known.includes(name) ? name : 'UNEXPECTED', number: -result };
}
