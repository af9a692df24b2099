import type { FileSystem } from '../../fs/index.ts';
import { after, FIRST_PID, isThenable, type SweptRun } from '../../process/index.ts';
import type { NodeFsOptions } from '../fs/options.ts';
import { EventLoop } from './event-loop.ts';
import { createTimers, type ContextCapturer, type Timers } from './timers.ts';

/** What a process runs in. A search gives all of it. Without `sleep`, time is real. */
export type ProcessHost = Pick<SweptRun, 'stdin' | 'write' | 'exit'> &
  Partial<Pick<SweptRun, 'seed' | 'sleep' | 'signal' | 'takeOver' | 'isAlive'>>;

type Ending = { readonly value: unknown } | { readonly error: unknown };

/** Node's exit code for a top-level `await` that nothing can settle. */
const UNSETTLED_AWAIT = 13;
/** After this many the real loop gets its turns, and with them the time limit. */
const MAX_STEPS_AT_ONCE = 100_000;

/**
 * A Node process in small, from its start to its exit: its event loop, its streams, and what ends it.
 * A subclass connects it to the real Node, or to a browser.
 */
export abstract class NodeProcess<Host extends ProcessHost = ProcessHost> {
  readonly pid: number;
  readonly loop: EventLoop;
  readonly timers: Timers;
  /** Whether the host's own code is executing, inside a call that the process made. */
  isInHost = false;
  /** Whether the code has begun anything that needs the real event loop, such as a promise. */
  isAsync = false;
  protected ending: Ending | undefined;
  /** What the code returned. There is none while that is a pending promise. */
  protected result: { readonly value: unknown } | undefined = { value: undefined };
  protected isGone = false;
  readonly #gone: Promise<void>;
  #settle!: () => void;
  #cancelAlarm: (() => void) | undefined;
  #wasToldOfIdling = false;
  #isExiting = false;
  /** True until the top level has run, since no turn may come before that. */
  #isAwake = true;
  #holds = 0;
  #inputRead = 0;

