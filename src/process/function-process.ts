import type { FileSystem } from '../fs/index.ts';
import { Budget, RunEnded, type Ending, type Usage } from './budget.ts';
import { NANOSECONDS_PER_MILLISECOND } from './clock.ts';
import type { FixedWorld } from './fixed-world.ts';
import { after, fixGlobals } from './globals.ts';
import type { Invocation } from './invocation.ts';
import { Output } from './output.ts';

/**
 * Code to sweep in place of a program. It must use the file system that it is given, whose raw calls
 * are its points. What it logs and returns is its output, and if it throws its exit code is 1.
 */
export type SweptFunction = (fs: FileSystem, run: SweptRun) => unknown;

/** What a process would have beside its files. Most functions need none of it. */
export interface SweptRun {
  /** The option `args`, which for a program begins with its name. The default is none. */
  readonly args: readonly string[];
  /** The option `env`. */
  readonly env: Readonly<Record<string, string>>;
  /** The option `stdin`, as bytes. */
  readonly stdin: Uint8Array;
  /** The option `seed`. */
  readonly seed: number;
  /** Aborted once the run is over, for whatever reason. */
  readonly signal: AbortSignal;
  /** Whether this is one of the few runs in which each call's stack is wanted. */
  readonly tracksOrigins: boolean;
  /** Whether it may return a promise. That of a `run` action in `runWasi` may not. */
  readonly mayWait: boolean;
  /** Whether another process of the run, known by its `fs.pid`, has started and not ended. */
  isAlive(pid: number): boolean;
  /** For code with an event loop of its own: gives it the real timers back. The run lasts until `gone`. */
  takeOver(gone: Promise<unknown>): JobOrder | undefined;
  /** Adds to the output, with no line end. */
  write(stream: 'stdout' | 'stderr', data: string | Uint8Array): void;
  /** Ends the run by throwing. Later calls on the file system throw too, and later output is dropped. */
  exit(code: number): never;
  /** Moves the run's clock on at once: `Date`, and the times that files get. */
  sleep(milliseconds: number): void;
  /** For code that keeps a clock of its own: call it at each reading, and add the milliseconds that it returns. */
  noteClockReading(): number;
  /** Credits the calls that `work` makes to the stack that it was queued from, if its own shows none of the program. */
  attribute<Result>(origin: Error, work: () => Result): Result;
}

/** Chooses which job of a process's overlapping calls runs next. Jobs and timers are known by identity. */
export interface JobOrder {
  /** A job or a timer was started by whichever began last. */
  queued(work: object, kind: 'job' | 'timer' | 'interval'): void;
  began(work: object): void;
  /** Gives nothing to let the next timer fire first. `timers` has how long each is yet to wait. */
  choose?<Job extends object>(
    jobs: readonly Job[],
    timers: ReadonlyMap<object, number>,
  ): Job | undefined;
}

export interface FunctionStart extends Invocation {
  readonly world: FixedWorld;
  readonly limits: Usage;
  readonly tracksOrigins?: () => boolean;
  readonly order?: JobOrder;
  readonly isAlive?: (pid: number) => boolean;
  readonly onStdout?: (bytes: Uint8Array) => void;
  readonly onStderr?: (bytes: Uint8Array) => void;
}

const encoder = new TextEncoder();

/** A function's surroundings for one run. */
export class FunctionProcess implements SweptRun {
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly stdin: Uint8Array;
  readonly seed: number;
  readonly isAlive: SweptRun['isAlive'];
  /** Told when code brings an event loop of its own. */
  onTakeOver: ((gone: Promise<unknown>) => void) | undefined;
  /** The stack that calls are credited to, where it is not their own. */
  origin: Error | undefined;
  readonly budget: Budget;
  readonly #outputs: Record<'stdout' | 'stderr', Output>;
  #controller: AbortController | undefined;
  #isOver = false;

