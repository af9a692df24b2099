// The worker's end of the channel to the page.
import { OutputBudget } from '../limits.ts';
import type { Need, PageMessage, WorkerMessage } from '../protocol.ts';
import type { Write } from '../task.ts';

const budget = new OutputBudget(1);
const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
const answers = new Map<Need['kind'], Promise<unknown>>();
const waiting = new Map<Need['kind'], (value: unknown) => void>();

export let send: (message: WorkerMessage) => void;

export function connect(port: MessagePort, onRun: (task: string, input: unknown) => void): void {
  // Bound now, so that a snippet that replaces the prototype's method never sees the port.
  send = port.postMessage.bind(port);
  port.onmessage = ({ data }: MessageEvent<PageMessage>) =>
    data.type === 'run' ? onRun(data.task, data.input) : waiting.get(data.kind)?.(data.value);
}

/** The page answers once for each kind. If it cannot, it ends the run. */
export function ask<Answer>(need: Need): Promise<Answer> {
  if (!answers.has(need.kind)) {
    answers.set(need.kind, new Promise((resolve) => waiting.set(need.kind, resolve)));
    send({ type: 'need', need });
  }
  return answers.get(need.kind) as Promise<Answer>;
}

/** Whether further output would be dropped, and so need not be formatted. */
export const outputIsCut = (): boolean => budget.exceeded;

export const write: Write = (stream, data) => {
  const decoder = decoders[stream];
  const text =
    typeof data === 'string' ? decoder.decode() + data : decoder.decode(data, { stream: true });
  const kept = budget.take(text);
  if (kept) send({ type: 'output', stream, text: kept });
};
