// The values are those of Linux on x86-64, on every platform.

/** Open for reading only. */
export const O_RDONLY = 0;
/** Open for writing only. */
export const O_WRONLY = 0o1;
/** Open for reading and writing. */
export const O_RDWR = 0o2;
/** The bits of the flags that hold `O_RDONLY`, `O_WRONLY` or `O_RDWR`. */
export const O_ACCMODE = 0o3;
/** Create the file if it is missing. */
export const O_CREAT = 0o100;
/** With `O_CREAT`, fail if the name exists, even as a dangling link. */
export const O_EXCL = 0o200;
/** Empty the file on opening it. */
export const O_TRUNC = 0o1000;
/** Make every write go to the end of the file. */
export const O_APPEND = 0o2000;
/** Remembered for `F_GETFL`. No call ever blocks. */
export const O_NONBLOCK = 0o4000;
/** Sync the file after every write. */
export const O_DSYNC = 0o10000;
/** The same as `O_DSYNC`, which it includes. */
export const O_SYNC = 0o4010000;
/** Fail unless the path names a directory. */
export const O_DIRECTORY = 0o200000;
/** Fail if the last component is a symbolic link. */
export const O_NOFOLLOW = 0o400000;
/** Only locate the file: needs no permission on it, and allows no reading or writing. */
export const O_PATH = 0o10000000;
/**
 * Not in Linux: makes the new descriptor a boundary. Every path that any call resolves from it is
 * treated as by `openat2` with `RESOLVE_BENEATH`: an absolute path, `..` or link that leads out
 * fails with `ENOTCAPABLE`. Descriptors opened from it are confined in turn, each to itself.
 */
export const O_CONFINED = 0o4000000000;

/** In place of a directory descriptor: the working directory. */
export const AT_FDCWD = -100;
/** Act on a symbolic link in the last component, not on its target. */
export const AT_SYMLINK_NOFOLLOW = 0x100;
/** Makes `unlinkat` remove a directory. */
export const AT_REMOVEDIR = 0x200;
/** Makes `linkat` follow a symbolic link in the last component of the old path. */
export const AT_SYMLINK_FOLLOW = 0x400;
/** With an empty path, act on the descriptor itself. */
export const AT_EMPTY_PATH = 0x1000;
/** Makes `renameat` fail if the new name exists. */
export const RENAME_NOREPLACE = 1;

/** Seek from the start. In a directory, the offset is a cookie. */
export const SEEK_SET = 0;
/** Seek from the current position. */
export const SEEK_CUR = 1;
/** Seek from the end of the file. */
export const SEEK_END = 2;
/** Seek to the next byte that is not in a hole. */
export const SEEK_DATA = 3;
/** Seek to the next hole. The end of the file counts as one. */
export const SEEK_HOLE = 4;

/** For `faccessat`: only test that the file exists. */
export const F_OK = 0;
/** For `faccessat`: test for permission to execute or search. */
export const X_OK = 1;
/** For `faccessat`: test for permission to write. */
export const W_OK = 2;
/** For `faccessat`: test for permission to read. */
export const R_OK = 4;

/** For `fcntl`: get the flags of an open description. */
export const F_GETFL = 3;
/** For `fcntl`: set `O_APPEND` and `O_NONBLOCK`. Other flags are ignored. */
export const F_SETFL = 4;
/** For `fcntl`: return the type of a lock that is in the way of the given type, or `F_UNLCK`. */
export const F_GETLK = 5;
/** For `fcntl`: take or release this process's lock on the whole file. `EAGAIN` if another is in the way. */
export const F_SETLK = 6;
/** For `fcntl`: like `F_SETLK`, but `EDEADLK` where Linux would wait. */
export const F_SETLKW = 7;
/** A type of `fcntl` lock: shared. The file must be open for reading. */
export const F_RDLCK = 0;
/** A type of `fcntl` lock: exclusive. The file must be open for writing. */
export const F_WRLCK = 1;
/** A type of `fcntl` lock: none. */
export const F_UNLCK = 2;

/** For `flock`: take a shared lock. */
export const LOCK_SH = 1;
/** For `flock`: take an exclusive lock. */
export const LOCK_EX = 2;
/** For `flock`: do not wait, but fail with `EAGAIN`. */
export const LOCK_NB = 4;
/** For `flock`: release the lock. */
export const LOCK_UN = 8;

/** For `mount`: refuse every change. */
export const MS_RDONLY = 1;
/** For `mount`: change the options of what is mounted there, and keep its files. */
export const MS_REMOUNT = 32;

/** For `ioctl`: get a terminal's `winsize`, four 16-bit numbers that start with rows and columns. */
export const TIOCGWINSZ = 0x5413;

/** The bits of a mode that hold the kind of file. */
export const S_IFMT = 0o170000;
/** In a mode: a character device, which here is a terminal. */
export const S_IFCHR = 0o020000;
/** In a mode: a directory. */
export const S_IFDIR = 0o040000;
/** In a mode: a regular file. */
export const S_IFREG = 0o100000;
/** In a mode: a symbolic link. */
export const S_IFLNK = 0o120000;

/** In a directory record: a directory. */
export const DT_DIR = 4;
/** In a directory record: a regular file. */
export const DT_REG = 8;
/** In a directory record: a symbolic link. */
export const DT_LNK = 10;
