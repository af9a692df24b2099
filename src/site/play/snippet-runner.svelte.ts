import { Sandbox, snippetTask } from '../../sandbox/index.ts';
import { formatRunError, problemOf } from '../editor/run-error.ts';
import type { Problem } from '../editor/selection.ts';

export interface Screen {
  write(text: string): void;
  clear(): void;
}

/** Runs the playground's snippet and keeps how its last run went. */
export class SnippetRunner {
  status = $state<'idle' | 'running' | 'done' | 'failed' | 'stopped'>('idle');
  /** Where the last run failed, and the code that it was running. */
  failure = $state.raw<{ problem: Problem; code: string }>();
  readonly sandbox = new Sandbox();
  #runCount = 0;

  async run(code: string, screen: Screen): Promise<void> {
    const run = ++this.#runCount;
    this.sandbox.stop();
    screen.clear();
    this.status = 'running';
    this.failure = undefined;

    let endsLine = true;
    const onOutput = (text: string): void => {
      endsLine = text.endsWith('\n');
      screen.write(text);
    };
    const outcome = await this.sandbox.run(snippetTask, { code }, { onOutput });
    if (run !== this.#runCount) return;

    this.status = outcome.status;
    screen.write(endsLine ? '\x1b[0m' : '\x1b[0m\n');
    if (outcome.status === 'stopped') screen.write('\x1b[90mStopped.\x1b[0m\n');
    if (outcome.status === 'failed') {
      screen.write(formatRunError(outcome.error, code));
      const problem = problemOf(outcome.error);
      this.failure = problem && { problem, code };
    }
  }
}
