import type { NewTime, Stat } from '../abi/stat.ts';
import type { MountSize } from '../kernel/calls/mount.ts';
import type { Path } from '../paths/path.ts';

/**
 * The first layer: Linux's system calls. Each returns a number, which on failure is a negated
 * errno. A buffer stands for both the pointer and the length.
 *
 * @example
 * ```ts
 * import { AT_FDCWD, Errno, FileSystem, O_RDONLY } from 'stdlab/fs';
 *
 * const { raw } = new FileSystem();
 * const fd = raw.openat(AT_FDCWD, 'missing.txt', O_RDONLY);
 * console.log(fd === -Errno.ENOENT); // true
 * ```
 */
export interface RawCalls {
  /** Opens or creates a file, and returns the lowest free descriptor. `mode` defaults to 0o666. */
  openat(dirfd: number, path: Path, flags: number, mode?: number): number;
  /** Closes a descriptor. */
  close(fd: number): number;
  /** Returns a second descriptor that shares the position and flags of `fd`. */
  dup(fd: number): number;
  /**
   * Gets (`F_GETFL`) or sets (`F_SETFL`) the flags of an open description. `F_GETLK`, `F_SETLK` and
   * `F_SETLKW` are about the whole file, so they take a lock's type in place of a `struct flock`.
   */
  fcntl(fd: number, command: number, argument?: number): number;
  /** Takes or releases an open description's lock. Where Linux would wait, it fails with `EDEADLK`. */
  flock(fd: number, operation: number): number;
  /** Reads at the position and moves it. Returns the count, 0 at the end. */
  read(fd: number, buffer: Uint8Array): number;
  /** Reads at `offset`, leaving the position alone. */
  pread(fd: number, buffer: Uint8Array, offset: number): number;
  /** Writes at the position and moves it. Returns the count, which is short if space runs out. */
  write(fd: number, data: Uint8Array): number;
  /** Writes at `offset`, leaving the position alone. As on Linux, `O_APPEND` still appends. */
  pwrite(fd: number, data: Uint8Array, offset: number): number;
  /** Moves the position and returns it. In a directory it is a cookie, and 0 rewinds. */
  lseek(fd: number, offset: number, whence?: number): number;
  /** Sets a file's length. Growing it leaves a hole, which takes no space. */
  ftruncate(fd: number, length: number): number;
  /** Reserves space for a range, growing the file if need be, as `posix_fallocate` does. */
  fallocate(fd: number, offset: number, length: number): number;
  /** Puts a file's data, or a directory's names, beyond the reach of a power cut. */
  fsync(fd: number): number;
  /** Writes whole `linux_dirent64` records. Returns their length in bytes, 0 at the end. */
  getdents64(fd: number, buffer: Uint8Array): number;
  /** Fills `stat`, which `emptyStat()` makes, for an open file. */
  fstat(fd: number, stat: Stat): number;
  /** Fills `stat` for a path. Takes `AT_SYMLINK_NOFOLLOW` and `AT_EMPTY_PATH`. */
  fstatat(dirfd: number, path: Path, stat: Stat, flags?: number): number;
  /** Tests `F_OK`, or any of `R_OK`, `W_OK` and `X_OK`. Flags as for `fstatat`. */
  faccessat(dirfd: number, path: Path, access?: number, flags?: number): number;
  /** Sets the permission bits of an open file. */
  fchmod(fd: number, mode: number): number;
  /** Sets the permission bits at a path. Flags as for `fstatat`. */
  fchmodat(dirfd: number, path: Path, mode: number, flags?: number): number;
  /** Sets the access and modification times of an open file. */
  futimens(fd: number, atime: NewTime, mtime: NewTime): number;
  /** Sets the access and modification times at a path. Flags as for `fstatat`. */
  utimensat(dirfd: number, path: Path, atime: NewTime, mtime: NewTime, flags?: number): number;
  /** Makes one directory. `mode` defaults to 0o777. */
  mkdirat(dirfd: number, path: Path, mode?: number): number;
  /** Removes a name, or with `AT_REMOVEDIR` an empty directory. */
  unlinkat(dirfd: number, path: Path, flags?: number): number;
  /** Moves a name, replacing the new one unless `flags` is `RENAME_NOREPLACE`. */
  renameat(
    oldDirfd: number,
    oldPath: Path,
    newDirfd: number,
    newPath: Path,
    flags?: number,
  ): number;
  /** Makes a hard link. Takes `AT_SYMLINK_FOLLOW` and `AT_EMPTY_PATH`. */
  linkat(oldDirfd: number, oldPath: Path, newDirfd: number, newPath: Path, flags?: number): number;
  /** Makes a symbolic link at `path` that holds `target`. */
  symlinkat(target: Path, dirfd: number, path: Path): number;
  /** Writes a link's target, silently cut to fit, and returns its length. */
  readlinkat(dirfd: number, path: Path, buffer: Uint8Array): number;
  /** Writes the absolute path with no links or dots, and returns its length. Linux needs `/proc` for this. */
  realpathat(dirfd: number, path: Path, buffer: Uint8Array): number;
  /** Changes the working directory. */
  chdir(path: Path): number;
  /** Changes the working directory to an open one. */
  fchdir(fd: number): number;
  /** Writes the path of the working directory, with no NUL, and returns its length. */
  getcwd(buffer: Uint8Array): number;
  /** Sets the permission bits that new files do not get, and returns the old mask. */
  umask(mask: number): number;
  /** Mounts a new, empty tree on a directory. Takes `MS_RDONLY` and `MS_REMOUNT`. */
  mount(target: Path, flags?: number, size?: MountSize): number;
  /** Unmounts a tree and discards its files. */
  umount(target: Path): number;
  /** Makes a request of a device. The one request is `TIOCGWINSZ`. */
  ioctl(fd: number, request: number, buffer: Uint8Array): number;
}

/** The name of a raw call, such as `'getdents64'`. */
export type CallName = keyof RawCalls;
