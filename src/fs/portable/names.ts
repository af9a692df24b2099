import * as flag from '../abi/constants.ts';
import { Errno } from '../abi/errno.ts';
import { decodeName } from '../paths/byte-string.ts';
import type { Path } from '../paths/path.ts';
import { Handle } from './caller.ts';
import type { FollowOptions } from './files/open-options.ts';
import { FsError, interpret } from './fs-error.ts';

// The operations of Dir that take more than one call, or more than passing on its errno.

/** Unless `mustList`, a directory that may not be read is still opened, for paths to start from. */
export function openDirectory(
  { caller, fd }: Pick<Handle, 'caller' | 'fd'>,
  path: Path,
  { noFollow }: FollowOptions,
  mustList: boolean,
  shownAs: Path = path,
): Handle {
  const flags = flag.O_DIRECTORY | (noFollow ? flag.O_NOFOLLOW : 0);
  let opened = caller.attempt('openat', fd, path, flags | flag.O_RDONLY);
  if (!opened.ok && opened.errno === 'EACCES' && !mustList) {
    opened = caller.attempt('openat', fd, path, flags | flag.O_PATH);
  }
  if (opened.ok) return new Handle(caller, opened.value, shownAs);
  throw interpret('openat', opened, shownAs);
}

export function deleteFile({ caller, fd }: Handle, path: Path): void {
  const result = caller.attempt('unlinkat', fd, path);
  if (result.ok) return;
  // FreeBSD's EPERM means either a directory or a real lack of permission.
  const stat =
    result.errno === 'EPERM' && caller.attempt('fstatat', fd, path, flag.AT_SYMLINK_NOFOLLOW);
  if (stat && stat.ok && stat.value.kind === 'directory') {
    throw new FsError({ code: 'IsDir', number: result.number, call: 'unlinkat', path });
  }
  throw interpret('unlinkat', result, path);
}

/** Renames or links. */
export function giveNewName(
  call: 'renameat' | 'linkat',
  [from, path]: readonly [Handle, Path],
  [to, newPath]: readonly [Handle, Path],
  flags?: number,
): void {
  if (from.caller !== to.caller) {
    throw new TypeError('Both directories must be open in the same process of one file system.');
  }
  const result = from.caller.attempt(call, from.fd, path, to.fd, newPath, flags);
  if (!result.ok) throw interpret(call, result, path, newPath);
}

/** Gives a path as text, or exactly in the caller's buffer. */
export function readPath(
  call: 'readlinkat' | 'realpathat',
  { caller, fd }: Handle,
  path: Path,
  buffer: Uint8Array | undefined,
): string | Uint8Array {
  const bytes = caller.must(path, call, fd, path);
  if (!buffer) return decodeName(bytes);
  if (bytes.length > buffer.length) {
    const reason = `The result needs ${bytes.length} bytes, and the buffer has ${buffer.length}`;
    throw new FsError({ code: 'NameTooLong', number: Errno.ENAMETOOLONG, call, path, reason });
  }
  buffer.set(bytes);
  return buffer.subarray(0, bytes.length);
}
