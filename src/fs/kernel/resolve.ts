import * as flag from '../abi/constants.ts';
import { Errno } from '../abi/errno.ts';
import type { ByteString } from '../paths/byte-string.ts';
import { encodePath, type Path } from '../paths/path.ts';
import { DirectoryNode, type Inode } from '../tree/inode.ts';
import { PathWalk } from './path-walk.ts';
import type { Task } from './task.ts';

// Throughout the kernel, a negative number in place of a result is an errno. Where several apply,
// checks are made in Linux's order, which the comparison with the real kernel holds us to.

/** Takes in a path argument. */
export function readPath(task: Task, path: Path): ByteString | number {
  const bytes = encodePath(path);
  if (bytes === undefined) return -Errno.EFAULT;
  if (bytes === '') return -Errno.ENOENT;
  if (bytes.length >= task.tree.platform.maxPathBytes) return -Errno.ENAMETOOLONG;
  // C would stop at the NUL, and so act on another file than the one meant.
  return bytes.includes('\0') ? -Errno.EINVAL : bytes;
}

/** Walks a path up to its last component. */
export function resolveParent(task: Task, dirfd: number, path: Path): PathWalk | number {
  const bytes = readPath(task, path);
  if (typeof bytes === 'number') return bytes;
  if (task.hasEnded) return -Errno.EBADF;

  const description = dirfd === flag.AT_FDCWD ? undefined : task.located(dirfd);
  let start = task.cwd;
  if (dirfd !== flag.AT_FDCWD && bytes[0] !== '/') {
    if (!description) return -Errno.EBADF;
    if (!(description.node instanceof DirectoryNode)) return -Errno.ENOTDIR;
    start = description.node;
  }
  const isConfined = description !== undefined && (description.flags & flag.O_CONFINED) !== 0;
  const walk = new PathWalk(task.tree, start, isConfined);
  return walk.advance(bytes) || walk;
}

/** Finds an existing inode, obeying `AT_SYMLINK_NOFOLLOW` and `AT_EMPTY_PATH`. */
export function resolve(task: Task, dirfd: number, path: Path, flags = 0): Inode | number {
  if (flags & ~(flag.AT_SYMLINK_NOFOLLOW | flag.AT_EMPTY_PATH)) return -Errno.EINVAL;
  if (flags & flag.AT_EMPTY_PATH && encodePath(path) === '' && !task.hasEnded) {
    return dirfd === flag.AT_FDCWD ? task.cwd : (task.located(dirfd)?.node ?? -Errno.EBADF);
  }
  const walk = resolveParent(task, dirfd, path);
  return typeof walk === 'number' ? walk : walk.existing(!(flags & flag.AT_SYMLINK_NOFOLLOW));
}

/** Whether names may be added to a directory or removed from it: 0 or a negative errno. */
export function checkChangeable(directory: DirectoryNode): number {
  if (directory.volume.readOnly) return -Errno.EROFS;
  return directory.permits(flag.W_OK | flag.X_OK) ? 0 : -Errno.EACCES;
}

export function checkSpace(directory: DirectoryNode, bytes = 0): number {
  const { quota } = directory.volume;
  return quota.hasFreeInode && (bytes === 0 || bytes <= quota.freeBytes) ? 0 : -Errno.ENOSPC;
}
