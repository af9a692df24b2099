import { O_RDWR, TIOCGWINSZ } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { isBytes } from '../../paths/is-bytes.ts';
import { TerminalNode } from '../../tree/inode.ts';
import { Quota } from '../../tree/quota.ts';
import type { Terminal } from '../../tree/terminal.ts';
import { Volume } from '../../tree/volume.ts';
import { Description } from '../description.ts';
import type { Task } from '../task.ts';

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
