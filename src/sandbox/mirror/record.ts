import { SEEK_CUR, SEEK_SET, type CallRecord, type FileSystem } from '../../fs/index.ts';
import { changeLimits, changesFiles, processCalls } from './changes.ts';
import type { Change, ChangeBudget, MirroredCall } from './changes.ts';

/**
 * Sends each change to `fs` as it is made, since a run that then loops for ever gets no other
 * chance. Calls that change no file wait for the next one that does.
 */
export function recordChanges(
  fs: FileSystem,
  budget: ChangeBudget,
  send: (change: Change) => void,
): void {
  let waiting: MirroredCall[] = [];

  function add(call: MirroredCall, isChange = false): void {
    waiting.push(call);
    if (!isChange && waiting.length < changeLimits.callsPerChange) return;
    const change: Change = { type: 'change', calls: waiting };
    waiting = [];
    budget.spendOn(change);
    send(change);
  }

  const lastIs = (call: string, pid: number): MirroredCall | undefined => {
    const last = waiting.at(-1);
    return last?.call === call && last.pid === pid ? last : undefined;
  };

  /** A run of reads and seeks on one descriptor comes down to a single seek. */
  function seek(pid: number, fd: number, offset: number, whence: number): void {
    const last = lastIs('lseek', pid);
    if (last?.args[0] !== fd)
      return add({ pid, call: 'lseek', args: [fd, offset, whence], result: 0 });
    if (whence === SEEK_SET) last.args = [fd, offset, whence];
    else last.args[1] = Number(last.args[1]) + offset;
  }

  /** What was only opened, read and closed need not be sent at all. */
  function close(pid: number, fd: number): void {
    const start = waiting.length - (lastIs('lseek', pid)?.args[0] === fd ? 2 : 1);
    const opened = waiting[start] as MirroredCall | undefined;
    if (opened?.call === 'openat' && opened.pid === pid && opened.result === fd)
      waiting.length = start;
    else add({ pid, call: 'close', args: [fd], result: 0 });
  }

  function onCall(record: CallRecord): void {
    const { pid, call, args, result } = record;
    const fd = Number(args[0]);
    if (result < 0) return;
    if (call === 'read') return seek(pid, fd, result, SEEK_CUR);
    if (call === 'lseek') return seek(pid, fd, result, SEEK_SET);
    if (call === 'close') return close(pid, fd);
    const isChange = changesFiles(record);
    if (!isChange && !processCalls.some((name) => name === call)) return;
    const sent = [...args];
    const isShortWrite = call.endsWith('write') && result < (args[1] as Uint8Array).length;
    if (isShortWrite) sent[1] = (args[1] as Uint8Array).slice(0, result);
    add({ pid, call, args: sent, result } as MirroredCall, isChange);
  }

  function watchProcess(process: FileSystem): FileSystem {
    const { pid, spawn, exit, openTerminal } = process;
    const wrappers: Partial<FileSystem> = {
      spawn() {
        const child = spawn.call(process);
        add({ pid, call: 'spawn', args: [child.pid], result: 0 });
        return watchProcess(child);
      },
      exit() {
        add({ pid, call: 'exit', args: [], result: 0 });
        exit.call(process);
      },
      openTerminal(terminal) {
        const file = openTerminal.call(process, terminal);
        add({ pid, call: 'openTerminal', args: [], result: file.fd });
        return file;
      },
    };
    for (const [name, value] of Object.entries(wrappers)) {
      Object.defineProperty(process, name, { value });
    }
    return process;
  }

  watchProcess(fs).trace(onCall, { allProcesses: true });
}

const FREE_MESSAGES = 500;
const MIN_WAIT_MILLISECONDS = 0.05;
const MAX_WAIT_MILLISECONDS = 50;
/** Waits are saved up to this, because the clock is coarse. */
const CLOCK_MILLISECONDS = 2;

/**
 * Slows a long burst of messages, whose queue would otherwise hold up the page's own work. A busy
 * worker can hear no reply and cannot sleep, so it goes by its own speed, and spins.
 */
export function paced<Message>(send: (message: Message) => void): (message: Message) => void {
  // Bound now, since a snippet may replace the clock.
  const now = performance.now.bind(performance);
  let count = 0;
  let owed = 0;
  return (message) => {
    const start = now();
    send(message);
    if (++count <= FREE_MESSAGES) return;
    const end = now();
    // The page takes longer over a message than the worker does to send it.
    owed += MIN_WAIT_MILLISECONDS + (end - start);
    if (owed < CLOCK_MILLISECONDS) return;
    const resumeAt = end + Math.min(owed, MAX_WAIT_MILLISECONDS);
    while (now() < resumeAt);
    owed = 0;
  };
}
