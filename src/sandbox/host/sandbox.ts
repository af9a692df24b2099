import type { Need } from '../protocol.ts';
import type { Task } from '../task.ts';
import { SandboxFrame } from './frame.ts';
import { Run, type Outcome, type RunListeners } from './run.ts';
import { loadLetters, loadModule, loadScript } from './scripts.ts';

/** Runs tasks away from the page, one at a time, each in a worker that nothing has used before. */
export class Sandbox {
  #frame: SandboxFrame | undefined;
  #spareWorker: Promise<MessagePort> | undefined;
  #current: { stop(): void } | undefined;
  #disposed = false;

  /** Starts a worker ahead of time, so that the next run begins at once. */
  warmUp(): void {
    if (this.#current || this.#spareWorker || this.#disposed) return;
    const worker = this.#startWorker();
    this.#spareWorker = worker;
    // A run tries again, and is the one to report the failure.
    worker.catch(() => {
      if (this.#spareWorker === worker) this.#spareWorker = undefined;
    });
  }

  /** Runs a task, stopping any that is under way. Never rejects: a failure is an outcome. */
  async run<Input, Event, Result>(
    task: Task<Input, Event, Result>,
    input: Input,
    listeners: RunListeners<Event> = {},
  ): Promise<Outcome<Result>> {
    this.stop();
    const worker = this.#spareWorker ?? this.#startWorker();
    this.#spareWorker = undefined;
    const run = new Run(task, listeners, (need, signal) => this.#supply(need, signal, listeners));
    this.#current = run;
    worker.then((port) => run.begin(port, input)).catch((error: Error) => run.fail(error.message));

    const outcome = await run.outcome;
    if (this.#current === run) this.#current = undefined;
    // The spare takes the finished worker's place in the frame, which ends it.
    this.warmUp();
    return outcome;
  }

  /** Ends the run that is under way, whatever it is doing. */
  stop(): void {
    if (!this.#current) return;
    this.#current.stop();
    this.#current = undefined;
    this.#removeFrame();
  }

  dispose(): void {
    this.#disposed = true;
    this.stop();
    this.#removeFrame();
  }

  async #startWorker(): Promise<MessagePort> {
    const runtime = await loadScript('runtime');
    if (this.#disposed) throw new Error('The sandbox was closed.');
    this.#frame ??= new SandboxFrame(runtime);
    return this.#frame.replaceWorker();
  }

  async #supply(
    need: Need,
    signal: AbortSignal,
    { onDownload }: RunListeners<never>,
  ): Promise<unknown> {
    if (!('language' in need))
      return need.kind === 'letters' ? loadLetters() : loadScript(need.kind);
    const { obtainKit } = await loadModule('the language', import('./kits.ts'));
    const kit = await obtainKit(need.language, signal, onDownload);
    if (need.kind === 'kit') return this.#frame?.lendKit(need.language, kit);
    const { buildOf } = await loadModule('the compiler', import('./builds.ts'));
    return buildOf(need, signal);
  }

  #removeFrame(): void {
    this.#frame?.remove();
    this.#frame = undefined;
  }
}
