import * as v from 'valibot';
import { limits, OutputBudget } from '../limits.ts';
import { workerMessageSchema } from '../protocol.ts';
import type { Need, PageMessage, RunError, WorkerMessage } from '../protocol.ts';
import type { Stream, Task } from '../task.ts';
import { OutputFilter } from './output-filter.ts';

export type Outcome<Result> =
  | { status: 'done'; result: Result }
  | { status: 'failed'; error: RunError }
  | { status: 'stopped' };

export interface RunListeners<Event> {
  /** Receives text that is safe for a terminal: it can hold colours but no other sequence. */
  onOutput?(text: string, stream: Stream): void;
  onEvent?(event: Event): void;
  /** Told when the run begins to wait for its language's download, and when it goes on. */
  onDownload?(isWaiting: boolean): void;
}

/** Gets what a worker asks for. `signal` aborts when the run ends. */
type Supply = (need: Need, signal: AbortSignal) => Promise<unknown>;

const outputCutNotice =
  `\n\x1b[0;33mOutput was cut here: a run can print ${limits.outputLength.toLocaleString('en')} ` +
  `characters in ${limits.outputWrites.toLocaleString('en')} writes.\x1b[0m\n`;

/** The page's end of one run. It trusts nothing that the worker sends. */
export class Run<Input, Event, Result> {
  readonly outcome: Promise<Outcome<Result>>;
  #settle!: (outcome: Outcome<Result>) => void;
  #port: MessagePort | undefined;
  #messageCount = 0;
  readonly #ending = new AbortController();
  readonly #supplied = new Set<Need['kind']>();
  readonly #budget = new OutputBudget();
  readonly #filters = { stdout: new OutputFilter(), stderr: new OutputFilter() };

  constructor(
    private readonly task: Task<Input, Event, Result>,
    private readonly listeners: RunListeners<Event>,
    private readonly supply: Supply,
  ) {
    this.outcome = new Promise((resolve) => (this.#settle = resolve));
  }

  get #ended(): boolean {
    return this.#ending.signal.aborted;
  }

  begin(port: MessagePort, input: Input): void {
    if (this.#ended) return;
    this.#port = port;
    port.onmessage = ({ data }) => this.#receive(data);
    this.#post({ type: 'run', task: this.task.name, input });
  }

  stop(): void {
    this.#end({ status: 'stopped' });
  }

  fail(message: string): void {
    this.#end({ status: 'failed', error: { name: 'SandboxError', message, frames: [] } });
  }

  #receive(data: unknown): void {
    if (this.#ended) return;
    if (++this.#messageCount > limits.messages) {
      this.fail(`The run was ended after ${limits.messages.toLocaleString('en')} messages.`);
      return;
    }
    this.#whenValid(workerMessageSchema, data, (message) => this.#handle(message));
  }

  #handle(message: WorkerMessage): void {
    switch (message.type) {
      case 'output':
        return this.#print(message.stream, message.text);
      case 'event':
        return this.#whenValid(this.task.event, message.event, (event) =>
          this.listeners.onEvent?.(event),
        );
      case 'need':
        return this.#supply(message.need);
      case 'done':
        return this.#whenValid(this.task.result, message.result, (result) =>
          this.#end({ status: 'done', result }),
        );
      case 'failed':
        return this.#end({ status: 'failed', error: message.error });
    }
  }

  #whenValid<T>(schema: v.GenericSchema<unknown, T>, data: unknown, use: (value: T) => void): void {
    const parsed = v.safeParse(schema, data, { abortEarly: true });
    if (parsed.success) return use(parsed.output);
    const [issue] = parsed.issues;
    const cause = `${v.getDotPath(issue) ?? 'message'}: ${issue.message}`.slice(0, 200);
    this.fail(`The run was ended because it sent something malformed or too large (${cause}).`);
  }

  #print(stream: Stream, text: string): void {
    if (this.#budget.exceeded) return;
    this.#deliver(this.#filters[stream].push(this.#budget.take(text)), stream);
    if (this.#budget.exceeded) this.#deliver(outputCutNotice, 'stderr');
  }

  #deliver(text: string, stream: Stream): void {
    if (text) this.listeners.onOutput?.(text, stream);
  }

  /** Answers only the first request of each kind, so that a run cannot keep the page busy. */
  #supply(need: Need): void {
    if (this.#supplied.has(need.kind)) return;
    this.#supplied.add(need.kind);
    this.supply(need, this.#ending.signal).then(
      (value) => this.#post({ type: 'supplied', kind: need.kind, value }),
      (error: Error) => {
        if (this.#ended || error.name !== 'AbortError') return this.fail(error.message);
        // The visitor has cancelled a download, which is no fault.
        this.#print('stderr', `${error.message}\n`);
        this.stop();
      },
    );
  }

  #post(message: PageMessage): void {
    this.#port?.postMessage(message);
  }

  #end(outcome: Outcome<Result>): void {
    if (this.#ended) return;
    this.#ending.abort();
    this.#port?.close();
    for (const stream of ['stdout', 'stderr'] as const) {
      this.#deliver(this.#filters[stream].flush(), stream);
    }
    this.#settle(outcome);
  }
}
