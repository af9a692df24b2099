import { R_OK, S_IFMT, W_OK, X_OK } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { kindOfMode, PERMISSION_BITS, type NewTime, type Stat } from '../../abi/stat.ts';
import type { Path } from '../../paths/path.ts';
import { clampTime } from '../../tree/clock.ts';
import { BLOCK_BYTES } from '../../tree/contents.ts';
import { SymlinkNode, type Inode } from '../../tree/inode.ts';
import { resolve } from '../resolve.ts';
import type { Task } from '../task.ts';

export function fstat(task: Task, fd: number, stat: Stat): number {
  return fillStat(task.located(fd)?.node ?? -Errno.EBADF, stat);
}

export function fstatat(task: Task, dirfd: number, path: Path, stat: Stat, flags = 0): number {
  return fillStat(resolve(task, dirfd, path, flags), stat);
}

export function fillStat(node: Inode | number, stat: Stat): number {
  if (typeof node === 'number') return node;
  if (typeof stat !== 'object' || stat === null) return -Errno.EFAULT;
  stat.kind = kindOfMode(node.mode);
  stat.dev = node.volume.device;
  stat.ino = node.ino;
  stat.mode = node.mode;
  stat.nlink = node.nlink;
  stat.size = node.size;
  stat.blocks = Math.ceil(node.storedBytes / BLOCK_BYTES) * (BLOCK_BYTES / 512);
  stat.atimeNs = node.atime;
  stat.mtimeNs = node.mtime;
  stat.ctimeNs = node.ctime;
  stat.birthtimeNs = node.birthtime;
  return 0;
}

export function faccessat(task: Task, dirfd: number, path: Path, access = 0, flags = 0): number {
  if (access & ~(R_OK | W_OK | X_OK)) return -Errno.EINVAL;
  const node = resolve(task, dirfd, path, flags);
  if (typeof node === 'number') return node;
  if (access & W_OK && node.volume.readOnly) return -Errno.EROFS;
  return node.permits(access) ? 0 : -Errno.EACCES;
}

export function fchmod(task: Task, fd: number, mode: number): number {
  return setMode(task, task.opened(fd)?.node ?? -Errno.EBADF, mode);
}

export function fchmodat(task: Task, dirfd: number, path: Path, mode: number, flags = 0): number {
  return setMode(task, resolve(task, dirfd, path, flags), mode);
}

function setMode(task: Task, node: Inode | number, mode: number): number {
  if (typeof node === 'number') return node;
  if (!Number.isInteger(mode)) return -Errno.EINVAL;
  if (node.volume.readOnly) return -Errno.EROFS;
  if (node instanceof SymlinkNode) return -Errno.EOPNOTSUPP;
  node.ctime = task.tree.now();
  node.mode = (node.mode & S_IFMT) | (mode & PERMISSION_BITS);
  return 0;
}

export function futimens(task: Task, fd: number, atime: NewTime, mtime: NewTime): number {
  return setTimes(task, task.opened(fd)?.node ?? -Errno.EBADF, atime, mtime);
}

export function utimensat(
  task: Task,
  dirfd: number,
  path: Path,
  atime: NewTime,
  mtime: NewTime,
  flags = 0,
): number {
  return setTimes(task, resolve(task, dirfd, path, flags), atime, mtime);
}

function setTimes(task: Task, node: Inode | number, atime: NewTime, mtime: NewTime): number {
  // Linux returns before it looks at the path or the descriptor.
  if (atime === 'omit' && mtime === 'omit') return 0;
  if (typeof node === 'number') return node;
  if (!isNewTime(atime) || !isNewTime(mtime)) return -Errno.EINVAL;
  if (node.volume.readOnly) return -Errno.EROFS;
  const now = task.tree.now();
  if (atime !== 'omit') node.atime = atime === 'now' ? now : clampTime(atime);
  if (mtime !== 'omit') node.mtime = mtime === 'now' ? now : clampTime(mtime);
  node.ctime = now;
  return 0;
}

function isNewTime(time: NewTime): boolean {
  return typeof time === 'bigint' || time === 'now' || time === 'omit';
}
