import { stripVTControlCharacters } from 'node-inspect-extracted';
import * as library from '../../../node/index.ts';
import { builtIns, type BuiltInName, type ModuleContext } from './built-ins.ts';
import { setCurrentProcess } from './current-process.ts';
import { EventLoop } from './event-loop.ts';
import type { NodeHost, Write } from './host.ts';
import { Buffer } from './modules/buffer.ts';
import { readline } from './modules/readline.ts';
import { stream } from './modules/stream.ts';
import { createProcess, type Process } from './process.ts';
import { sweptPerformance } from './swept-performance.ts';
import { createTimers } from './timers.ts';

/** The program that a process runs. */
interface Main {
  readonly isModule: boolean;
  /** Runs its top level, and returns a promise if that awaits. */
  start(): Promise<unknown> | undefined;
  /** Resolves once the browser has nothing more to do for it. */
  whenQuiet(): Promise<void>;
}

/** Thrown to unwind the program's stack, since nothing else can stop it in mid-work. */
class ProcessEnded extends Error {}

/** Node's exit code for a top-level `await` that can never finish. */
const unsettledExitCode = 13;

/** One run of a Node program: its globals, its own copies of Node's modules, and its end. */
export class NodeProcess {
  /** The globals that belong to this process. */
  readonly globals: object;
  readonly #host: NodeHost;
  readonly #loop: EventLoop;
  readonly #process: Process;
  readonly #context: ModuleContext;
  readonly #modules = new Map<BuiltInName, unknown>();
  readonly #stopBeingCurrent: () => void;
  #library: object | undefined;
  #ending: { code: number } | { error: unknown } | undefined;
  #onEnd: (() => void) | undefined;
  #isExiting = false;
  #inputOffset = 0;

