import { OutputBudget } from '../output-budget.ts';
import type { WorkerMessage } from '../protocol.ts';
import type { Stream, TaskContext } from '../task.ts';

/** The worker's end of the channel to the page. */
export class PageLink implements TaskContext<unknown> {
  readonly send: (message: WorkerMessage) => void;
  readonly #budget = new OutputBudget(1);
  readonly #decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };

  constructor(port: MessagePort) {
    // Bound now, so that a snippet that replaces the prototype's method never sees the port.
    this.send = port.postMessage.bind(port);
  }

  /** Whether further output would be dropped, and so need not be formatted. */
  get outputIsCut(): boolean {
    return this.#budget.exceeded;
  }

  readonly emit = (event: unknown): void => this.send({ type: 'event', event });

  readonly write = (stream: Stream, data: string | Uint8Array): void => {
    const decoder = this.#decoders[stream];
    const text =
      typeof data === 'string' ? decoder.decode() + data : decoder.decode(data, { stream: true });
    const kept = this.#budget.take(text);
    if (kept) this.send({ type: 'output', stream, text: kept });
  };
}
