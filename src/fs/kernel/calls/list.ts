import { recordLengthFor, writeRecord } from '../../abi/dirent.ts';
import { Errno } from '../../abi/errno.ts';
import { isBytes } from '../../paths/is-bytes.ts';
import { FIRST_COOKIE } from '../../tree/entries.ts';
import { DirectoryNode } from '../../tree/inode.ts';
import type { Task } from '../task.ts';

const DOTS = ['.', '..'];

export function getdents64(task: Task, fd: number, buffer: Uint8Array): number {
  const description = task.opened(fd);
  if (!description) return -Errno.EBADF;
  if (!isBytes(buffer)) return -Errno.EFAULT;
  const directory = description.node;
  if (!(directory instanceof DirectoryNode)) return -Errno.ENOTDIR;
  const { platform } = task.tree;
  if (directory.isRemoved) return platform.readingRemovedDirectory === 'end' ? 0 : -Errno.ENOENT;
  directory.markRead(task.tree.now());

  const { entries } = directory;
  // Leaving out what is made after the first read is what ends a reader that keeps creating.
  if (description.position === 0) description.horizon = undefined;
  const horizon = (description.horizon ??= entries.nextCookie);

  let written = 0;
  while (description.position < FIRST_COOKIE) {
    const name = DOTS[description.position];
    if (written + recordLengthFor(name) > buffer.length) return written || -Errno.EINVAL;
    const node = name === '.' ? directory : directory.parent;
    written = writeRecord(buffer, written, name, node, ++description.position);
  }

  const byIndex = platform.cookies === 'index';
  const slots = byIndex ? entries.compact() : entries.slots;
  let slot = byIndex ? description.position - FIRST_COOKIE : entries.slotOf(description.position);
  for (; slot < slots.length && slots[slot].cookie < horizon; slot++) {
    const { name, node, cookie } = slots[slot];
    if (!node) continue;
    if (written + recordLengthFor(name) > buffer.length) return written || -Errno.EINVAL;
    description.position = (byIndex ? FIRST_COOKIE + slot : cookie) + 1;
    written = writeRecord(buffer, written, name, node, description.position);
  }
  return written;
}
