import { S_IFDIR, S_IFLNK, S_IFMT, S_IFREG } from './constants.ts';

/** What a name or a descriptor refers to. Only a descriptor can be a terminal. */
export type FileKind = 'file' | 'directory' | 'symlink' | 'terminal';

/** What `fstat` reports. Times are nanoseconds since 1970. */
export interface Stat {
  /** The kind of file, which `mode` also holds. */
  kind: FileKind;
  /** The number of the mount that holds the file. */
  dev: number;
  /** The inode number: never zero, and never used twice in one file system. */
  ino: number;
  /** The kind (`S_IFMT`) and the permission bits. */
  mode: number;
  /** How many names the file has. Zero once it is deleted. */
  nlink: number;
  /** The length in bytes, holes included. */
  size: number;
  /** The space in use, in units of 512 bytes. */
  blocks: number;
  /** When it was last read, updated as with Linux's `relatime`. */
  atimeNs: bigint;
  /** When its contents last changed. */
  mtimeNs: bigint;
  /** When its contents or attributes last changed. */
  ctimeNs: bigint;
  /** When it was created. */
  birthtimeNs: bigint;
}

/** A time to set: nanoseconds since 1970, the clock's time, or no change. */
export type NewTime = bigint | 'now' | 'omit';

/** A blank {@link Stat} for `raw.fstat` and `raw.fstatat` to fill. */
export function emptyStat(): Stat {
  return {
    kind: 'file',
    dev: 0,
    ino: 0,
    mode: 0,
    nlink: 0,
    size: 0,
    blocks: 0,
    atimeNs: 0n,
    mtimeNs: 0n,
    ctimeNs: 0n,
    birthtimeNs: 0n,
  };
}

export const PERMISSION_BITS = 0o7777;

export function kindOfMode(mode: number): FileKind {
  switch (mode & S_IFMT) {
    case S_IFREG:
      return 'file';
    case S_IFDIR:
      return 'directory';
    case S_IFLNK:
      return 'symlink';
    default:
      return 'terminal';
  }
}
