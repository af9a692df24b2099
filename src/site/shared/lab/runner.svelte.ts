import { Sandbox, type Outcome, type RunError } from '../../../sandbox/index.ts';
import { errorMessage } from '../components/error-message.ts';

/** A run is `starting` until it hands the sandbox a task, and `downloading` while it waits for its language. */
export type RunStatus =
  'idle' | 'starting' | 'downloading' | 'running' | 'stopped' | 'failed' | 'done';

/** What the work of one run is given. */
export interface RunContext {
  /** Aborts when the run is stopped, reset or superseded. */
  readonly signal: AbortSignal;
  /** Does nothing once `signal` has aborted, so an old run cannot end a newer one's task. */
  readonly sandbox: Pick<Sandbox, 'run' | 'stop'>;
  /** False once the run is reset or superseded. A run that was only stopped is still the latest. */
  isLatest(): boolean;
}

/** The state of a lab's latest run. A newer run supersedes an older one. */
export class Runner {
  status = $state<RunStatus>('idle');
  /** Why the run failed. It may point at a line of the visitor's code. */
  error = $state.raw<RunError>();
  readonly #sandbox = new Sandbox();
  #latest: AbortController | undefined;

  get isBusy(): boolean {
    return ['starting', 'downloading', 'running'].includes(this.status);
  }

  /** Resolves with how `work` ended, or with nothing if it was superseded. A throw is a failure. */
  async start<Result>(
    work: (context: RunContext) => Promise<Outcome<Result>>,
  ): Promise<Outcome<Result> | undefined> {
    this.reset();
    const controller = (this.#latest = new AbortController());
    const { signal } = controller;
    const isLatest = (): boolean => controller === this.#latest;
    const sandbox: RunContext['sandbox'] = {
      run: async (task, input, listeners) => {
        if (signal.aborted) return { status: 'stopped' };
        this.status = 'running';
        return this.#sandbox.run(task, input, {
          ...listeners,
          onDownload: (isWaiting) => (this.status = isWaiting ? 'downloading' : 'running'),
        });
      },
      stop: () => void (signal.aborted || this.#sandbox.stop()),
    };
    this.status = 'starting';

    let outcome = await work({ signal, sandbox, isLatest }).catch(failureOf);
    if (!isLatest()) return undefined;
    if (signal.aborted) outcome = { status: 'stopped' };
    this.status = outcome.status;
    if (outcome.status === 'failed') this.error = outcome.error;
    return outcome;
  }

  stop(): void {
    if (!this.isBusy) return;
    this.status = 'stopped';
    this.#latest?.abort();
    this.#sandbox.stop();
  }

  /** Ends any run and forgets it. Like `start`, it reads no state, so an effect may call it. */
  reset(): void {
    const latest = this.#latest;
    this.status = 'idle';
    this.error = this.#latest = undefined;
    latest?.abort();
    this.#sandbox.stop();
  }

  /** Starts a worker ahead of time, for when a run looks likely. */
  warmUp(): void {
    this.#sandbox.warmUp();
  }

  dispose(): void {
    this.reset();
    this.#sandbox.dispose();
  }
}

/** The outcome of a run that failed outside the visitor's code. */
export function failureOf(error: unknown): Outcome<never> {
  return { status: 'failed', error: { name: '', message: errorMessage(error), frames: [] } };
}
