import { escapeName, type FileSystem } from '../fs/index.ts';
import { utf8 } from '../text/index.ts';
import type { ShellHost } from './host.ts';
import { reportError, type Context } from './running/context.ts';
import { paint, TerminalOutput } from './running/output.ts';
import { createPause } from './running/pause.ts';
import type { Session } from './running/session.ts';
import { runStatement } from './running/statement.ts';
import { Interruption } from './shell-error.ts';
import { parse } from './syntax/parse.ts';

const promptGraphemes = 24;

/** A small shell, in a process of its own on a file system. */
export class Shell {
  readonly #session: Session;

  constructor(fs: FileSystem, host: ShellHost) {
    this.#session = { fs: fs.spawn(), host, held: [], lastStatus: 0 };
  }

  /** The shell's process, with its working directory and descriptors. */
  get fs(): FileSystem {
    return this.#session.fs;
  }

  /** The working directory, short enough for a prompt. */
  get place(): string {
    const path = this.fs.sys.getcwd();
    if (!path.ok) return path.errno === 'ENOENT' ? '(deleted)' : '…';
    const shown = utf8.from(escapeName(path.value));
    const tail = shown.sliceGraphemes(-promptGraphemes);
    return tail.byteLength < shown.byteLength ? `…${tail}` : String(shown);
  }

  /** Runs a line to its end or until `signal` aborts. Prints its errors, and returns its status. */
  async run(line: string, signal: AbortSignal): Promise<number> {
    const session = this.#session;
    const terminal = new TerminalOutput(session.host);
    const streams = { stdout: terminal, stderr: terminal };
    const context: Context = {
      session,
      fs: this.fs,
      ...streams,
      signal,
      pause: createPause(signal),
    };

    try {
      const running = this.#runStatements(line, context);
      session.lastStatus = await running.catch((error) => reportError(context, error));
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      if (error.message) session.host.print(`\x1b[0m\n${paint('yellow', error.message)}\n`);
      session.lastStatus = error.status;
    }
    terminal.flush();
    return session.lastStatus;
  }

  /** Closes whatever the shell holds open. */
  exit(): void {
    this.fs.exit();
  }

  async #runStatements(line: string, context: Context): Promise<number> {
    const session = this.#session;
    for (const statement of parse(line)) {
      await context.pause();
      if (statement.runs === (session.lastStatus === 0 ? 'on-failure' : 'on-success')) continue;
      session.lastStatus = await runStatement(statement, context);
    }
    return session.lastStatus;
  }
}
