import { AT_FDCWD, MS_RDONLY, MS_REMOUNT } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import type { Path } from '../../paths/path.ts';
import { DirectoryNode, type Inode } from '../../tree/inode.ts';
import { topOf } from '../../tree/links.ts';
import type { Volume } from '../../tree/volume.ts';
import { resolve } from '../resolve.ts';
import type { Task } from '../task.ts';

/** Caps on one mount, within the limits of the whole file system. Past either: `ENOSPC`. */
export interface MountSize {
  /** Bytes of file contents, holes aside. */
  readonly maxBytes?: number;
  /** Files, directories and links, the mount's own root among them. */
  readonly maxInodes?: number;
}

export function mount(task: Task, target: Path, flags = 0, size: MountSize = {}): number {
  const directory = resolve(task, AT_FDCWD, target);
  if (typeof directory === 'number') return directory;
  if (flags & ~(MS_RDONLY | MS_REMOUNT)) return -Errno.EINVAL;
  if (typeof size !== 'object' || size === null) return -Errno.EFAULT;
  if (!isCap(size.maxBytes, 0) || !isCap(size.maxInodes, 1)) return -Errno.EINVAL;
  const readOnly = (flags & MS_RDONLY) !== 0;
  if (flags & MS_REMOUNT) return remount(directory, readOnly, size);

  const { tree } = task;
  if (!(directory instanceof DirectoryNode)) return -Errno.ENOTDIR;
  if (directory.isRemoved) return -Errno.ENOENT;
  // Linux would mount it, but no absolute path would ever reach it.
  if (directory === tree.root) return -Errno.EBUSY;
  if (!tree.quota.hasFreeInode) return -Errno.ENOSPC;
  return configure(tree.mountEmpty(topOf(directory)), readOnly, size);
}

function isCap(value: number | undefined, least: number): boolean {
  return value === undefined || (Number.isSafeInteger(value) && value >= least);
}

function remount(directory: Inode, readOnly: boolean, size: MountSize): number {
  const { volume } = directory;
  if (directory !== volume.root) return -Errno.EINVAL;
  if (readOnly && volume.writers + volume.orphans > 0) return -Errno.EBUSY;
  const { maxBytes = Infinity, maxInodes = Infinity } = size;
  if (maxBytes < volume.quota.bytes || maxInodes < volume.quota.inodes) return -Errno.EINVAL;
  return configure(volume, readOnly, size);
}

function configure(volume: Volume, readOnly: boolean, size: MountSize): number {
  const { quota } = volume;
  volume.readOnly = readOnly;
  quota.maxBytes = size.maxBytes ?? quota.maxBytes;
  quota.maxInodes = size.maxInodes ?? quota.maxInodes;
  return 0;
}

export function umount(task: Task, target: Path): number {
  const directory = resolve(task, AT_FDCWD, target);
  if (typeof directory === 'number') return directory;
  if (!(directory instanceof DirectoryNode)) return -Errno.EINVAL;
  const top = topOf(directory);
  const { root, mountPoint, holds, quota } = top.volume;
  if (top !== root) return -Errno.EINVAL;
  if (!mountPoint || holds > 0) return -Errno.EBUSY;
  quota.charge(-quota.bytes, -quota.inodes);
  mountPoint.mounted = undefined;
  mountPoint.release();
  return 0;
}
