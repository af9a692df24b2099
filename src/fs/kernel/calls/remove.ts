import { AT_REMOVEDIR, RENAME_NOREPLACE, W_OK } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { detached } from '../../paths/byte-string.ts';
import type { Path } from '../../paths/path.ts';
import { DirectoryNode, type Inode } from '../../tree/inode.ts';
import { adopt, dropLink } from '../../tree/links.ts';
import type { Tree } from '../../tree/tree.ts';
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

function checkRemovable(directory: DirectoryNode): number {
  if (directory.mounted) return -Errno.EBUSY;
  return directory.entries.size > 0 ? -Errno.ENOTEMPTY : 0;
}

export function renameat(
  task: Task,
  oldDirfd: number,
  oldPath: Path,
  newDirfd: number,
  newPath: Path,
  flags = 0,
): number {
  if (flags & ~RENAME_NOREPLACE) return -Errno.EINVAL;
  const from = resolveParent(task, oldDirfd, oldPath);
  if (typeof from === 'number') return from;
  const to = resolveParent(task, newDirfd, newPath);
  if (typeof to === 'number') return to;
  if (from.directory.volume !== to.directory.volume) return -Errno.EXDEV;
  if (!from.endsInName) return -Errno.EBUSY;
  if (!to.endsInName) return flags ? -Errno.EEXIST : -Errno.EBUSY;
  if (from.directory.volume.readOnly) return -Errno.EROFS;

  const moved = from.entry() ?? -Errno.ENOENT;
  if (typeof moved === 'number') return moved;
  const replaced = to.entry();
  if (typeof replaced === 'number') return replaced;
  if (replaced && flags) return -Errno.EEXIST;
  if (!(moved instanceof DirectoryNode) && (from.hasTrailingSlash || to.hasTrailingSlash)) {
    return -Errno.ENOTDIR;
  }
  if (contains(moved, to.directory)) return -Errno.EINVAL;
  if (contains(replaced, from.directory)) return -Errno.ENOTEMPTY;
  if (moved === replaced) return 0;

  const failure =
    checkChangeable(from.directory) ||
    checkChangeable(to.directory) ||
    checkMove(moved, replaced, to.directory);
  if (failure) return failure;
  move(from, to, moved, replaced, task.tree);
  return 0;
}

function contains(ancestor: Inode | undefined, directory: DirectoryNode): boolean {
  if (!(ancestor instanceof DirectoryNode)) return false;
  while (directory !== ancestor && directory.parent !== directory) directory = directory.parent;
  return directory === ancestor;
}

function checkMove(moved: Inode, replaced: Inode | undefined, newParent: DirectoryNode): number {
  if (!(moved instanceof DirectoryNode)) {
    return replaced instanceof DirectoryNode ? -Errno.EISDIR : 0;
  }
  if (replaced && !(replaced instanceof DirectoryNode)) return -Errno.ENOTDIR;
  // Its `..` entry has to be rewritten.
  if (moved.parent !== newParent && !moved.permits(W_OK)) return -Errno.EACCES;
  if (moved.mounted) return -Errno.EBUSY;
  return replaced ? checkRemovable(replaced) : 0;
}

function move(
  from: PathWalk,
  to: PathWalk,
  moved: Inode,
  replaced: Inode | undefined,
  tree: Tree,
): void {
  const now = tree.now();
  const name = detached(to.name);
  from.directory.entries.remove(from.name);
  if (replaced) {
    to.directory.entries.replace(name, moved);
    dropLink(replaced, now);
  } else to.directory.entries.add(name, moved);

  if (moved instanceof DirectoryNode) {
    from.directory.nlink--;
    adopt(to.directory, name, moved);
  }
  moved.ctime = now;
  tree.markEntriesChanged(from.directory, now);
  tree.markEntriesChanged(to.directory, now);
}
