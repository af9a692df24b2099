import type { FileSystem } from '../../../fs/index.ts';
import { showLimits, snippetTask, type Outcome, type ShownText } from '../../../sandbox/index.ts';
import type { Snippet } from './state.ts';
import { formatRunError, problemOf } from '../../shared/editor/run-error.ts';
import type { Problem } from '../../shared/editor/selection.ts';
import { failureOf, Runner, type RunContext } from '../../shared/lab/runner.svelte.ts';
import { explainIfFull } from '../../shared/workspace/limits.ts';
import { runOnFiles } from '../../shared/workspace/run-on-files.ts';

/** Where a snippet runs. */
export interface Stage {
  readonly fs: FileSystem;
  /** Stops the run, as Ctrl+C does. */
  readonly signal?: AbortSignal;
  print(text: string): void;
}

/** Where a run failed or was warned, and the text of the snippet or the file at the time. */
export interface Failure {
  readonly problem: Problem;
  readonly code: string;
}

const MAX_FAILURES = 100;

/** Those in the snippet or in one file, for as long as its text is what was run. */
export function problemsOf(failures: Failure[], file: string | undefined, text: string): Problem[] {
  return failures
    .filter(({ problem, code }) => problem.file === file && code === text)
    .map(({ problem }) => problem);
}

/** Runs the playground's snippet and keeps how its last run went. */
export class SnippetRunner extends Runner {
  /** The likeliest cause first. */
  failures = $state.raw<Failure[]>([]);
  /** What the last run passed to `show`. */
  shown = $state.raw<ShownText[]>([]);

  /** `prepare` loads and clears a stage, and calls `perform` unless the run is called off. */
  run(
    snippet: Snippet,
    prepare: (perform: (stage: Stage) => Promise<void>) => Promise<void>,
  ): void {
    this.failures = [];
    this.shown = [];
    void this.start(async (context) => {
      let outcome: Outcome<unknown> = { status: 'stopped' };
      await prepare(async (stage) => {
        stage.signal?.addEventListener('abort', () => context.isLatest() && this.stop());
        outcome = await this.#perform(snippet, stage, context);
      });
      return outcome;
    });
  }

  async #perform(
    { code, lang }: Snippet,
    { fs, print }: Stage,
    context: RunContext,
  ): Promise<Outcome<unknown>> {
    let endsLine = true;
    let stderr = '';
    const outcome = await runOnFiles(
      { ...context, fs },
      snippetTask,
      (files) => ({ code, lang, files }),
      {
        onOutput(text, stream) {
          if (lang && stream === 'stderr') stderr += text;
          endsLine = text.endsWith('\n');
          print(text);
        },
        onEvent: (text) => (this.shown = [...this.shown, text].slice(0, showLimits.count)),
      },
    );
    const blamed = stderr
      ? (await import('../../../sandbox/host/kits.ts')).problemsIn(lang!, stderr)
      : [];
    if (!context.isLatest()) return outcome;

    const exitCode = outcome.status === 'done' && outcome.result;
    print(endsLine ? '\x1b[0m' : '\x1b[0m\n');
    if (outcome.status === 'stopped') print('\x1b[90mStopped.\x1b[0m\n');
    if (exitCode) print(`\x1b[31mExit code ${exitCode}.\x1b[0m\n`);
    const thrownAt = outcome.status === 'failed' ? problemOf(outcome.error) : undefined;
    // A program that succeeds may print a traceback of an error that it dealt with.
    const problems = thrownAt
      ? [thrownAt]
      : blamed.filter(({ isWarning }) => exitCode || isWarning);
    this.failures = problems.slice(0, MAX_FAILURES).map((problem) => ({
      problem,
      code: problem.file === undefined ? code : sourceOf(fs, problem.file),
    }));
    if (outcome.status === 'failed')
      print(formatRunError(outcome.error, this.failures[0]?.code ?? code));
    const reason = explainIfFull(fs);
    if (reason) print(`\x1b[33m${reason} For more, make a new FileSystem().\x1b[0m\n`);
    return exitCode ? failureOf(`Exit code ${exitCode}.`) : outcome;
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