  constructor(
    private readonly start: FunctionStart,
    readonly mayWait: boolean,
  ) {
    const { args = [], env = {}, stdin = '', world } = start;
    [this.args, this.env, this.seed] = [args, env, world.seed];
    this.isAlive = start.isAlive ?? (() => false);
    this.stdin = typeof stdin === 'string' ? encoder.encode(stdin) : stdin.slice();
    this.budget = new Budget(start.limits);
    this.#outputs = {
      stdout: new Output(this.budget, start.onStdout),
      stderr: new Output(this.budget, start.onStderr),
    };
  }

  get tracksOrigins(): boolean {
    return this.start.tracksOrigins?.() ?? false;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#isOver) this.#controller.abort();
    return this.#controller.signal;
  }

  // Arrow functions, so that they can be taken out of the object.

  readonly write = (stream: 'stdout' | 'stderr', data: string | Uint8Array): void => {
    if (this.budget.ended || this.#isOver) return;
    this.#outputs[stream].write(typeof data === 'string' ? encoder.encode(data) : data);
  };

  readonly exit = (exitCode: number): never =>
    this.budget.end(new RunEnded({ exitCode, trap: null, cutOff: null }));

  readonly takeOver = (gone: Promise<unknown>): JobOrder | undefined => {
    this.onTakeOver?.(gone);
    return this.start.order;
  };

  readonly sleep = (milliseconds: number): void =>
    this.start.world.sleep(BigInt(Math.round(milliseconds * 1000)) * 1000n);

  readonly noteClockReading = (): number => {
    const { world } = this.start;
    world.hasBeenRead = true;
    return Number(world.lag / NANOSECONDS_PER_MILLISECOND);
  };

  readonly attribute = <Result>(origin: Error, work: () => Result): Result => {
    const outer = this.origin;
    this.origin = origin;
    try {
      return work();
    } finally {
      this.origin = outer;
    }
  };

  /** Returns the function that puts the globals back. */
  takeGlobals(): () => void {
    return fixGlobals(
      this.start.world,
      (...values) => this.write('stdout', formatLine(values)),
      (...values) => this.write('stderr', formatLine(values)),
    );
  }

  /** Prints what the function returned or threw, and ends the run unless something else has. */
  conclude(stream: 'stdout' | 'stderr', value: unknown): void {
    try {
      if (stream === 'stderr' || value !== undefined) this.write(stream, formatLine([value]));
      this.exit(stream === 'stdout' ? 0 : 1);
    } catch (error) {
      if (!this.budget.ended) this.conclude('stderr', error);
    }
  }

  /** Ends the run after some real time, unless the returned function is called first. */
  cutOffAfter(milliseconds: number): () => void {
    return after(milliseconds, () => {
      try {
        this.budget.exceed('milliseconds', milliseconds);
      } catch {
        // It is in `budget.ended` now.
      }
    });
  }

  markOver(): void {
    this.#isOver = true;
    this.#controller?.abort();
  }

  /** Only a fault of the host or of a callback is thrown. */
  get result(): Ending & { stdout: Uint8Array; stderr: Uint8Array } {
    const { cause } = this.budget.ended!;
    if (!(cause instanceof RunEnded)) throw cause;
    const { stdout, stderr } = this.#outputs;
    return { ...cause.ending, stdout: stdout.toBytes(), stderr: stderr.toBytes() };
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Runs a function from start to end inside a call of another process. */
export function callAtOnce(
  code: SweptFunction,
  fs: FileSystem,
  start: FunctionStart,
): FunctionProcess['result'] {
  const process = new FunctionProcess(start, false);
  fs.traceFootprints(() => process.budget.spendCall());
  const restoreGlobals = process.takeGlobals();
  let value: unknown;
  try {
    value = code(fs, process);
    process.conclude('stdout', isThenable(value) ? undefined : value);
  } catch (error) {
    process.conclude('stderr', error);
  } finally {
    process.markOver();
    restoreGlobals();
  }
  if (!isThenable(value)) return process.result;
  value.then(undefined, () => {});
  throw new TypeError(
    'The function of a run action returned a promise. Here it cannot be async, as it can in sweep and replay.',
  );
}

/** One line for the values of a `console.log`, in a form that differs when they do. */
function formatLine(values: readonly unknown[]): string {
  return `${values.map(show).join(' ')}\n`;
}

function show(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
  const ancestors: unknown[] = [];
  return JSON.stringify(value, function (this: unknown, _key, member: unknown) {
    ancestors.length = ancestors.indexOf(this) + 1;
    if (ancestors.includes(member)) return '[circular]';
    const plain = toPlain(member);
    if (typeof plain === 'object') ancestors.push(member, plain);
    return plain;
  });
}

/** Stands in for what JSON would refuse, or would show as `{}`. */
function toPlain(value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof Error) return String(value);
  const isCollection = value instanceof Map || value instanceof Set || value instanceof Uint8Array;
  return isCollection ? [...value] : value;
}
