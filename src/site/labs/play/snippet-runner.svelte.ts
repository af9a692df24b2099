import type { FileSystem } from '../../../fs/index.ts';
import { Sandbox, showLimits, snippetTask, type ShownText } from '../../../sandbox/index.ts';
import { formatRunError, problemOf } from '../../shared/editor/run-error.ts';
import type { Problem } from '../../shared/editor/selection.ts';
import { explainIfFull } from '../../shared/workspace/limits.ts';
import { runOnFiles } from '../../shared/workspace/run-on-files.ts';

/** Where a snippet runs. */
export interface Stage {
  readonly fs: FileSystem;
  /** Stops the run, as Ctrl+C does. */
  readonly signal?: AbortSignal;
  print(text: string): void;
}

/** Where a run failed, and the text of the snippet or the file at the time. */
export interface Failure {
  readonly problem: Problem;
  readonly code: string;
}

/** Runs the playground's snippet and keeps how its last run went. */
export class SnippetRunner {
  status = $state<'idle' | 'running' | 'done' | 'failed' | 'stopped'>('idle');
  failure = $state.raw<Failure>();
  /** What the last run passed to `show`. */
  shown = $state.raw<ShownText[]>([]);
  readonly sandbox = new Sandbox();
  #current: AbortController | undefined;

  /** Stops the last run and counts as running from now, while `prepare` loads and clears a stage. */
  async run(
    code: string,
    prepare: (perform: (stage: Stage) => Promise<void>) => Promise<void>,
  ): Promise<void> {
    this.stop();
    const run = (this.#current = new AbortController());
    this.status = 'running';
    this.failure = undefined;
    this.shown = [];
    await prepare(async (stage) => {
      stage.signal?.addEventListener('abort', () => run === this.#current && this.stop());
      await this.#perform(code, { ...stage, signal: run.signal }, () => run === this.#current);
    });
  }

  stop(): void {
    this.#current?.abort();
    if (this.status === 'running') this.status = 'stopped';
  }

  async #perform(code: string, stage: Required<Stage>, isCurrent: () => boolean): Promise<void> {
    const { fs, signal, print } = stage;
    let endsLine = true;
    const outcome = await runOnFiles(
      { sandbox: this.sandbox, fs, signal },
      snippetTask,
      (files) => ({ code, files }),
      {
        onOutput(text) {
          endsLine = text.endsWith('\n');
          print(text);
        },
        onEvent: (text) => (this.shown = [...this.shown, text].slice(0, showLimits.count)),
      },
    );
    if (!isCurrent()) return;

    const exitCode = outcome.status === 'done' && outcome.result;
    this.status = exitCode ? 'failed' : outcome.status;
    print(endsLine ? '\x1b[0m' : '\x1b[0m\n');
    if (outcome.status === 'stopped') print('\x1b[90mStopped.\x1b[0m\n');
    if (exitCode) print(`\x1b[31mExit code ${exitCode}.\x1b[0m\n`);
    if (outcome.status === 'failed') {
      const problem = problemOf(outcome.error);
      const source = problem?.file === undefined ? code : sourceOf(fs, problem.file);
      print(formatRunError(outcome.error, source));
      this.failure = problem && { problem, code: source };
    }
    const reason = explainIfFull(fs);
    if (reason) print(`\x1b[33m${reason} For more, make a new FileSystem().\x1b[0m\n`);
  }
}

/** A file's text as its tab shows it, or nothing if it has gone. */
function sourceOf(fs: FileSystem, path: string): string {
  try {
    return new TextDecoder().decode(fs.root.readFile(path)).replaceAll('\r\n', '\n');
  } catch {
    return '';
  }
}
