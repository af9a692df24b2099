import { Sandbox, sweepTask, type RunSpec } from '../../../../sandbox/index.ts';
import type { RaceAction } from '../setup/state.ts';
import { addEvent, type Findings } from './findings.ts';

/** Runs a sweep in the sandbox, and forgets it when what was swept changes. */
export class Sweep {
  status = $state<'idle' | 'running' | 'ended'>('idle');
  action = $state.raw<RaceAction>();
  findings = $state.raw<Findings>();
  problem = $state<string>();
  readonly sandbox = new Sandbox();
  #sweepCount = 0;

  constructor(private readonly currentSpec: () => RunSpec | undefined) {
    $effect(() => {
      currentSpec();
      return () => this.forget();
    });
    $effect(() => () => this.sandbox.dispose());
  }

  async start(action: RaceAction): Promise<void> {
    const spec = this.currentSpec();
    if (!spec) return;
    this.forget();
    const count = this.#sweepCount;
    [this.status, this.action] = ['running', action];
    const outcome = await this.sandbox.run(
      sweepTask,
      { spec, action },
      { onEvent: (event) => (this.findings = addEvent(this.findings, event)) },
    );
    if (count !== this.#sweepCount) return;
    this.status = 'ended';
    if (outcome.status === 'failed') this.problem = outcome.error.message;
    const end = outcome.status === 'done' ? outcome.result : ({ stoppedBy: 'signal' } as const);
    this.findings &&= { ...this.findings, ...end };
  }

  forget(): void {
    this.#sweepCount++;
    this.sandbox.stop();
    this.status = 'idle';
    this.action = this.findings = this.problem = undefined;
  }
}
