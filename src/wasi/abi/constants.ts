/** All 30 rights fit in a number, though a guest passes them in 64 bits. */
export const Right = {
  FD_DATASYNC: 0x1,
  FD_READ: 0x2,
  FD_SEEK: 0x4,
  FD_FDSTAT_SET_FLAGS: 0x8,
  FD_SYNC: 0x10,
  FD_TELL: 0x20,
  FD_WRITE: 0x40,
  FD_ADVISE: 0x80,
  FD_ALLOCATE: 0x100,
  PATH_CREATE_DIRECTORY: 0x200,
  PATH_CREATE_FILE: 0x400,
  PATH_LINK_SOURCE: 0x800,
  PATH_LINK_TARGET: 0x1000,
  PATH_OPEN: 0x2000,
  FD_READDIR: 0x4000,
  PATH_READLINK: 0x8000,
  PATH_RENAME_SOURCE: 0x1_0000,
  PATH_RENAME_TARGET: 0x2_0000,
  PATH_FILESTAT_GET: 0x4_0000,
  PATH_FILESTAT_SET_SIZE: 0x8_0000,
  PATH_FILESTAT_SET_TIMES: 0x10_0000,
  FD_FILESTAT_GET: 0x20_0000,
  FD_FILESTAT_SET_SIZE: 0x40_0000,
  FD_FILESTAT_SET_TIMES: 0x80_0000,
  PATH_SYMLINK: 0x100_0000,
  PATH_REMOVE_DIRECTORY: 0x200_0000,
  PATH_UNLINK_FILE: 0x400_0000,
  POLL_FD_READWRITE: 0x800_0000,
  SOCK_SHUTDOWN: 0x1000_0000,
  SOCK_ACCEPT: 0x2000_0000,
} as const;

export const LookupFlag = { SYMLINK_FOLLOW: 1 } as const;
export const OpenFlag = { CREAT: 1, DIRECTORY: 2, EXCL: 4, TRUNC: 8 } as const;
export const FdFlag = { APPEND: 1, DSYNC: 2, NONBLOCK: 4, RSYNC: 8, SYNC: 16 } as const;
export const TimeFlag = { ATIM: 1, ATIM_NOW: 2, MTIM: 4, MTIM_NOW: 8 } as const;

// In these lists a name's index is its number.
export const WHENCES = ['SET', 'CUR', 'END'] as const;
export const CLOCKS = ['REALTIME', 'MONOTONIC', 'PROCESS_CPUTIME', 'THREAD_CPUTIME'] as const;
export const FILE_TYPES = [
  'unknown',
  'block-device',
  'character-device',
  'directory',
  'file',
  'datagram-socket',
  'stream-socket',
  'symlink',
] as const;

/** A `filetype` of WASI. */
export type WasiFileType = (typeof FILE_TYPES)[number];
