// The parts of C++'s std::filesystem that Node's native `rm` and `cp` use, as libstdc++ has them on Linux.

import {
  AT_FDCWD,
  AT_REMOVEDIR,
  Errno,
  errnoMessage,
  errnoName,
  O_CREAT,
  O_EXCL,
  O_NOFOLLOW,
  O_RDONLY,
  O_TRUNC,
  O_WRONLY,
  type Stat,
} from '../../../fs/index.ts';
import type { DirentName } from '../../../fs/abi/dirent.ts';
import type { Call } from '../runtime/call.ts';
import { systemError } from '../runtime/errors.ts';
import { must } from '../runtime/libuv.ts';
import { parentOf, pathText, type FilePath } from '../runtime/paths.ts';
import { DirectoryStream, exactName } from './listing.ts';
import { copyBytes } from './whole-files.ts';

const [DT_UNKNOWN, DT_DIR] = [0, 4];

/** How Node's C++ reports a failure. Unlike libuv's, its errno is positive. */
export function nativeError(errno: number, syscall: string, path: FilePath, text?: string): Error {
  const code = (errno > 0 && errnoName(errno)) || '';
  const error = new Error(`${code}, ${text ?? errnoMessage(code || 'EIO')} '${pathText(path)}'`);
  return Object.assign(error, { errno, code, path: pathText(path), syscall });
}

/** Nothing if it is not there. Any other failure is thrown. */
export function status(call: Call, path: FilePath, syscall: 'stat' | 'lstat'): Stat | undefined {
  const stat = call.uv.tryStat(path, syscall);
  if (typeof stat !== 'number') return stat;
  if (stat === -Errno.ENOENT || stat === -Errno.ENOTDIR) return undefined;
  throw systemError(stat, syscall, path);
}

/** Reads on only once an entry has been dealt with, so the directory may change meanwhile. */
export function* entriesOf(stream: DirectoryStream): Generator<DirentName> {
  for (let next; (next = stream.read(1));) {
    if (typeof next === 'number') throw systemError(next, 'readdir');
    if (next.length === 0) return;
    yield next[0];
  }
}

export function remove({ raw }: Call, path: FilePath): void {
  let result = raw.unlinkat(AT_FDCWD, path);
  if (result === -Errno.EISDIR) result = raw.unlinkat(AT_FDCWD, path, AT_REMOVEDIR);
  if (result < 0 && result !== -Errno.ENOENT) throw systemError(result, 'rm', path);
}

/** Goes by descriptors and follows no link. It stops at the first failure, even at an entry that has gone. */
export function removeAll(call: Call, path: FilePath): void {
  const { raw } = call;
  const open = (dirfd: number, name: FilePath): DirectoryStream =>
    new DirectoryStream(raw, name, 'rm', path, { dirfd, flags: O_NOFOLLOW });

  function removeEntry(dirfd: number, entry: DirentName): void {
    const name = exactName(entry);
    if (entry.type !== DT_DIR) {
      const result = raw.unlinkat(dirfd, name);
      if (result === 0) return;
      if (entry.type !== DT_UNKNOWN || result !== -Errno.EISDIR) throw systemError(result, 'rm');
    }
    // A directory is removed only once it has been opened again and found empty.
    for (let wasEmpty = false; !wasEmpty;) {
      const stream = open(dirfd, name);
      try {
        wasEmpty = removeEntries(stream) === 0;
        if (wasEmpty) must(() => raw.unlinkat(dirfd, name, AT_REMOVEDIR), 'rm');
      } finally {
        stream.close();
      }
    }
  }

  function removeEntries(stream: DirectoryStream): number {
    let count = 0;
    for (const entry of entriesOf(stream)) {
      removeEntry(stream.fd, entry);
      count++;
    }
    return count;
  }

  let top;
  try {
    top = open(AT_FDCWD, path);
    removeEntries(top);
  } catch (error) {
    if (top || !['ENOTDIR', 'ELOOP'].includes((error as { code: string }).code)) throw error;
  } finally {
    top?.close();
  }
  remove(call, path);
}

/** Says whether it is new. */
export function createDirectory(call: Call, path: FilePath): boolean {
  const result = call.raw.mkdirat(AT_FDCWD, path, 0o777);
  if (result === -Errno.EEXIST && status(call, path, 'stat')?.kind === 'directory') return false;
  if (result < 0) throw systemError(result, 'mkdir', path);
  return true;
}

export function createDirectories(call: Call, path: string): void {
  const missing = [];
  let found;
  // A relative path's walk ends before the working directory.
  for (
    let next = path;
    next !== '.' && !(found = status(call, next, 'stat'));
    next = parentOf(next)
  )
    missing.unshift(next);
  if (found && found.kind !== 'directory') throw systemError(-Errno.ENOTDIR, 'mkdir', path);
  for (const directory of missing) createDirectory(call, directory);
}

/** Writes in place, and unlike libuv leaves a partial file if it fails. Says whether it copied. */
export function copyFile(
  call: Call,
  from: FilePath,
  to: FilePath,
  existing: 'overwrite' | 'skip' | 'fail',
): boolean {
  const { raw, uv } = call;
  const [target, source] = [status(call, to, 'stat'), uv.stat(from, 'stat')];
  if (source.kind !== 'file' || (target && target.kind !== 'file'))
    throw systemError(-Errno.EINVAL, 'cp');
  if (target && (existing === 'fail' || isSameFile(source, target)))
    throw systemError(-Errno.EEXIST, 'cp');
  if (target && existing === 'skip') return false;
  const input = uv.open(from, O_RDONLY, 0);
  let [output, closed] = [-1, 0];
  try {
    output = uv.open(to, O_WRONLY | O_CREAT | (existing === 'overwrite' ? O_TRUNC : O_EXCL), 0o200);
    must(() => raw.fchmod(output, source.mode), 'cp');
    copyBytes(raw, input, output, source.size);
  } finally {
    if (output >= 0) closed = raw.close(output);
    raw.close(input);
  }
  if (closed < 0) throw systemError(closed, 'cp');
  return true;
}

export const isSameFile = (a: Stat, b: Stat): boolean => a.ino === b.ino && a.dev === b.dev;
