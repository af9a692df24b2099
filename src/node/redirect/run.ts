import { EventEmitter } from 'node:events';
import type { CallName, FileSystem, RawCalls } from '../../fs/index.ts';
import { createNodeFs, type NodeFs } from '../fs/create-node-fs.ts';
import { codedError } from '../fs/runtime/errors.ts';
import { createAfterlife } from './afterlife.ts';
import { contexts, snapshotContext } from './context.ts';
import { EventLoop } from './event-loop.ts';
import type { SweptRun } from '../../race/index.ts';
import { errorWith, framesHere, placeOfError } from './stacks.ts';

const { setImmediate: nextRealTurn } = globalThis;

/** Node's exit code for a top-level `await` that nothing can settle. */
const UNSETTLED_AWAIT = 13;
/** After this many the real loop gets its turns, and with them the time limit. */
const MAX_STEPS_AT_ONCE = 100_000;
const MAX_STEPS_AFTER_END = 10_000;

type Ending = { readonly value: unknown } | { readonly error: unknown };

export interface RunOptions {
  /** The path of a script, which has the process to itself. A function shares it with its test. */
  readonly script?: string;
  readonly onRefusal?: (error: Error) => void;
  /** Called once none of the run's code can execute any more. */
  readonly onGone?: () => void;
}

/** One run of redirected code: a Node process in small, from its start to its exit. */
export class Run {
  readonly fs: NodeFs;
  readonly raw: RawCalls;
  /** The number of its process on the file system. */
  readonly pid: number;
  readonly loop = new EventLoop(
    () => this.#wake(),
    (milliseconds) => this.#inSweep(() => this.host.sleep(milliseconds)),
  );
  /** Takes the listeners that the code adds to `process`. */
  readonly events = new EventEmitter().setMaxListeners(0);
  /** Whether the sweep's own code is executing, inside a call that the run made. */
  isInSweep = false;
  /** Whether the code has begun anything that needs Node's real event loop. */
  isAsync = false;

  #ending: Ending | undefined;
  /** What the code returned. There is none while that is a pending promise. */
  #result: { readonly value: unknown } | undefined = { value: undefined };
  #wasToldOfIdling = false;
  #isExiting = false;
  #isAwake = false;
  #holds = 0;
  #inputRead = 0;
  #stepsAfterEnd = 0;
  #settle: (() => void) | undefined;
  #isGone = false;
  readonly #outerExitCode = process.exitCode;

  constructor(
    files: FileSystem,
    readonly host: SweptRun,
    readonly options: RunOptions,
  ) {
    this.pid = files.pid;
    const afterlife = createAfterlife(files);
    const calls = Object.entries(files.raw).map(([name, call]) => [
      name,
      (...args: unknown[]) =>
        (this.isOver ? afterlife(name as CallName, args) : undefined) ??
        this.#makeRawCall(() => call(...args)),
    ]);
    this.raw = Object.fromEntries(calls);
    this.fs = createNodeFs(
      {
        raw: this.raw,
        limits: files.limits,
        get usage() {
          return files.usage;
        },
        set hasOverlap(value: boolean) {
          files.hasOverlap = value;
        },
      },
      {
        seed: host.seed,
        defer: (job) => this.#defer(job),
        captureContext: () => this.#captureContext(),
        stdio: {
          read: (buffer) => this.#readInput(buffer),
          write: (fd, bytes) => this.write(fd === 1 ? 'stdout' : 'stderr', bytes),
        },
      },
    );
  }

  get isOver(): boolean {
    return this.#ending !== undefined;
  }

