import type { CallName } from '../raw/raw-calls.ts';

/** What an argument is, which decides how it is recorded, printed and replayed. */
export type ParameterKind =
  | 'plain'
  | 'dirfd'
  | 'path'
  | 'data'
  | 'buffer'
  | 'stat'
  | 'mode'
  | 'openFlags'
  | 'atFlags'
  | 'renameFlags'
  | 'mountFlags'
  | 'mountSize'
  | 'access'
  | 'whence'
  | 'command'
  | 'lockType'
  | 'lockFlags'
  | 'request';

export const signatures: Record<CallName, readonly ParameterKind[]> = {
  openat: ['dirfd', 'path', 'openFlags', 'mode'],
  close: ['plain'],
  dup: ['plain'],
  fcntl: ['plain', 'command', 'openFlags'],
  flock: ['plain', 'lockFlags'],
  read: ['plain', 'buffer'],
  pread: ['plain', 'buffer', 'plain'],
  write: ['plain', 'data'],
  pwrite: ['plain', 'data', 'plain'],
  lseek: ['plain', 'plain', 'whence'],
  ftruncate: ['plain', 'plain'],
  fallocate: ['plain', 'plain', 'plain'],
  fsync: ['plain'],
  getdents64: ['plain', 'buffer'],
  fstat: ['plain', 'stat'],
  fstatat: ['dirfd', 'path', 'stat', 'atFlags'],
  faccessat: ['dirfd', 'path', 'access', 'atFlags'],
  fchmod: ['plain', 'mode'],
  fchmodat: ['dirfd', 'path', 'mode', 'atFlags'],
  futimens: ['plain', 'plain', 'plain'],
  utimensat: ['dirfd', 'path', 'plain', 'plain', 'atFlags'],
  mkdirat: ['dirfd', 'path', 'mode'],
  unlinkat: ['dirfd', 'path', 'atFlags'],
  renameat: ['dirfd', 'path', 'dirfd', 'path', 'renameFlags'],
  linkat: ['dirfd', 'path', 'dirfd', 'path', 'atFlags'],
  symlinkat: ['path', 'dirfd', 'path'],
  readlinkat: ['dirfd', 'path', 'buffer'],
  realpathat: ['dirfd', 'path', 'buffer'],
  chdir: ['path'],
  fchdir: ['plain'],
  getcwd: ['buffer'],
  umask: ['mode'],
  mount: ['path', 'mountFlags', 'mountSize'],
  umount: ['path'],
  ioctl: ['plain', 'request', 'buffer'],
};

/** The name of every raw call. */
export const callNames: readonly CallName[] = Object.freeze(Object.keys(signatures) as CallName[]);
