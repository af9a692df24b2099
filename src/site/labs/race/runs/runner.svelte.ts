import { Sandbox } from '../../../../sandbox/index.ts';
import { recordTask } from '../../../../sandbox/tasks/race/contract.ts';
import { loadRecorder, type Recording, type RunSpec } from '../../../../race/lab/index.ts';
import type { Outcome, RunError } from '../../../../sandbox/index.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { runsInPage } from './run-spec.ts';

export interface Run {
  spec: RunSpec;
  recording: Recording;
}

/** Records runs, and keeps the latest. The one before stays in view until it is ready. */
export class Runner {
  run = $state.raw<Run>();
  problem = $state<string>();
  /** What the problem was, if the run itself failed. It may point at a line of the visitor's code. */
  error = $state.raw<RunError>();
  isRunning = $state(false);
  readonly sandbox = new Sandbox();
  #runCount = 0;

  async show(spec: RunSpec): Promise<void> {
    const count = ++this.#runCount;
    this.isRunning = true;
    const outcome = await this.record(spec);
    if (count !== this.#runCount) return;
    this.isRunning = false;
    this.run = outcome.status === 'done' ? { spec, recording: outcome.result } : undefined;
    this.error = outcome.status === 'failed' ? outcome.error : undefined;
    this.problem = this.error?.message;
  }

  /** Ends any run, and shows none. */
  clear(problem?: string): void {
    this.#runCount++;
    this.sandbox.stop();
    this.isRunning = false;
    this.run = this.error = undefined;
    this.problem = problem;
  }

  async record(spec: RunSpec): Promise<Outcome<Recording>> {
    this.sandbox.stop();
    try {
      if (!runsInPage(spec)) return await this.sandbox.run(recordTask, spec);
      return { status: 'done', result: await (await loadRecorder()).record(spec) };
    } catch (error) {
      return { status: 'failed', error: { name: '', message: errorMessage(error), frames: [] } };
    }
  }
}
