// Calls by path. As in the kernel, each returns a negated errno when it fails.
import { result, vector } from './bytes';
import { locate } from './preopens';
import * as wasi from './wasi_snapshot_preview1';

export const DIRECTORY = 3;
export const SYMLINK = 7;

const FOLLOW_LINKS = 1;
const O_CREAT: u16 = 1;
const O_DIRECTORY: u16 = 2;
const O_TRUNC: u16 = 8;
const RIGHT_READ: u64 = 1 << 1;
const RIGHT_WRITE: u64 = 1 << 6;
const RIGHT_READDIR: u64 = 1 << 14;

function open(path: string, flags: u16, rights: u64): i32 {
  const at = locate(path);
  const name = at.path.dataStart;
  const length = at.path.length;
  const errno = wasi.path_open(at.fd, FOLLOW_LINKS, name, length, flags, rights, 0, 0, result);
  return errno ? -i32(errno) : load<i32>(result);
}

export function openDir(path: string): i32 {
  return open(path, O_DIRECTORY, RIGHT_READDIR);
}

export function openFile(path: string): i32 {
  return open(path, 0, RIGHT_READ);
}

export function createFile(path: string): i32 {
  return open(path, O_CREAT | O_TRUNC, RIGHT_WRITE);
}

export function close(fd: i32): i32 {
  return -i32(wasi.fd_close(fd));
}

/** Returns the number of bytes read, which is 0 at the end. */
export function read(fd: i32, buffer: Uint8Array): i32 {
  const errno = wasi.fd_read(fd, vector(buffer.dataStart, buffer.length), 1, result);
  return errno ? -i32(errno) : load<i32>(result);
}

export function writeAll(fd: i32, bytes: Uint8Array): i32 {
  for (let done = 0; done < bytes.length; done += load<i32>(result)) {
    const errno = wasi.fd_write(fd, vector(bytes.dataStart + done, bytes.length - done), 1, result);
    if (errno) return -i32(errno);
  }
  return 0;
}

/** Returns the file type, such as `DIRECTORY`, without following a link. */
export function kindOf(path: string): i32 {
  const at = locate(path);
  const errno = wasi.path_filestat_get(at.fd, 0, at.path.dataStart, at.path.length, result);
  return errno ? -i32(errno) : load<u8>(result + 16);
}

export function mkdir(path: string): i32 {
  const at = locate(path);
  return -i32(wasi.path_create_directory(at.fd, at.path.dataStart, at.path.length));
}

export function rmdir(path: string): i32 {
  const at = locate(path);
  return -i32(wasi.path_remove_directory(at.fd, at.path.dataStart, at.path.length));
}

export function unlink(path: string): i32 {
  const at = locate(path);
  return -i32(wasi.path_unlink_file(at.fd, at.path.dataStart, at.path.length));
}

/** Returns the length of the link's target, which it writes to `target`. */
export function readLink(path: string, target: Uint8Array): i32 {
  const at = locate(path);
  const name = at.path.dataStart;
  const length = at.path.length;
  const errno = wasi.path_readlink(at.fd, name, length, target.dataStart, target.length, result);
  return errno ? -i32(errno) : load<i32>(result);
}

export function symlink(target: Uint8Array, path: string): i32 {
  const at = locate(path);
  const name = at.path.dataStart;
  return -i32(wasi.path_symlink(target.dataStart, target.length, at.fd, name, at.path.length));
}
