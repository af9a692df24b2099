import * as flag from '../../abi/constants.ts';
import { O_RDWR, TIOCGWINSZ } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { isBytes } from '../../paths/byte-string.ts';
import { TerminalNode, type Terminal } from '../../tree/inode.ts';
import { Quota, Volume } from '../../tree/volume.ts';
import { Description, type Task } from '../task.ts';

const CHANGEABLE = flag.O_APPEND | flag.O_NONBLOCK;

export function isLockCommand(command: number): boolean {
  return command === flag.F_GETLK || command === flag.F_SETLK || command === flag.F_SETLKW;
}

export function fcntl(task: Task, fd: number, command: number, argument = 0): number {
  const description = command === flag.F_GETFL ? task.located(fd) : task.opened(fd);
  if (!description) return -Errno.EBADF;
  if (command === flag.F_GETFL) return description.flags & ~(1 << 31);
  if (isLockCommand(command)) return lockForProcess(task, description, command, argument);
  if (command !== flag.F_SETFL) return -Errno.EINVAL;
  description.flags = (description.flags & ~CHANGEABLE) | (argument & CHANGEABLE);
  return 0;
}

function lockForProcess(task: Task, file: Description, command: number, type: number): number {
  const { locks } = task.tree;
  if (type === flag.F_UNLCK && command !== flag.F_GETLK) {
    locks.release(file.node, task);
    return 0;
  }
  if (type !== flag.F_RDLCK && type !== flag.F_WRLCK) return -Errno.EINVAL;
  const lock = { call: 'fcntl', owner: task, isShared: type === flag.F_RDLCK } as const;
  const conflict = locks.conflict(file.node, lock);
  if (command === flag.F_GETLK) {
    if (!conflict) return flag.F_UNLCK;
    return conflict.isShared ? flag.F_RDLCK : flag.F_WRLCK;
  }
  if (!(lock.isShared ? file.canRead : file.canWrite)) return -Errno.EBADF;
  if (conflict) return command === flag.F_SETLKW ? -Errno.EDEADLK : -Errno.EAGAIN;
  locks.take(file.node, lock);
  return 0;
}

export function flock(task: Task, fd: number, operation: number): number {
  const type = operation & ~flag.LOCK_NB;
  if (type !== flag.LOCK_SH && type !== flag.LOCK_EX && type !== flag.LOCK_UN) return -Errno.EINVAL;
  const file = task.opened(fd);
  if (!file) return -Errno.EBADF;
  const { locks } = task.tree;
  if (type === flag.LOCK_UN) {
    locks.release(file.node, file);
    return 0;
  }
  if (!file.canRead && !file.canWrite) return -Errno.EBADF;
  const lock = { call: 'flock', owner: file, isShared: type === flag.LOCK_SH } as const;
  if (!locks.conflict(file.node, lock)) {
    locks.take(file.node, lock);
    return 0;
  }
  // Linux gives up a shared lock before it tries for the exclusive one.
  locks.release(file.node, file);
  return operation & flag.LOCK_NB ? -Errno.EAGAIN : -Errno.EDEADLK;
}

export const WINSIZE_BYTES = 8;

/** Not a system call: a process is handed its terminal from outside. */
export function openTerminal(task: Task, terminal: Terminal): number {
  if (task.hasEnded) return -Errno.EBADF;
  if (!task.hasFreeDescriptor) return -Errno.EMFILE;
  const devices = new Volume(0, new Quota(0, 0));
  const node = new TerminalNode(devices, terminal, task.tree.now());
  return task.install(new Description(node, O_RDWR));
}

export function ioctl(task: Task, fd: number, request: number, buffer: Uint8Array): number {
  const node = task.opened(fd)?.node;
  if (!node) return -Errno.EBADF;
  if (!(node instanceof TerminalNode) || request !== TIOCGWINSZ) return -Errno.ENOTTY;
  if (!isBytes(buffer) || buffer.length < WINSIZE_BYTES) return -Errno.EFAULT;
  const { rows, columns } = node.terminal;
  buffer.set([rows, rows >> 8, columns, columns >> 8, 0, 0, 0, 0]);
  return 0;
}
