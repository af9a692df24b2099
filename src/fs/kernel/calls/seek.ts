import { SEEK_CUR, SEEK_DATA, SEEK_END, SEEK_HOLE, SEEK_SET } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { FileNode, TerminalNode } from '../../tree/inode.ts';
import { MAX_FILE_BYTES } from '../../tree/limits.ts';
import type { Description } from '../description.ts';
import type { Task } from '../task.ts';

export function lseek(task: Task, fd: number, offset: number, whence = SEEK_SET): number {
  const description = task.opened(fd);
  if (!description) return -Errno.EBADF;
  if (description.node instanceof TerminalNode) return -Errno.ESPIPE;
  if (!Number.isInteger(offset)) return -Errno.EINVAL;
  const position = destination(description, offset, whence);
  if (position >= 0) description.position = position;
  return position;
}

function destination({ node, position }: Description, offset: number, whence: number): number {
  if (whence === SEEK_SET) return checked(offset);
  if (whence === SEEK_CUR) return checked(position + offset);
  if (!(node instanceof FileNode)) return -Errno.EINVAL;
  if (whence === SEEK_END) return checked(node.size + offset);
  if (whence !== SEEK_DATA && whence !== SEEK_HOLE) return -Errno.EINVAL;

  if (offset < 0 || offset >= node.size) return -Errno.ENXIO;
  if (whence === SEEK_HOLE) return node.contents.nextHole(offset);
  const data = node.contents.nextData(offset);
  return data < node.size ? data : -Errno.ENXIO;
}

function checked(position: number): number {
  return position < 0 || position > MAX_FILE_BYTES ? -Errno.EINVAL : position;
}