  constructor(
    files: FileSystem,
    readonly host: Host,
  ) {
    const { seed, sleep } = host;
    this.pid = FIRST_PID + files.pid;
    this.#gone = new Promise((resolve) => (this.#settle = resolve));
    this.loop = new EventLoop({
      wake: () => this.wake(),
      sleep: sleep && ((milliseconds) => this.#inHost(() => sleep(milliseconds))),
      seed,
      order: host.takeOver?.(this.#gone),
    });
    this.timers = createTimers(this.loop, () => this.captureContext());
  }

  /** The `process` object's property. */
  protected abstract exitCode: number | string | null | undefined;
  /** Calls the listeners that the code has added to `process`, and says whether there were any. */
  protected abstract emit(event: string, ...args: unknown[]): boolean;
  /** Calls back once the ticks and microtasks have run. */
  protected abstract nextTurn(turn: () => void): void;
  /** Asked when the loop has nothing left. If it says no, it must `wake` the process later. */
  protected abstract mayEnd(): boolean;
  protected abstract captureContext(): ReturnType<ContextCapturer>;

  get isOver(): boolean {
    return this.ending !== undefined;
  }

  /** Gives what `code` gives, once all that it began is done. That is at once unless it `isAsync`. */
  execute(code: () => unknown): unknown {
    this.host.signal?.addEventListener('abort', this.#onAbort);
    if (this.host.signal?.aborted) this.#onAbort();
    else this.guard(() => this.#await(code()));
    for (let steps = 0; steps < MAX_STEPS_AT_ONCE && !this.isAsync && !this.isGone; steps++)
      this.#step();
    if (this.isGone) return this.#unwrap();
    this.#isAwake = false;
    this.wake();
    return this.#gone.then(() => this.#unwrap());
  }

  /** Runs a piece of the code, for which a throw is an uncaught error. */
  guard(task: () => void): void {
    try {
      task();
    } catch (error) {
      this.uncaught(error);
    }
  }

  /** Gives the listeners an error that nobody caught. With none, it ends the process. */
  uncaught(error: unknown, origin = 'uncaughtException'): void {
    if (this.isOver) return;
    try {
      this.emit('uncaughtExceptionMonitor', error, origin);
      if (this.emit('uncaughtException', error, origin)) return;
      this.exitCode = 1;
      this.#emitExit();
    } catch (thrown) {
      error = thrown;
    }
    this.end({ error });
  }

  unhandled(reason: unknown, promise: unknown): void {
    const event = 'unhandledRejection';
    this.guard(
      () => void (this.isOver || this.emit(event, reason, promise) || this.uncaught(reason, event)),
    );
  }

  exit(code?: number | string | null): never {
    if (!this.isOver) {
      this.exitCode = code ?? this.exitCode;
      this.#emitExit();
    }
    // A parent sees only the low byte.
    return this.die(this.#code & 0xff);
  }

  /** Exits without telling the `exit` listeners. */
  die(code: number): never {
    return this.unlessOver(() => this.host.exit(code));
  }

  /** Signal 0 asks this, as code that finds a lock file does. */
  isAlive(pid: number): boolean {
    return pid === this.pid || this.unlessOver(() => this.host.isAlive?.(pid - FIRST_PID) ?? false);
  }

  write(stream: 'stdout' | 'stderr', data: string | Uint8Array): void {
    if (!this.isOver) this.unlessOver(() => this.host.write(stream, data));
  }

  /** Takes some of standard input, and gives how much. */
  read(buffer: Uint8Array): number {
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
      this.wake();
    };
  }

  /** What gives a `node:fs` this process's streams and context. */
  protected get fsOptions(): NodeFsOptions {
    return {
      seed: this.host.seed,
      captureContext: () => this.captureContext(),
      stdio: {
        read: (buffer) => this.read(buffer),
        write: (fd, bytes) => this.write(fd === 1 ? 'stdout' : 'stderr', bytes),
      },
    };
  }

  /** Whatever the host throws, for a kill, a limit or an exit, is the end of the process. */
  protected unlessOver<Result>(call: () => Result): Result {
    if (this.ending && 'error' in this.ending) throw this.ending.error;
    try {
      return this.#inHost(call);
    } catch (error) {
      this.end({ error });
      throw error;
    }
  }

  protected end(ending: Ending): void {
    this.ending ??= ending;
    this.wake();
  }

  /** One step to a real turn, so that ticks and promises run between tasks, as they do in Node. */
  protected wake(): void {
    if (this.#isAwake || this.isGone) return;
    this.#isAwake = true;
    this.#cancelAlarm?.();
    this.nextTurn(() => {
      this.#isAwake = false;
      this.#step();
    });
  }

  protected runTask(task: () => void): void {
    this.wake();
    this.guard(task);
  }

  /** Called in the turn after the end, when the code has unwound. */
  protected leave(): void {
    this.isGone = true;
    this.host.signal?.removeEventListener('abort', this.#onAbort);
    this.#settle();
  }

  get #code(): number {
    return Number(this.exitCode ?? 0);
  }

  #inHost<Result>(call: () => Result): Result {
    const { isInHost } = this;
    this.isInHost = true;
    try {
      return call();
    } finally {
      this.isInHost = isInHost;
    }
  }

  #await(returned: unknown): void {
    if (!isThenable(returned)) return void (this.result = { value: returned });
    this.isAsync = true;
    this.result = undefined;
    Promise.resolve(returned)
      .then(
        (value) => (this.result = { value }),
        (error) => {
          this.result = { value: undefined };
          this.uncaught(error, 'unhandledRejection');
        },
      )
      .then(() => this.wake());
  }

  #step(): void {
    if (this.isOver) return this.leave();
    if (this.#holds > 0) return;
    const task = this.loop.nextTask();
    if (typeof task === 'number') this.#cancelAlarm = after(Math.ceil(task), () => this.wake());
    else if (task) this.runTask(task);
    else if (this.mayEnd()) this.runTask(() => this.#finish());
  }

  #finish(): void {
    if (!this.#wasToldOfIdling && this.emit('beforeExit', this.#code)) {
      this.#wasToldOfIdling = !this.loop.isAlive;
      return;
    }
    if (!this.result) {
      this.exitCode ??= UNSETTLED_AWAIT;
      this.write('stderr', 'Warning: the top level awaits something that never comes.\n');
    }
    this.#emitExit();
    if (this.#code !== 0) this.exit();
    this.end(this.result ?? { value: undefined });
  }

  #emitExit(): void {
    if (this.#isExiting) return;
    this.#isExiting = true;
    this.emit('exit', this.#code);
  }

  readonly #onAbort = (): void => this.end({ error: this.host.signal!.reason });

  #unwrap(): unknown {
    const ending = this.ending!;
    if ('error' in ending) throw ending.error;
    return ending.value;
  }
}

/** For `process.env`, which turns whatever is put in it into a string. */
export function stringsOnly(env: Record<string, string>): Record<string, string> {
  return new Proxy(env, { set: (target, name, value) => Reflect.set(target, name, String(value)) });
}
