import type { NewTime, Stat } from '../abi/stat.ts';
import type { MountSize } from '../kernel/calls/mount.ts';
import type { Path } from '../paths/path.ts';
import type { ErrnoOf, Failure, Result, Success } from './result.ts';

/** How to mount a tree. */
export interface MountOptions extends MountSize {
  /** Refuse every change with `EROFS`. To have files in it, fill it first and then `remount`. */
  readonly readOnly?: boolean;
  /** Change the options of what is mounted there, and keep its files. */
  readonly remount?: boolean;
}

/** The size of a terminal. */
export interface WindowSize {
  /** The height in lines. */
  readonly rows: number;
  /** The width in cells. */
  readonly columns: number;
}

/**
 * The second layer: each method makes one raw call and returns a {@link Result}, whose error type
 * is that call's own set of errno names. Nothing is retried, interpreted or thrown.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 *
 * const fs = new FileSystem();
 * fs.root.makeDir('disk');
 * fs.sys.mount('/disk', { readOnly: true });
 * const result = fs.sys.mkdirat(fs.root.fd, 'disk/new');
 * if (!result.ok) console.log(result.errno); // EROFS
 * ```
 */
export interface SysCalls {
  /** Opens or creates a file, and gives its descriptor. */
  openat(dirfd: number, path: Path, flags: number, mode?: number): Result<number, 'openat'>;
  /** Closes a descriptor. */
  close(fd: number): Result<void, 'close'>;
  /** Gives a second descriptor that shares the position and flags of `fd`. */
  dup(fd: number): Result<number, 'dup'>;
  /** Gets or sets the flags of an open description, or tests, takes or releases this process's lock. */
  fcntl(fd: number, command: number, argument?: number): Result<number, 'fcntl'>;
  /** Takes or releases an open description's lock. */
  flock(fd: number, operation: number): Result<void, 'flock'>;
  /** Reads at the position, and gives the count. */
  read(fd: number, buffer: Uint8Array): Result<number, 'read'>;
  /** Reads at `offset`, and gives the count. */
  pread(fd: number, buffer: Uint8Array, offset: number): Result<number, 'pread'>;
  /** Writes at the position, and gives the count, which may be short. */
  write(fd: number, data: Uint8Array): Result<number, 'write'>;
  /** Writes at `offset`, and gives the count, which may be short. */
  pwrite(fd: number, data: Uint8Array, offset: number): Result<number, 'pwrite'>;
  /** Moves the position and gives it. */
  lseek(fd: number, offset: number, whence?: number): Result<number, 'lseek'>;
  /** Sets a file's length. */
  ftruncate(fd: number, length: number): Result<void, 'ftruncate'>;
  /** Reserves space for a range. */
  fallocate(fd: number, offset: number, length: number): Result<void, 'fallocate'>;
  /** Flushes a file. */
  fsync(fd: number): Result<void, 'fsync'>;
  /** Writes directory records, and gives their length in bytes. */
  getdents64(fd: number, buffer: Uint8Array): Result<number, 'getdents64'>;
  /** Describes an open file. */
  fstat(fd: number): Result<Stat, 'fstat'>;
  /** Describes the file at a path. */
  fstatat(dirfd: number, path: Path, flags?: number): Result<Stat, 'fstatat'>;
  /** Tests for existence or permission. */
  faccessat(dirfd: number, path: Path, access?: number, flags?: number): Result<void, 'faccessat'>;
  /** Sets the permission bits of an open file. */
  fchmod(fd: number, mode: number): Result<void, 'fchmod'>;
  /** Sets the permission bits at a path. */
  fchmodat(dirfd: number, path: Path, mode: number, flags?: number): Result<void, 'fchmodat'>;
  /** Sets the times of an open file. */
  futimens(fd: number, atime: NewTime, mtime: NewTime): Result<void, 'futimens'>;
  /** Sets the times at a path. */
  utimensat(
    dirfd: number,
    path: Path,
    atime: NewTime,
    mtime: NewTime,
    flags?: number,
  ): Result<void, 'utimensat'>;
  /** Makes one directory. */
  mkdirat(dirfd: number, path: Path, mode?: number): Result<void, 'mkdirat'>;
  /** Removes a name, or with `AT_REMOVEDIR` an empty directory. */
  unlinkat(dirfd: number, path: Path, flags?: number): Result<void, 'unlinkat'>;
  /** Moves a name. */
  renameat(
    oldDirfd: number,
    oldPath: Path,
    newDirfd: number,
    newPath: Path,
    flags?: number,
  ): Result<void, 'renameat'>;
  /** Makes a hard link. */
  linkat(
    oldDirfd: number,
    oldPath: Path,
    newDirfd: number,
    newPath: Path,
    flags?: number,
  ): Result<void, 'linkat'>;
  /** Makes a symbolic link at `path` that holds `target`. */
  symlinkat(target: Path, dirfd: number, path: Path): Result<void, 'symlinkat'>;
  /** Gives the whole target of a link. */
  readlinkat(dirfd: number, path: Path): Result<Uint8Array, 'readlinkat'>;
  /** Gives the absolute path with no links or dots. */
  realpathat(dirfd: number, path: Path): Result<Uint8Array, 'realpathat'>;
  /** Changes the working directory. */
  chdir(path: Path): Result<void, 'chdir'>;
  /** Changes the working directory to an open one. */
  fchdir(fd: number): Result<void, 'fchdir'>;
  /** Gives the path of the working directory. */
  getcwd(): Result<Uint8Array, 'getcwd'>;
  /** Sets the umask and gives the old one. */
  umask(mask: number): Result<number, 'umask'>;
  /** Mounts a new, empty tree on a directory. */
  mount(target: Path, options?: MountOptions): Result<void, 'mount'>;
  /** Unmounts a tree and discards its files. `EBUSY` while anything in it is in use. */
  umount(target: Path): Result<void, 'umount'>;
  /** `ioctl` for a terminal's size. */
  windowSize(fd: number): Result<WindowSize, 'ioctl'>;
  /** `ioctl` to tell a terminal from a file. `ENOTTY` is the answer `false` here, not an error. */
  isatty(fd: number): Success<boolean> | Failure<Exclude<ErrnoOf<'ioctl'>, 'ENOTTY'>>;
}
