import { recordTask, Sandbox } from '../../../../sandbox/index.ts';
import type { Outcome, Recording, RunSpec } from '../../../../sandbox/index.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { recordInPage } from './run-spec.ts';

export interface Run {
  spec: RunSpec;
  recording: Recording;
}

/** Records runs, and keeps the latest. The one before stays in view until it is ready. */
export class Runner {
  run = $state.raw<Run>();
  problem = $state<string>();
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
    this.problem = outcome.status === 'failed' ? outcome.error.message : undefined;
  }

  /** Ends any run, and shows none. */
  clear(problem?: string): void {
    this.#runCount++;
    this.sandbox.stop();
    this.isRunning = false;
    this.run = undefined;
    this.problem = problem;
  }

  async record(spec: RunSpec): Promise<Outcome<Recording>> {
    this.sandbox.stop();
    try {
      const result = await recordInPage(spec);
      return result ? { status: 'done', result } : await this.sandbox.run(recordTask, spec);
    } catch (error) {
      return { status: 'failed', error: { name: '', message: errorMessage(error), frames: [] } };
    }
  }
}