  /**
   * Gives what `code` gives, once all that it began is done. That is at once if it makes no promise and
   * no tick, which only Node's real loop could run, so that it can be the process of a `run` action.
   */
  execute(code: () => unknown): unknown {
    process.exitCode = undefined;
    this.host.signal.addEventListener('abort', this.#onAbort);
    contexts.run({ run: this }, () => {
      this.guard(() => this.#await(code()));
      for (let steps = 0; steps < MAX_STEPS_AT_ONCE && !this.isAsync && !this.#isGone; steps++) {
        this.#step();
      }
    });
    if (this.#isGone) return this.#unwrap();
    const gone = new Promise<void>((resolve) => (this.#settle = resolve));
    this.#wake();
    return gone.then(() => this.#unwrap());
  }

  /** Runs a piece of the code, for which a throw is an uncaught error. */
  guard(task: () => void): void {
    try {
      task();
    } catch (error) {
      this.uncaught(error);
    }
  }

  uncaught(error: unknown, origin = 'uncaughtException'): void {
    if (this.isOver) return;
    try {
      this.events.emit('uncaughtExceptionMonitor', error, origin);
      if (this.events.emit('uncaughtException', error, origin)) return;
      this.#emitExit(1);
      if (this.options.script) this.write('stderr', placeOfError(error));
    } catch (thrown) {
      error = thrown;
    }
    this.#end({ error });
  }

  exit(code?: number | string | null): never {
    if (!this.isOver) {
      if (code !== undefined && code !== null) process.exitCode = code;
      this.#emitExit(Number(process.exitCode ?? 0));
    }
    return this.die(Number(process.exitCode ?? 0));
  }

  /** Exits without telling the `exit` listeners. */
  die(code: number): never {
    return this.#unlessOver(() => this.host.exit(code));
  }

  /** Ends the run as well as throwing, so that a `catch` cannot hide what was left out. */
  refuse(name: string, reason: string): never {
    const error = codedError(Error, 'ERR_STDLAB_REFUSED', `${name} cannot be swept: ${reason}.`);
    if (!this.isOver) this.options.onRefusal?.(error);
    this.#end({ error });
    throw error;
  }

  write(stream: 'stdout' | 'stderr', data: string | Uint8Array): void {
    if (!this.isOver) this.#unlessOver(() => this.host.write(stream, data));
  }

  #readInput(buffer: Uint8Array): number {
    const part = this.host.stdin.subarray(this.#inputRead, this.#inputRead + buffer.length);
    buffer.set(part);
    this.#inputRead += part.length;
    return part.length;
  }

  /** Stops the loop for work on Node's real thread pool, whose time varies. Returns what ends that. */
  hold(): () => void {
    this.isAsync = true;
    this.#holds++;
    return () => {
      this.#holds--;
      this.#wake();
    };
  }

  /** Credits later calls to the frames here, if the code that makes them has none of the user's. */
  noteOrigin(): void {
    const context = contexts.getStore();
    if (!this.host.tracksOrigins || context?.run !== this) return;
    contexts.enterWith({ run: this, frames: framesHere(context.frames) });
  }

  /** A call that comes after a clean end was missed, and is still made so that the sweep knows of it. */
  #defer(job: () => void): void {
    if (this.#isGone && 'value' in this.#ending!) nextRealTurn(() => this.guard(job));
    else this.loop.addJob(job);
  }

  #captureContext(): (work: () => void) => void {
    this.noteOrigin();
    // A handle may be used from outside, and what it then does is still part of the run.
    const isInside = contexts.getStore()?.run === this;
    return isInside ? snapshotContext() : contexts.run({ run: this }, snapshotContext);
  }

  #makeRawCall(call: () => number): number {
    if (!this.host.tracksOrigins) return this.#unlessOver(call);
    const origin = errorWith(framesHere(contexts.getStore()?.frames));
    return this.#unlessOver(() => this.host.attribute(origin, call));
  }

  /** Whatever the sweep throws, for a kill, a limit or an exit, is the end of the run. */
  #unlessOver<Result>(call: () => Result): Result {
    if (this.#ending && 'error' in this.#ending) throw this.#ending.error;
    try {
      return this.#inSweep(call);
    } catch (error) {
      this.#end({ error });
      throw error;
    }
  }

  #inSweep<Result>(call: () => Result): Result {
    const { isInSweep } = this;
    this.isInSweep = true;
    try {
      return call();
    } finally {
      this.isInSweep = isInSweep;
    }
  }

  #await(returned: unknown): void {
    if (typeof (returned as PromiseLike<unknown> | undefined)?.then !== 'function') {
      this.#result = { value: returned };
      return;
    }
    this.isAsync = true;
    this.#result = undefined;
    Promise.resolve(returned)
      .then(
        (value) => (this.#result = { value }),
        (error) => {
          this.#result = { value: undefined };
          this.uncaught(error, 'unhandledRejection');
        },
      )
      .then(() => this.#wake());
  }

  /** One step to a real turn, so that Node runs ticks and promises between tasks, as it would. */
  #wake(): void {
    if (!this.#settle || this.#isAwake || this.#isGone) return;
    this.#isAwake = true;
    const turn = (): void => {
      this.#isAwake = false;
      this.#step();
    };
    contexts.run({ run: this }, () => nextRealTurn(turn));
  }

  #step(): void {
    if (this.isOver) return this.#drain();
    if (this.#holds > 0) return;
    const task = this.loop.nextTask();
    // A function may be waiting for something of its test's, which this loop cannot see.
    if (!task && !this.#result && !this.options.script) return;
    this.#wake();
    this.guard(task ?? (() => this.#finish()));
  }

  #finish(): void {
    const exitCode = (): number => Number(process.exitCode ?? 0);
    if (!this.#wasToldOfIdling && this.events.emit('beforeExit', exitCode())) {
      this.#wasToldOfIdling = !this.loop.isAlive;
      return;
    }
    if (!this.#result) process.exitCode ??= UNSETTLED_AWAIT;
    this.#emitExit(exitCode());
    if (exitCode() !== 0) this.exit();
    this.#end(this.#result ?? { value: undefined });
  }

  #emitExit(code: number): void {
    if (this.#isExiting) return;
    this.#isExiting = true;
    // Libraries such as signal-exit wrap `process.emit`. Only a script's copy of them is its own.
    const emitter: EventEmitter = this.options.script ? process : this.events;
    emitter.emit('exit', code);
  }

  readonly #onAbort = (): void => this.#end({ error: this.host.signal.reason });

  #end(ending: Ending): void {
    this.#ending ??= ending;
    this.#wake();
  }

  /**
   * Fails the calls that were under way, though they can no longer touch anything. A library then lets
   * go of what it keeps in its module, such as a queue for each path, which would stall the next run.
   */
  #drain(): void {
    const job = this.options.script ? undefined : this.loop.nextJob();
    if (!job || ++this.#stepsAfterEnd > MAX_STEPS_AFTER_END) return this.#leave();
    this.#wake();
    this.guard(job);
  }

  #leave(): void {
    this.#isGone = true;
    this.host.signal.removeEventListener('abort', this.#onAbort);
    process.exitCode = this.#outerExitCode;
    this.options.onGone?.();
    this.#settle?.();
  }

  #unwrap(): unknown {
    const ending = this.#ending!;
    if ('error' in ending) throw ending.error;
    return ending.value;
  }
}
