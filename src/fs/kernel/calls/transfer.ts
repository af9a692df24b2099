import {
  O_APPEND,
  O_DSYNC,
  SEEK_CUR,
  SEEK_DATA,
  SEEK_END,
  SEEK_HOLE,
  SEEK_SET,
} from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { isBytes } from '../../paths/byte-string.ts';
import { FileNode, TerminalNode } from '../../tree/inode.ts';
import { MAX_FILE_BYTES } from '../../tree/limits.ts';
import type { Description, Task } from '../task.ts';

function isOffset(value: number): boolean {
  return Number.isInteger(value) && value >= 0;
}

export function read(task: Task, fd: number, buffer: Uint8Array): number {
  return readAt(task, task.opened(fd), buffer, undefined);
}

export function pread(task: Task, fd: number, buffer: Uint8Array, offset: number): number {
  return isOffset(offset) ? readAt(task, task.opened(fd), buffer, offset) : -Errno.EINVAL;
}

export function write(task: Task, fd: number, data: Uint8Array): number {
  return writeAt(task, task.opened(fd), data, undefined);
}

export function pwrite(task: Task, fd: number, data: Uint8Array, offset: number): number {
  return isOffset(offset) ? writeAt(task, task.opened(fd), data, offset) : -Errno.EINVAL;
}

/** Without an offset, reads at the description's position and moves it. */
function readAt(
  task: Task,
  description: Description | undefined,
  buffer: Uint8Array,
  offset: number | undefined,
): number {
  if (!description?.canRead) return -Errno.EBADF;
  if (!isBytes(buffer)) return -Errno.EFAULT;
  const { node } = description;
  if (node instanceof TerminalNode) {
    return offset === undefined ? (node.terminal.read?.(buffer) ?? 0) : -Errno.ESPIPE;
  }
  if (!(node instanceof FileNode)) return -Errno.EISDIR;

  node.markRead(task.tree.now());
  const count = node.contents.read(buffer, offset ?? description.position);
  if (offset === undefined) description.position += count;
  return count;
}

/** Writes as much as fits, and fails only if that is nothing. */
function writeAt(
  task: Task,
  description: Description | undefined,
  data: Uint8Array,
  offset: number | undefined,
): number {
  if (!description?.canWrite) return -Errno.EBADF;
  if (!isBytes(data)) return -Errno.EFAULT;
  if (description.node instanceof TerminalNode) {
    if (offset !== undefined) return -Errno.ESPIPE;
    description.node.terminal.write?.(new Uint8Array(data));
    return data.length;
  }
  if (data.length === 0) return 0;

  const file = description.node as FileNode;
  // Linux appends even when `pwrite` names an offset.
  const start = description.flags & O_APPEND ? file.size : (offset ?? description.position);
  if (start >= MAX_FILE_BYTES) return -Errno.EFBIG;
  const wanted = Math.min(data.length, MAX_FILE_BYTES - start);
  const count = file.contents.fitting(start, wanted, file.volume.quota.freeBytes);
  if (count === 0) return -Errno.ENOSPC;

  const part = count < data.length ? data.subarray(0, count) : data;
  file.edit(task.tree.now(), (contents) => contents.write(part, start));
  if (description.flags & O_DSYNC) file.sync();
  if (offset === undefined) description.position = start + count;
  return count;
}

export function ftruncate(task: Task, fd: number, length: number): number {
  if (!isOffset(length)) return -Errno.EINVAL;
  const description = task.opened(fd);
  if (!description) return -Errno.EBADF;
  const { node } = description;
  if (!description.canWrite || !(node instanceof FileNode)) return -Errno.EINVAL;
  if (length > MAX_FILE_BYTES) return -Errno.EFBIG;
  node.edit(task.tree.now(), (contents) => contents.resize(length));
  return 0;
}

export function fallocate(task: Task, fd: number, offset: number, length: number): number {
  const description = task.opened(fd);
  if (!description) return -Errno.EBADF;
  if (!isOffset(offset) || !isOffset(length) || length === 0) return -Errno.EINVAL;
  if (!description.canWrite) return -Errno.EBADF;
  const { node } = description;
  if (!(node instanceof FileNode)) return -Errno.ENODEV;
  if (offset + length > MAX_FILE_BYTES) return -Errno.EFBIG;
  if (node.contents.fitting(offset, length, node.volume.quota.freeBytes) < length) {
    return -Errno.ENOSPC;
  }
  node.edit(task.tree.now(), (contents) => contents.reserve(offset, length));
  return 0;
}

export function fsync(task: Task, fd: number): number {
  const description = task.opened(fd);
  if (!description) return -Errno.EBADF;
  if (description.node instanceof TerminalNode) return -Errno.EINVAL;
  description.node.sync();
  return 0;
}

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
