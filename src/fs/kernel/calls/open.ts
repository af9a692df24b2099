import {
  O_ACCMODE,
  O_CONFINED,
  O_CREAT,
  O_DIRECTORY,
  O_EXCL,
  O_NOFOLLOW,
  O_PATH,
  O_RDONLY,
  O_TRUNC,
  O_WRONLY,
  R_OK,
  W_OK,
} from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { PERMISSION_BITS } from '../../abi/stat.ts';
import type { Path } from '../../paths/path.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../../tree/inode.ts';
import type { Found, PathWalk } from '../path-walk.ts';
import { checkChangeable, checkSpace, resolveParent } from '../resolve.ts';
import { Description, type Task } from '../task.ts';
import { addName } from './create.ts';

const KEPT_WITH_O_PATH = O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CONFINED;
const ONLY_WHILE_OPENING = O_CREAT | O_EXCL | O_TRUNC;

export function openat(task: Task, dirfd: number, path: Path, flags: number, mode = 0o666): number {
  if (flags & O_PATH) flags &= KEPT_WITH_O_PATH;
  if (flags & O_CREAT && flags & O_DIRECTORY) return -Errno.EINVAL;
  if (!task.hasFreeDescriptor) return -Errno.EMFILE;
  const walk = resolveParent(task, dirfd, path);
  if (typeof walk === 'number') return walk;

  const found = flags & O_CREAT ? findOrVacancy(walk, flags) : walk.existing(!(flags & O_NOFOLLOW));
  if (typeof found === 'number') return found;
  const node = found ? openExisting(task, found, flags) : createFile(task, walk, mode);
  if (typeof node === 'number') return node;
  if (walk.isConfined) flags |= O_CONFINED;
  return task.install(new Description(node, flags & ~ONLY_WHILE_OPENING));
}

/** With `O_CREAT`, a dangling link is followed to the place where the file will be made. */
function findOrVacancy(walk: PathWalk, flags: number): Found {
  for (;;) {
    if (walk.endsInName && walk.hasTrailingSlash) return -Errno.EISDIR;
    const node = walk.step();
    if (node === undefined || typeof node === 'number') return node;
    if (flags & O_EXCL) return -Errno.EEXIST;
    if (node instanceof DirectoryNode) return -Errno.EISDIR;
    if (!(node instanceof SymlinkNode) || flags & O_NOFOLLOW) return node;
    const failure = walk.follow(node);
    if (failure) return failure;
  }
}

function createFile(task: Task, walk: PathWalk, mode: number): Inode | number {
  const { tree, umask } = task;
  const failure = checkChangeable(walk.directory) || checkSpace(walk.directory);
  if (failure) return failure;
  const now = tree.now();
  const permissions = mode & ~umask & PERMISSION_BITS;
  const file = new FileNode(walk.directory.volume, tree.newIno(task.pid), permissions, now);
  addName(task, walk, file, now);
  return file;
}

function openExisting({ tree }: Task, node: Inode, flags: number): Inode | number {
  if (flags & O_DIRECTORY && !(node instanceof DirectoryNode)) return -Errno.ENOTDIR;
  if (flags & O_PATH) return node;
  if (node instanceof SymlinkNode) return -Errno[tree.platform.openingSymlink];

  const reads = (flags & O_ACCMODE) !== O_WRONLY;
  const writes = (flags & O_ACCMODE) !== O_RDONLY || (flags & O_TRUNC) !== 0;
  if (writes && node instanceof DirectoryNode) return -Errno.EISDIR;
  if (writes && node.volume.readOnly) return -Errno.EROFS;
  if (!node.permits((reads ? R_OK : 0) | (writes ? W_OK : 0))) return -Errno.EACCES;
  if (flags & O_TRUNC && node instanceof FileNode) {
    node.edit(tree.now(), (contents) => contents.resize(0));
  }
  return node;
}

export function close(task: Task, fd: number): number {
  if (!task.located(fd)) return -Errno.EBADF;
  task.uninstall(fd);
  return 0;
}

export function dup(task: Task, fd: number): number {
  const description = task.located(fd);
  if (!description) return -Errno.EBADF;
  return task.hasFreeDescriptor ? task.install(description) : -Errno.EMFILE;
}
