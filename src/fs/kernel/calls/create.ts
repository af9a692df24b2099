import { AT_EMPTY_PATH, AT_SYMLINK_FOLLOW, AT_SYMLINK_NOFOLLOW } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { detached } from '../../paths/byte-string.ts';
import type { Path } from '../../paths/path.ts';
import { DirectoryNode, SymlinkNode, type Inode } from '../../tree/inode.ts';
import { MAX_HARD_LINKS } from '../../tree/limits.ts';
import { attach } from '../../tree/links.ts';
import type { PathWalk } from '../path-walk.ts';
import { checkChangeable, checkSpace, readPath, resolve, resolveParent } from '../resolve.ts';
import type { Task } from '../task.ts';

/** `mkdir` takes the sticky bit, but not set-user-ID or set-group-ID. */
const DIRECTORY_BITS = 0o1777;

export function mkdirat(task: Task, dirfd: number, path: Path, mode = 0o777): number {
  const walk = resolveVacancy(task, dirfd, path, true);
  if (typeof walk === 'number') return walk;
  const failure = checkChangeable(walk.directory) || checkSpace(walk.directory);
  if (failure) return failure;
  const { tree } = task;
  const now = tree.now();
  const permissions = mode & ~task.umask & DIRECTORY_BITS;
  const directory = new DirectoryNode(
    walk.directory.volume,
    tree.newIno(task.pid),
    permissions,
    now,
  );
  return addName(task, walk, directory, now);
}

export function symlinkat(task: Task, target: Path, dirfd: number, path: Path): number {
  const bytes = readPath(task, target);
  if (typeof bytes === 'number') return bytes;
  const walk = resolveVacancy(task, dirfd, path, false);
  if (typeof walk === 'number') return walk;
  const { directory } = walk;
  const failure = checkChangeable(directory) || checkSpace(directory, SymlinkNode.spaceFor(bytes));
  if (failure) return failure;
  const now = task.tree.now();
  return addName(
    task,
    walk,
    new SymlinkNode(directory.volume, task.tree.newIno(task.pid), bytes, now),
    now,
  );
}

export function linkat(
  task: Task,
  oldDirfd: number,
  oldPath: Path,
  newDirfd: number,
  newPath: Path,
  flags = 0,
): number {
  if (flags & ~(AT_SYMLINK_FOLLOW | AT_EMPTY_PATH)) return -Errno.EINVAL;
  const lookup = (flags & AT_EMPTY_PATH) | (flags & AT_SYMLINK_FOLLOW ? 0 : AT_SYMLINK_NOFOLLOW);
  const node = resolve(task, oldDirfd, oldPath, lookup);
  if (typeof node === 'number') return node;
  const walk = resolveVacancy(task, newDirfd, newPath, false);
  if (typeof walk === 'number') return walk;
  if (node.volume !== walk.directory.volume) return -Errno.EXDEV;
  const failure = checkChangeable(walk.directory);
  if (failure) return failure;
  if (node instanceof DirectoryNode) return -Errno.EPERM;
  if (node.nlink === 0) return -Errno.ENOENT;
  if (node.nlink >= MAX_HARD_LINKS) return -Errno.EMLINK;
  return checkSpace(walk.directory) || addName(task, walk, node, task.tree.now());
}

/** Enters `node` under the walk's last component, and returns 0. */
export function addName(
  { tree }: Task,
  { directory, name }: PathWalk,
  node: Inode,
  now: bigint,
): number {
  attach(directory, detached(name), node);
  node.ctime = now;
  tree.markEntriesChanged(directory, now);
  return 0;
}

/** Walks to a name that must not exist yet. */
function resolveVacancy(
  task: Task,
  dirfd: number,
  path: Path,
  forDirectory: boolean,
): PathWalk | number {
  const walk = resolveParent(task, dirfd, path);
  if (typeof walk === 'number') return walk;
  if (!walk.endsInName) return -Errno.EEXIST;
  const existing = walk.entry();
  if (existing !== undefined) return typeof existing === 'number' ? existing : -Errno.EEXIST;
  if (walk.hasTrailingSlash && !forDirectory) return -Errno.ENOENT;
  return walk.directory.volume.readOnly ? -Errno.EROFS : walk;
}

export function umask(task: Task, mask: number): number {
  const previous = task.umask;
  task.umask = mask & 0o777;
  return previous;
}
