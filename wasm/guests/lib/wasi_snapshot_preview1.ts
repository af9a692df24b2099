// The calls that the guests import. AssemblyScript takes the module's name from this file's.
// Each returns an errno, and writes any other result through its last pointer.

export declare function args_sizes_get(count: usize, size: usize): u16;
export declare function args_get(pointers: usize, buffer: usize): u16;
export declare function proc_exit(code: u32): void;

export declare function fd_close(fd: i32): u16;
export declare function fd_prestat_get(fd: i32, prestat: usize): u16;
export declare function fd_prestat_dir_name(fd: i32, name: usize, size: u32): u16;
export declare function fd_read(fd: i32, vectors: usize, count: u32, read: usize): u16;
export declare function fd_write(fd: i32, vectors: usize, count: u32, written: usize): u16;
export declare function fd_readdir(fd: i32, to: usize, size: u32, cookie: u64, used: usize): u16;

export declare function path_create_directory(fd: i32, path: usize, length: u32): u16;
export declare function path_remove_directory(fd: i32, path: usize, length: u32): u16;
export declare function path_unlink_file(fd: i32, path: usize, length: u32): u16;
export declare function path_filestat_get(
  fd: i32,
  lookup: u32,
  path: usize,
  length: u32,
  filestat: usize,
): u16;
export declare function path_open(
  fd: i32,
  lookup: u32,
  path: usize,
  length: u32,
  oflags: u16,
  rights: u64,
  inheritedRights: u64,
  fdflags: u16,
  opened: usize,
): u16;
export declare function path_readlink(
  fd: i32,
  path: usize,
  length: u32,
  to: usize,
  size: u32,
  used: usize,
): u16;
export declare function path_symlink(
  target: usize,
  targetLength: u32,
  fd: i32,
  path: usize,
  length: u32,
): u16;
