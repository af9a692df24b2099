// The parts of C++'s std::filesystem that Node's native `rm` and `cp` use, as libstdc++ has them on Linux.

import type { DirentName } from '../../../fs/abi/dirent.ts';
import * as linux from '../../../fs/index.ts';
import type { Call } from '../runtime/call.ts';
import { attempt, systemError } from '../runtime/errors.ts';
import { isSameFile, must } from '../runtime/libuv.ts';
import { parentOf, pathText, type FilePath } from '../runtime/paths.ts';
import { DirectoryStream, DT_UNKNOWN, exactName } from './listing.ts';
import { copyBytes } from './whole-files.ts';

const { AT_FDCWD, AT_REMOVEDIR, Errno, O_CREAT, O_EXCL, O_NOFOLLOW, O_TRUNC, O_WRONLY } = linux;

/** How Node's C++ reports a failure. Unlike libuv's, its errno is positive. */
export function nativeError(errno: number, syscall: string, path: FilePath, text?: string): Error {
  const code = (errno > 0 && linux.errnoName(errno)) || '';
  const error = new Error(
    `${code}, ${text ?? linux.errnoMessage(code || 'EIO')} '${pathText(path)}'`,
  );
  return Object.assign(error, { errno, code, path: pathText(path), syscall });
}

/** Nothing if it is not there. Any other failure is thrown. */
export function status({ uv }: Call, path: FilePath): linux.Stat | undefined {
  return uv.find(path, 'stat', [Errno.ENOENT, Errno.ENOTDIR]);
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
    new DirectoryStream(raw, name, ['rm', path], { dirfd, flags: O_NOFOLLOW });

  function removeEntry(dirfd: number, entry: DirentName): void {
    const name = exactName(entry);
    if (entry.type !== linux.DT_DIR) {
      const result = raw.unlinkat(dirfd, name);
      if (result === 0) return;
      if (entry.type !== DT_UNKNOWN || result !== -Errno.EISDIR) throw systemError(result, 'rm');
    }
    // A directory is removed only once it has been opened again and found empty.
    for (let wasEmpty = false; !wasEmpty;) {
      open(dirfd, name).closeAfter((stream) => {
        wasEmpty = !removeEntries(stream);
        if (wasEmpty) must(() => raw.unlinkat(dirfd, name, AT_REMOVEDIR), 'rm');
      });
    }
  }

  /** Says whether there were any. */
  function removeEntries(stream: DirectoryStream): boolean {
    let hadAny = false;
    for (const entry of stream) {
      removeEntry(stream.fd, entry);
      hadAny = true;
    }
    return hadAny;
  }

  let top: DirectoryStream | undefined;
  const failure = attempt(() => (top = open(AT_FDCWD, path)));
  if (failure && !['ENOTDIR', 'ELOOP'].includes(failure.code)) throw failure;
  top?.closeAfter(removeEntries);
  remove(call, path);
}

/** Says whether it is new. */
export function createDirectory(call: Call, path: FilePath): boolean {
  const result = call.raw.mkdirat(AT_FDCWD, path, 0o777);
  if (result === -Errno.EEXIST && status(call, path)?.kind === 'directory') return false;
  if (result < 0) throw systemError(result, 'mkdir', path);
  return true;
}

export function createDirectories(call: Call, path: string): void {
  const missing = [];
  let found;
  // A relative path's walk ends before the working directory.
  for (let at = path; at !== '.' && !(found = status(call, at)); at = parentOf(at))
    missing.unshift(at);
  if (found && found.kind !== 'directory') throw systemError(-Errno.ENOTDIR, 'mkdir', path);
  for (const directory of missing) createDirectory(call, directory);
}

type IfExisting = 'overwrite' | 'skip' | 'fail';

/** Writes in place, and unlike libuv leaves a partial file if it fails. Says whether it copied. */
export function copyFile(call: Call, from: FilePath, to: FilePath, existing: IfExisting): boolean {
  const { raw, uv } = call;
  const target = status(call, to);
  const source = uv.stat(from, 'stat');
  if (source.kind !== 'file' || (target && target.kind !== 'file'))
    throw systemError(-Errno.EINVAL, 'cp');
  if (target && (existing === 'fail' || isSameFile(source, target)))
    throw systemError(-Errno.EEXIST, 'cp');
  if (target && existing === 'skip') return false;
  const input = uv.open(from, linux.O_RDONLY, 0);
  let output = -1;
  let closed = 0;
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
