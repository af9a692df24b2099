import type { GenericSchema } from 'valibot';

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

export type Stream = 'stdout' | 'stderr';

/** How a running task talks to the page. */
export interface TaskContext<Event> {
  emit(event: Event): void;
  /** Bytes are read as UTF-8, and a character may be split between two writes. */
  write(stream: Stream, data: string | Uint8Array): void;
}

/** The worker's half of a task. */
export type TaskRunner<T> =
  T extends Task<infer Input, infer Event, infer Result>
    ? (input: Input, context: TaskContext<Event>) => Promise<Result>
    : never;
