import type { GenericSchema, InferOutput } from 'valibot';
import type { streamSchema } from './protocol.ts';

/**
 * One kind of work that the sandbox does, as the page and the worker both see it. A visitor's code
 * shares the worker with the task, so the page checks everything that comes out against the
 * schemas, which must also bound its size.
 */
export interface Task<Input, Event, Result> {
  /** The task's folder in `tasks/`, whose `run.ts` default-exports its `TaskRunner`. */
  readonly name: string;
  readonly event: GenericSchema<unknown, Event>;
  readonly result: GenericSchema<unknown, Result>;
  /** Never set: it only carries the type. */
  readonly input?: Input;
}

export type Stream = InferOutput<typeof streamSchema>;

/** Bytes are read as UTF-8, and a character may be split between two writes. */
export type Write = (stream: Stream, data: string | Uint8Array) => void;

/** How a running task talks to the page. */
export interface TaskContext<Event> {
  emit(event: Event): void;
  write: Write;
}

/** The worker's half of a task. */
export type TaskRunner<T> =
  T extends Task<infer Input, infer Event, infer Result>
    ? (input: Input, context: TaskContext<Event>) => Promise<Result>
    : never;
