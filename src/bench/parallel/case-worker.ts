import { startWorker } from '../host.ts';
import { emptySink, loopsSource } from '../measure/loop.ts';

type AnyFunction = (...parameters: never[]) => unknown;

/** First `{ data }` to set up, then `{ forMs }` for each slice of work. */
type WorkerRequest = { readonly data: unknown } | { readonly forMs: number };
export type WorkerReply = { readonly calls: number } | { readonly error: string };

/** A thread that runs one case, one request at a time. */
export class CaseWorker {
  readonly #thread: ReturnType<typeof startWorker>;
  #onReply?: (reply: WorkerReply) => void;
  #failure?: WorkerReply;

  constructor(source: string) {
    this.#thread = startWorker(source, (reply) => {
      if ('error' in reply) this.#failure ??= reply;
      this.#onReply?.(this.#failure ?? reply);
    });
  }

  /** Resolves with the number of calls made. */
  async ask(request: WorkerRequest): Promise<number> {
    if (!this.#failure) this.#thread.postMessage(request);
    const reply =
      this.#failure ?? (await new Promise<WorkerReply>((resolve) => (this.#onReply = resolve)));
    if ('calls' in reply) return reply.calls;
    const hint =
      ". A worker gets only the function's own source: pass values as data, or make them in setup.";
    throw new Error(reply.error + (reply.error.startsWith('ReferenceError') ? hint : ''));
  }

  async stop(): Promise<void> {
    this.#onReply = undefined;
    await this.#thread.terminate();
  }
}

/** A script that calls `body` for as long as it is told, and replies with the number of calls. */
export function workerSource(body: AnyFunction, setup: AnyFunction | undefined): string {
  return `
    // Tools that keep function names, such as tsx, leave calls to this in a function's source.
    const __name = (named) => named;
    (({ body, setup }) => {
      const [repeat, repeatAwaiting] = ${loopsSource};
      const sink = ${JSON.stringify(emptySink)};
      const iteration = { input: undefined };
      let batch = 1;

      async function work(forMs) {
        const end = performance.now() + forMs;
        let calls = 0;
        let time;
        do {
          const start = performance.now();
          const left = repeat(body, iteration, sink, batch);
          if (left >= 0) await repeatAwaiting(body, iteration, sink, left);
          calls += batch;
          time = performance.now();
          if (time - start < forMs / 100 && batch < 2 ** 24) batch = Math.ceil(batch * 1.5);
          else if (time - start > forMs / 10) batch = Math.ceil(batch / 2);
        } while (time < end);
        return calls;
      }

      port.onmessage = async ({ data: request }) => {
        try {
          if ('data' in request) iteration.input = await setup(request.data);
          port.postMessage({ calls: 'forMs' in request ? await work(request.forMs) : 0 });
        } catch (error) {
          port.postMessage({ error: String(error) });
        }
      };
    })({ body: ${asExpression(body)}, setup: ${setup ? asExpression(setup) : '(data) => data'} });`;
}

function asExpression(original: AnyFunction): string {
  const source = String(original);
  if (/\{\s*\[native code\]\s*\}$/.test(source)) {
    throw new TypeError(
      'A built-in or bound function cannot be sent to a worker. Call it from an arrow function.',
    );
  }
  // The source of a method, `setup() {}`, is only valid inside an object.
  const isMethod = /^(async\s+)?(?!(async|function)\b)[\p{ID_Continue}$]+\s*\(/u.test(source);
  return isMethod ? `Object.values({ ${source} })[0]` : `(${source})`;
}
