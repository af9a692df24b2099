import { startWorker, type HostWorker } from '../host.ts';
import type { WorkerReply, WorkerRequest } from './worker-source.ts';

/** A thread that runs one case, one request at a time. */
export class CaseWorker {
  readonly #worker: HostWorker;
  #onReply?: (reply: WorkerReply) => void;
  #crash?: WorkerReply;

  constructor(source: string) {
    this.#worker = startWorker(source, {
      onMessage: (reply) => this.#onReply?.(reply as WorkerReply),
      onError: (error) => {
        this.#crash ??= { error };
        this.#onReply?.(this.#crash);
      },
    });
  }

  /** Resolves with the number of calls made. */
  ask(request: WorkerRequest): Promise<number> {
    return new Promise((resolve, reject) => {
      this.#onReply = (reply) =>
        'error' in reply ? reject(new Error(explain(reply.error))) : resolve(reply.calls);
      if (this.#crash) this.#onReply(this.#crash);
      else this.#worker.postMessage(request);
    });
  }

  async stop(): Promise<void> {
    this.#onReply = undefined;
    await this.#worker.terminate();
  }
}

function explain(error: string): string {
  if (!error.startsWith('ReferenceError')) return error;
  return `${error}. A worker gets only the function's own source: pass values as data, or make them in setup.`;
}
