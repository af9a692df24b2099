import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, X_OK } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { isBytes, writeByteString, type ByteString } from '../../paths/byte-string.ts';
import type { Path } from '../../paths/path.ts';
import { DirectoryNode, SymlinkNode, type Inode } from '../../tree/inode.ts';
import { pathOf } from '../../tree/links.ts';
import { resolve, resolveParent } from '../resolve.ts';
import type { Task } from '../task.ts';

export function readlinkat(task: Task, dirfd: number, path: Path, buffer: Uint8Array): number {
  if (!isBytes(buffer)) return -Errno.EFAULT;
  if (buffer.length === 0) return -Errno.EINVAL;
  const node = resolve(task, dirfd, path, AT_SYMLINK_NOFOLLOW);
  if (typeof node === 'number') return node;
  if (!(node instanceof SymlinkNode)) return -Errno.EINVAL;
  node.markRead(task.tree.now());
  return writeByteString(node.target.slice(0, buffer.length), buffer, 0);
}

export function realpathat(task: Task, dirfd: number, path: Path, buffer: Uint8Array): number {
  const walk = resolveParent(task, dirfd, path);
  if (typeof walk === 'number') return walk;
  const node = walk.existing(true);
  if (typeof node === 'number') return node;
  if (node instanceof DirectoryNode) return writePath(task, node, '', buffer);
  return writePath(task, walk.directory, walk.name, buffer);
}

export function getcwd(task: Task, buffer: Uint8Array): number {
  return task.hasEnded ? -Errno.ENOENT : writePath(task, task.cwd, '', buffer);
}

function writePath(
  task: Task,
  directory: DirectoryNode,
  name: ByteString,
  buffer: Uint8Array,
): number {
  if (!isBytes(buffer)) return -Errno.EFAULT;
  if (directory.isRemoved) return -Errno.ENOENT;
  const base = pathOf(directory);
  const path = name === '' || base === '/' ? base + name : `${base}/${name}`;
  if (path.length >= task.tree.platform.maxPathBytes) return -Errno.ENAMETOOLONG;
  return path.length > buffer.length ? -Errno.ERANGE : writeByteString(path, buffer, 0);
}

export function chdir(task: Task, path: Path): number {
  return enter(task, resolve(task, AT_FDCWD, path));
}

export function fchdir(task: Task, fd: number): number {
  return enter(task, task.located(fd)?.node ?? -Errno.EBADF);
}

function enter(task: Task, node: Inode | number): number {
  if (typeof node === 'number') return node;
  if (!(node instanceof DirectoryNode)) return -Errno.ENOTDIR;
  if (!node.permits(X_OK)) return -Errno.EACCES;
  task.changeDirectory(node);
  return 0;
}
