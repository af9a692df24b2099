import type { FileSystem, LayerRecord, PendingCall } from '../../fs/index.ts';
import { Budget, bytesHeldBy, Output, RunEnded, TraceLog } from '../../wasi/engine.ts';
import { NANOSECONDS_PER_MILLISECOND } from '../../wasi/engine.ts';
import type { Ending, Execution, Fault, FixedWorld, Stage, Usage } from '../../wasi/engine.ts';
import type { ProcessOptions, Watchers } from '../../wasi/engine.ts';
import type { PlacedAction } from '../../process/actions/action.ts';
import type { Schedule } from '../../process/actions/gate.ts';
import { after, fixGlobals, inTurn, nextTurn, TimerWatch } from '../../process/globals.ts';
import { formatLine } from '../../process/print.ts';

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
  /** For the process of a `run` action: the `fs.pid` of the program, if that is under way meanwhile. */
  readonly otherPid: number | undefined;
  /** Aborted once the run is over, for whatever reason. */
  readonly signal: AbortSignal;
  /** Whether this is one of the few runs in which each call's stack is wanted. */
  readonly tracksOrigins: boolean;
  /** Whether it may return a promise. One that is run inside a call of another process may not. */
  readonly mayWait: boolean;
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

export interface FunctionStart
  extends
    Pick<ProcessOptions, 'args' | 'env' | 'stdin'>,
    Pick<Watchers, 'trace' | 'onStdout' | 'onStderr'> {
  readonly fs: FileSystem;
  readonly seed: number;
  readonly otherPid?: number;
  readonly world: FixedWorld;
  readonly limits: Usage;
  readonly actions?: readonly PlacedAction[];
  readonly tracksOrigins?: boolean;
}

export interface FunctionExecution extends Execution<LayerRecord> {
  readonly isAsync: boolean;
  /** Whether it left a timer set, or has made a call since it returned. */
  hasLooseWork(): boolean;
}

const encoder = new TextEncoder();

/** A function's surroundings for one run. */
export class FunctionProcess implements SweptRun {
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly stdin: Uint8Array;
  readonly seed: number;
  readonly otherPid: number | undefined;
  readonly tracksOrigins: boolean;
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
    const { args = [], env = {}, stdin = '', seed, tracksOrigins = false } = start;
    [this.args, this.env, this.seed, this.tracksOrigins] = [args, env, seed, tracksOrigins];
    this.otherPid = start.otherPid;
    this.stdin = typeof stdin === 'string' ? encoder.encode(stdin) : stdin.slice();
    this.budget = new Budget(start.limits);
    this.#outputs = {
      stdout: new Output(this.budget, start.onStdout),
      stderr: new Output(this.budget, start.onStderr),
    };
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

export function runFunction(
  code: SweptFunction,
  start: FunctionStart,
  createSchedule: (stage: Stage, process: FunctionProcess) => Schedule,
): Promise<FunctionExecution> {
  return inTurn(async () => {
    const { fs, trace = true, actions = [] } = start;
    const process = new FunctionProcess(start, true);
    const { budget } = process;
    const schedule = createSchedule({ budget, tree: () => fs }, process);
    const traceLog = new TraceLog<LayerRecord>(trace);
    const keep = (record: LayerRecord): void =>
      traceLog.add(record, record.layer === 'raw' ? bytesHeldBy(record) : 0);
    const stops = interceptCalls(fs, budget, schedule, actions);
    if (trace) stops.push(fs.traceLayers(keep, { allProcesses: true }));

    let [isAsync, hasSettled, hasLooseWork, isRunning] = [false, false, false, true];
    const timers = new TimerWatch((error) => {
      if (isRunning) process.conclude('stderr', error);
      else if (!(error instanceof RunEnded)) throw error;
    });
    const ended = new Promise<void>((resolve) => {
      budget.onEnd = () => (process.markOver(), resolve());
    });
    const cancelLimit = process.cutOffAfter(start.limits.milliseconds);
    stops.push(cancelLimit, timers.stop, process.takeGlobals());

    async function callSwept(): Promise<void> {
      try {
        let value = code(fs, process);
        isAsync = isThenable(value);
        if (isAsync) value = await value;
        hasLooseWork = !budget.ended && timers.isWaiting;
        process.conclude('stdout', value);
      } catch (error) {
        process.conclude('stderr', error);
      }
      hasSettled = true;
    }
    void callSwept();
    await ended;
    // One that was ended from outside may still be unwinding, and must not print elsewhere.
    if (!hasSettled) await nextTurn();
    isRunning = false;
    for (const stop of stops) stop();

    const { result } = process;
    if (result.exitCode === 0) {
      fs.intercept({ before: () => (hasLooseWork = true), allProcesses: true });
    }
    return {
      ...result,
      trace: traceLog.records,
      used: { points: schedule.points, ...budget.used },
      isAsync,
      hasLooseWork: () => hasLooseWork,
    };
  });
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Returns the functions that stop the interceptions. */
function interceptCalls(
  fs: FileSystem,
  budget: Budget,
  schedule: Schedule,
  actions: readonly PlacedAction[],
): (() => void)[] {
  let fault: Fault | undefined;
  const before = (call: PendingCall): void => {
    try {
      budget.spendCall();
      fault = schedule.advance(() => bytesAskedBy(call));
    } catch (error) {
      budget.end(error);
    }
  };
  const errnos = new Set(actions.flatMap(({ action }) => ('fail' in action ? [action.fail] : [])));
  const failures = [...errnos].map((fail) => ({ fail, when: () => fault === fail }));
  const short = { short: true, when: () => fault === 'short' };
  return [{ before }, short, ...failures].map((one) =>
    fs.intercept({ ...one, allProcesses: true }),
  );
}

function bytesAskedBy({ call, args: [, buffer] }: PendingCall): number {
  if (!/^p?(read|write)$/.test(call)) return 0;
  return buffer instanceof Uint8Array ? buffer.length : Number(buffer ?? 0);
}
