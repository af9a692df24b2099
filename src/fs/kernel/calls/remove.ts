import { AT_REMOVEDIR } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import type { Path } from '../../paths/path.ts';
import { DirectoryNode, type Inode } from '../../tree/inode.ts';
import { dropLink } from '../../tree/links.ts';
import type { PathWalk } from '../path-walk.ts';
import { checkChangeable, resolveParent } from '../resolve.ts';
import type { Task } from '../task.ts';

export function unlinkat(task: Task, dirfd: number, path: Path, flags = 0): number {
  if (flags & ~AT_REMOVEDIR) return -Errno.EINVAL;
  const walk = resolveParent(task, dirfd, path);
  if (typeof walk === 'number') return walk;
  const { directory, name } = walk;
  const isDirectory = -Errno[task.tree.platform.unlinkingDirectory];

  if (!walk.endsInName) {
    if (!flags) return isDirectory;
    if (name === '') return -Errno.EBUSY;
    return name === '.' ? -Errno.EINVAL : -Errno.ENOTEMPTY;
  }
  if (directory.volume.readOnly) return -Errno.EROFS;
  const node = walk.entry() ?? -Errno.ENOENT;
  if (typeof node === 'number') return node;
  const failure = flags ? checkRmdir(walk, node) : checkUnlink(walk, node, isDirectory);
  if (failure) return failure;

  const now = task.tree.now();
  directory.entries.remove(name);
  task.tree.markEntriesChanged(directory, now);
  dropLink(node, now);
  return 0;
}

function checkUnlink(walk: PathWalk, node: Inode, isDirectory: number): number {
  if (walk.hasTrailingSlash) return node instanceof DirectoryNode ? isDirectory : -Errno.ENOTDIR;
  return checkChangeable(walk.directory) || (node instanceof DirectoryNode ? isDirectory : 0);
}

function checkRmdir(walk: PathWalk, node: Inode): number {
  const failure = checkChangeable(walk.directory);
  if (failure) return failure;
  return node instanceof DirectoryNode ? checkRemovable(node) : -Errno.ENOTDIR;
}

export function checkRemovable(directory: DirectoryNode): number {
  if (directory.mounted) return -Errno.EBUSY;
  return directory.entries.size > 0 ? -Errno.ENOTEMPTY : 0;
}
