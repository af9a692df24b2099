import type { FileSystem } from '../fs/index.ts';
import type { History } from './editing/history.ts';
import { decodeKeys, markPastes, type Key } from './editing/keys.ts';
import { LineEditor, type EditorHost } from './editing/line-editor.ts';
import type { ShellHost } from './host.ts';
import { paint } from './running/output.ts';
import { Shell } from './shell.ts';

/** A terminal, as the console needs it. */
export interface ConsoleHost extends ShellHost, EditorHost {
  /** Ends any unfinished line and colour. Resolves once all that was written has been shown. */
  settle(): Promise<void>;
  /** Called after a command line has failed, for the host to add what it knows. */
  onFailure?(): void;
}

/** Work that has the terminal to itself until it ends. Ctrl+C aborts the signal. */
export type Job = (signal: AbortSignal) => Promise<unknown>;

/** Joins a terminal's keys, a line editor and a shell. Keys wait their turn while a job runs. */
export class ShellConsole {
  readonly #shell: Shell;
  readonly #editor: LineEditor;
  #waiting: Key[] = [];
  #job: { controller: AbortController; ended: Promise<void> } | undefined;
  #isClosed = false;

  constructor(
    fs: FileSystem,
    private readonly host: ConsoleHost,
    history: History,
  ) {
    this.#shell = new Shell(fs, host);
    this.#editor = new LineEditor(host, this.#shell, history);
    host.write(markPastes);
    this.#editor.draw();
  }

  /** Takes what the terminal sent. */
  receive(data: string): void {
    for (const key of decodeKeys(data)) {
      if (key.name !== 'interrupt' || !this.#job) this.#waiting.push(key);
      else {
        this.host.print(paint('grey', '^C'));
        this.interrupt();
      }
    }
    this.#takeKeys();
  }

  /** Runs a command as if it had been typed, unless something is running. */
  enter(line: string): void {
    if (!this.#job) this.#runLine(this.#editor.submit(line));
  }

  /** Stops whatever is running, and then runs `job`. What was being typed comes back after it. */
  async takeOver(job: Job): Promise<void> {
    while (this.#job) {
      this.interrupt();
      await this.#job.ended;
    }
    if (this.#isClosed) return;
    this.#editor.hide();
    await this.#start(job);
  }

  /** Stops whatever is running, and forgets the keys that were waiting for it. */
  interrupt(): void {
    this.#waiting = [];
    this.#job?.controller.abort();
  }

  /** Draws the line again, as is needed after a change of size. */
  redraw(): void {
    if (!this.#job) this.#editor.draw();
  }

  close(): void {
    this.#isClosed = true;
    this.interrupt();
    this.#shell.fs.exit();
  }

  #takeKeys(): void {
    try {
      while (!this.#job && this.#waiting.length > 0) {
        const line = this.#editor.press(this.#waiting.shift()!);
        if (line !== undefined) this.#runLine(line);
      }
    } catch (error) {
      // The rest of a paste may depend on the line that was lost.
      this.#waiting = [];
      this.#editor.hide();
      this.#report(error);
    }
    this.redraw();
  }

  #runLine(line: string): void {
    void this.#start(async (signal) => {
      const status = await this.#shell.run(line, signal);
      if (status !== 0 && !signal.aborted && line.trim()) this.host.onFailure?.();
    });
  }

  #start(job: Job): Promise<void> {
    const controller = new AbortController();
    const ended = job(controller.signal)
      .catch((error) => this.#report(error))
      .then(async () => {
        if (!this.#isClosed) await this.host.settle();
        this.#job = undefined;
        if (!this.#isClosed) this.#takeKeys();
      });
    this.#job = { controller, ended };
    return ended;
  }

  #report(error: unknown): void {
    const message = error instanceof Error ? error.message : String(error);
    this.host.print(`${paint('red', 'shell:')} ${message}\n`);
  }
}