  constructor(host: NodeHost) {
    this.#host = host;
    const loop = (this.#loop = new EventLoop({
      isSynchronous: host.isSynchronous,
      skipWait: host.sweep?.sleep,
      afterMicrotasks: host.afterMicrotasks,
      onError: (error) => this.onUncaught(error),
    }));
    const write: Write = (name, data) => void (this.hasEnded || host.write(name, data));
    const read = (buffer: Uint8Array): number => this.#read(buffer);
    const exit = (code?: number | string): never => this.#exit(code);
    const performance = host.sweep ? sweptPerformance() : globalThis.performance;
    const links = { ...host, loop, write, read, exit, performance };
    const process = (this.#process = createProcess(links));

    const timers = createTimers(loop);
    this.#stopBeingCurrent = setCurrentProcess({ process, setTimeout: timers.globals.setTimeout });
    const console = Object.assign(host.console(write), { Console: consoleClass(host) });
    this.globals = { ...timers.globals, process, console, ...(host.sweep && { performance }) };
    Object.assign(globalThis, { process, Buffer, global: globalThis });
    // A sweep replaces the console and the timers for itself, so there they are only in scope.
    if (!host.sweep) Object.assign(globalThis, this.globals);
    // The browser keeps this one for pages with an origin.
    crypto.randomUUID = () => (this.module('crypto') as Crypto).randomUUID();
    this.#context = {
      process,
      timers,
      console,
      performance,
      isSwept: host.sweep !== undefined,
      module: (name) => this.module(name),
      createFs: () =>
        library.createNodeFs(host.fs, {
          ...this.#fsOptions(),
          stdio: { read, write: (fd, bytes) => write(fd === 1 ? 'stdout' : 'stderr', bytes) },
        }),
    };
    const signal = host.sweep?.signal;
    signal?.addEventListener('abort', () => this.#end({ error: signal.reason }));
  }

  /** Whether the process was cut short, by `exit`, an error or its host. */
  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  /** `stdlab/node`, whose `createNodeFs` here has streams and this process's loop. */
  get library(): object {
    const createNodeFs: typeof library.createNodeFs = (fs, options) =>
      library.createNodeFs(fs, { ...this.#fsOptions(), ...options });
    return (this.#library ??= { ...library, createNodeFs });
  }

  module(name: BuiltInName): unknown {
    if (!this.#modules.has(name)) this.#modules.set(name, builtIns[name](this.#context));
    return this.#modules.get(name);
  }

  /** Runs the program to its end. Resolves to the exit code, or rejects with what nobody caught. */
  async run(main: Main): Promise<number> {
    const cutShort = new Promise<void>((resolve) => (this.#onEnd = resolve));
    await Promise.race([this.#live(main), cutShort]);
    return this.#result();
  }

  /** The same without a pause, for a program that uses no promise. */
  runNow(start: () => void): number {
    const loop = this.#loop;
    loop.perform(start);
    do {
      loop.runNow();
      loop.perform(() => this.#process.emit('beforeExit', this.#exitCode()));
    } while (!loop.isIdle);
    loop.perform(() => this.#announceExit());
    return this.#result();
  }

  /** Gives the program's listeners an error that nobody caught. With none, it ends the process. */
  onUncaught(error: unknown, rejected?: Promise<unknown>): void {
    if (this.hasEnded) return;
    const process = this.#process;
    try {
      if (rejected && process.emit('unhandledRejection', error, rejected)) return;
      const origin = rejected ? 'unhandledRejection' : 'uncaughtException';
      if (process.emit('uncaughtException', error, origin)) return;
      process.exitCode = 1;
      this.#announceExit();
      this.#end({ error });
    } catch (listenerError) {
      this.#end({ error: listenerError });
    }
  }

  throwIfEnded(): void {
    if (this.hasEnded) throw new ProcessEnded('The process has ended.');
  }

  /** Makes way for another process, and drops any timer that did not keep this one alive. */
  release(): void {
    this.#end({ code: this.#exitCode() });
    this.#stopBeingCurrent();
  }

  async #live({ isModule, start, whenQuiet }: Main): Promise<void> {
    const loop = this.#loop;
    let isAwaiting = false;
    const begin = (): void => {
      const pending = start();
      isAwaiting = pending !== undefined;
      pending?.then(
        () => (isAwaiting = false),
        (error) => {
          isAwaiting = false;
          this.onUncaught(error);
        },
      );
    };
    // Node runs a module as a microtask, so there the other microtasks come before the ticks.
    if (isModule) loop.guard(begin);
    else loop.perform(begin);
    do {
      await loop.whenIdle();
      await whenQuiet();
      if (!loop.isIdle || this.#process.listenerCount('beforeExit') === 0) continue;
      loop.perform(() => this.#process.emit('beforeExit', this.#exitCode()));
      await this.#host.afterMicrotasks();
    } while (!loop.isIdle);

    if (isAwaiting && !this.hasEnded) {
      this.#process.exitCode ??= unsettledExitCode;
      this.#host.write('stderr', 'Warning: the top level awaits something that never comes.\n');
    }
    loop.perform(() => this.#announceExit());
  }

  #exit(code: number | string | undefined): never {
    if (!this.hasEnded) {
      this.#process.exitCode = code ?? this.#process.exitCode;
      this.#announceExit();
    }
    // A listener may have called `exit` itself.
    if (!this.hasEnded) {
      this.#end({ code: this.#exitCode() });
      this.#host.onExit(this.#exitCode());
    }
    throw new ProcessEnded('The process has ended.');
  }

  #announceExit(): void {
    if (this.#isExiting) return;
    this.#isExiting = true;
    this.#process.emit('exit', this.#exitCode());
  }

  #result(): number {
    if (this.#ending && 'error' in this.#ending) throw this.#ending.error;
    return this.#ending?.code ?? this.#exitCode();
  }

  /** A parent sees only the low byte. */
  #exitCode(): number {
    return Number(this.#process.exitCode ?? 0) & 0xff;
  }

  #end(ending: { code: number } | { error: unknown }): void {
    this.#ending ??= ending;
    this.#loop.stop();
    this.#onEnd?.();
  }

  #read(buffer: Uint8Array): number {
    const taken = this.#host.stdin.subarray(this.#inputOffset, this.#inputOffset + buffer.length);
    buffer.set(taken);
    this.#inputOffset += taken.length;
    return taken.length;
  }

  #fsOptions(): library.NodeFsOptions {
    const defer = (turn: () => void): void => this.#loop.queueIo(turn);
    const { seed, captureContext } = this.#host.sweep ?? {};
    return { Buffer, stream, readline, defer, seed, captureContext };
  }
}

/** Node's `Console`, which prints to the streams that it is given. */
function consoleClass(host: NodeHost): unknown {
  type Output = { write(data: unknown): void };
  return function Console(first: Output | { stdout: Output; stderr?: Output }, second?: Output) {
    const { stdout, stderr = stdout } =
      'write' in first ? { stdout: first, stderr: second } : first;
    return host.console((name, data) =>
      ({ stdout, stderr })[name].write(stripVTControlCharacters(String(data))),
    );
  };
}
