import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Baseline } from '../../race/index.ts';
import { escapeControls } from '../escape.ts';
import { endWithParent } from '../orphans.ts';
import { readOnlyFlags } from '../read-only.ts';
import { UsageError } from '../usage-error.ts';
import type { Request } from './request.ts';

/** What the sweeping process says, one to a line. Any of them shows that it is alive. */
export interface Message {
  readonly progress?: string;
  /** The first finding, in a line, while the search goes on. */
  readonly news?: string;
  /** Set once it runs a script. A WebAssembly program is metered, and cannot get stuck. */
  readonly mayStick?: boolean;
  /** Why the job could not be done. */
  readonly problem?: string;
  readonly result?: {
    readonly output: string;
    readonly exitCode: number;
    readonly baseline?: Baseline;
  };
}

/** Longer than any one run may take. */
const MAX_SILENT_SECONDS = 20;

function nodeFlags(): string[] {
  return [
    // These let each run load its ES modules afresh.
    '--experimental-vm-modules',
    '--experimental-import-meta-resolve',
    // Behind the redirection, Node itself then refuses to write, or to start anything that could.
    ...readOnlyFlags(),
  ];
}

/**
 * Has the sweep done by a process of its own, which Node can be told to keep from the disk, and which
 * can be stopped if a script never gives the thread back. Resolves with the exit code.
 */
export async function supervise(request: Request): Promise<number> {
  const sweeper = fileURLToPath(new URL('sweeper.js', import.meta.url));
  // Its messages come on descriptor 3, and nothing else that it prints can spoil ours.
  const child = spawn(process.execPath, [...nodeFlags(), sweeper, JSON.stringify(request)], {
    stdio: ['ignore', process.stderr, process.stderr, 'pipe'],
  });
  endWithParent(child);
  const closed = once(child, 'close');
  let last: Message = {};
  const stop = (problem: string): void => {
    last = { problem };
    child.kill('SIGKILL');
  };
  const stuck =
    `A run went on for ${MAX_SILENT_SECONDS} seconds without giving way, and was stopped. ` +
    'Look for an endless loop that neither awaits nor lets a failed file system call end it.';
  let watchdog: NodeJS.Timeout | undefined;
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop('Interrupted.'));

  for await (const line of createInterface({ input: child.stdio[3] as Readable })) {
    watchdog?.refresh();
    if (child.killed) break;
    const message: Message = JSON.parse(line);
    if (message.mayStick) watchdog ??= setTimeout(stop, MAX_SILENT_SECONDS * 1000, stuck);
    if (message.progress) showProgress(message.progress);
    if (message.news) {
      showProgress('');
      console.log(escapeControls(message.news));
    }
    if (message.problem ?? message.result) last = message;
  }
  clearTimeout(watchdog);
  const [code, signal] = await closed;
  showProgress('');
  if (!last.result) {
    throw new UsageError(last.problem ?? `The sweep broke off, with ${signal ?? `exit ${code}`}.`);
  }
  if (last.result.baseline) writeBaseline(request.baseline!, last.result.baseline);
  console.log(escapeControls(last.result.output));
  return last.result.exitCode;
}

/** Only this process may write. It does so all at once, and through a link. */
function writeBaseline(file: string, baseline: Baseline): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(temporary, `${JSON.stringify(baseline, null, 2)}\n`, { flush: true });
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** One line that rewrites itself, on a terminal only. */
function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
