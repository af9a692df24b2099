import { recordLengthFor, writeRecord } from '../../abi/dirent.ts';
import { Errno } from '../../abi/errno.ts';
import { isBytes, type ByteString } from '../../paths/byte-string.ts';
import { FIRST_COOKIE } from '../../tree/entries.ts';
import { END_COOKIE, type HashedEntry } from '../../tree/hash-order.ts';
import { DirectoryNode, type Inode } from '../../tree/inode.ts';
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
  /** Writes a record and moves to `cookie`, unless there is no room for it. */
  const put = (name: ByteString, { ino, mode }: Inode, cookie: number): boolean => {
    if (written + recordLengthFor(name) > buffer.length) return false;
    const shownMode = platform.entryTypes === 'known' ? mode : 0;
    written = writeRecord(buffer, written, name, { ino, mode: shownMode }, cookie);
    description.position = cookie;
    return true;
  };

  while (description.position < FIRST_COOKIE) {
    const name = DOTS[description.position];
    const node = name === '.' ? directory : directory.parent;
    if (!put(name, node, description.position + 1)) return written || -Errno.EINVAL;
  }

  if (platform.order === 'hash') {
    const order = entries.inHashOrder(task.tree.settings.seed);
    let last: HashedEntry | undefined;
    const putLast = (cookie: number): boolean =>
      !last || put(last.entry.name, last.entry.node!, cookie);
    for (const next of order.from(description.position)) {
      if (!next.entry.node) continue;
      if (last && !putLast(last.hash + 1)) return written || -Errno.EINVAL;
      last = next;
    }
    // As on ext4, a reader that has come to the end stays there, whatever is added.
    if (!putLast(END_COOKIE)) return written || -Errno.EINVAL;
    description.position = END_COOKIE;
    return written;
  }

  const byIndex = platform.cookies === 'index';
  const slots = byIndex ? entries.compact() : entries.slots;
  let slot = byIndex ? description.position - FIRST_COOKIE : entries.slotOf(description.position);
  for (; slot < slots.length && slots[slot].cookie < horizon; slot++) {
    const { name, node, cookie } = slots[slot];
    const next = (byIndex ? FIRST_COOKIE + slot : cookie) + 1;
    if (node && !put(name, node, next)) return written || -Errno.EINVAL;
  }
  return written;
}
