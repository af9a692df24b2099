import { escapeName, type FileSystem } from '../fs/index.ts';
import { utf8 } from '../text/index.ts';
import { Interruption } from './errors.ts';
import type { ShellHost } from './host.ts';
import { Files } from './names/files.ts';
import { createPause, reportError, type Context, type Session } from './running/context.ts';
import { paint, terminalOutput } from './running/output.ts';
import { runStatement } from './running/statement.ts';
import { parse } from './syntax/parse.ts';

const PROMPT_GRAPHEMES = 24;

/** A small shell, in a process of its own on a file system. */
export class Shell {
  /** The shell's process, with its working directory and descriptors. */
  readonly fs: FileSystem;
  readonly files: Files;
  readonly #session: Session;

  constructor(fs: FileSystem, host: ShellHost) {
    this.fs = fs.spawn();
    this.files = new Files(this.fs);
    this.#session = { host, held: [], lastStatus: 0 };
  }

  /** The working directory, short enough for a prompt. */
  get place(): string {
    const path = this.fs.sys.getcwd();
    if (!path.ok) return path.errno === 'ENOENT' ? '(deleted)' : '…';
    const shown = utf8.from(escapeName(path.value));
    const tail = shown.sliceGraphemes(-PROMPT_GRAPHEMES);
    return tail.byteLength < shown.byteLength ? `…${tail}` : String(shown);
  }

  /** Runs a line to its end or until `signal` aborts. Prints its errors, and returns its status. */
  async run(line: string, signal: AbortSignal): Promise<number> {
    const session = this.#session;
    const files = this.files;
    const pause = createPause(signal);
    const terminal = terminalOutput(session.host);
    const context: Context = { session, files, stdout: terminal, stderr: terminal, signal, pause };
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
