import { stripVTControlCharacters } from 'node-inspect-extracted';
import type { FileSystem } from '../../../fs/index.ts';
import * as library from '../../../node/index.ts';
import {
  NodeProcess,
  type ContextCapturer,
  type ProcessHost,
} from '../../../node/process/index.ts';
import type { Write } from '../../task.ts';
import { builtIns, type BuiltInName, type ModuleContext } from './built-ins.ts';
import { setCurrentProcess } from './current-process.ts';
import { unsupported } from './errors.ts';
import { Buffer } from './modules/buffer.ts';
import { readline } from './modules/readline.ts';
import { stream } from './modules/stream.ts';
import { createProcess, release, type Process } from './process.ts';

/** What a `WorkerProcess` runs in. */
export interface NodeHost extends ProcessHost {
  readonly fs: FileSystem;
  /** The path of the script, and the arguments that follow it. */
  readonly script: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly isModule: boolean;
  /** Makes the process's `console`, given where it prints. */
  console(write: Write): object;
  /** Resolves once the microtasks have run, and their unhandled rejections have been reported. */
  afterMicrotasks(): Promise<void>;
  /** Resolves once the browser has nothing more to do for the process. */
  whenQuiet(): Promise<unknown>;
  readonly captureContext?: ContextCapturer;
}

/** A Node process in a browser's worker, which has to bring its own globals, modules and ticks. */
export class WorkerProcess extends NodeProcess<NodeHost> {
  /** The globals that belong to this process. */
  readonly globals: object;
  /** Makes way for another process. */
  readonly release: () => void;
  /** Scripts often load this module for a path that they never take. */
  readonly childProcess = unsupported('child_process', [
    ...['exec', 'execFile', 'execFileSync', 'execSync', 'fork', 'spawn', 'spawnSync'],
  ]);
  readonly #process: Process;
  readonly #context: ModuleContext;
  readonly #modules = new Map<BuiltInName, unknown>();
  #library: object | undefined;
  readonly #ticks: (() => void)[] = [];
  #browser: 'unasked' | 'asked' | 'quiet' = 'unasked';

  constructor(host: NodeHost) {
    super(host.fs, host);
    this.isAsync = true;
    const { timers } = this;
    const isSwept = host.sleep !== undefined;
    const performance = isSwept ? sweptPerformance() : globalThis.performance;
    const process = (this.#process = createProcess(this, performance));
    this.release = setCurrentProcess({ process, setTimeout: timers.globals.setTimeout });
    const console = host.console((name, data) => this.write(name, data));
    Object.assign(console, { Console: consoleClass(host) });
    this.globals = { ...timers.globals, process, console, ...(isSwept && { performance }) };
    Object.assign(globalThis, { process, Buffer, global: globalThis });
    // A sweep replaces the console for itself, so there these are only in scope.
    if (isSwept) host.fs.defer = this.loop.addJob;
    else Object.assign(globalThis, this.globals);
    // The browser keeps this one for pages with an origin.
    crypto.randomUUID = () => (this.module('crypto') as Crypto).randomUUID();
    this.#context = {
      process,
      timers,
      console,
      performance,
      isSwept,
      module: (name) => this.module(name),
      createFs: () => this.#createFs(host.fs, this.fsOptions),
    };
  }

  /** `stdlab/node`, whose `createNodeFs` here has streams and this process's loop. */
  get library(): object {
    return (this.#library ??= { ...library, createNodeFs: this.#createFs });
  }

  protected get exitCode(): Process['exitCode'] {
    return this.#process.exitCode;
  }

  protected set exitCode(code: Process['exitCode']) {
    this.#process.exitCode = code;
  }

  module(name: BuiltInName): unknown {
    if (!this.#modules.has(name)) this.#modules.set(name, builtIns[name](this.#context));
    return this.#modules.get(name);
  }

  override execute(code: () => unknown): unknown {
    const result = super.execute(code);
    // Node runs a module as a microtask, so there the other microtasks come before the ticks.
    if (!this.host.isModule) this.#runTicks();
    return result;
  }

  nextTick(tick: () => void): void {
    // A stream opens its file in a tick.
    const inContext = this.captureContext();
    this.#ticks.push(() => inContext(tick));
    this.wake();
  }

  /** Takes what nobody caught. `rejected` is the promise, if it was a rejection. */
  readonly onUncaught = (error: unknown, rejected?: Promise<unknown>): void =>
    rejected ? this.unhandled(error, rejected) : this.uncaught(error);

  throwIfEnded(): void {
    if (this.ending && 'error' in this.ending) throw new Error('The process has ended.');
  }

  protected emit(event: string, ...args: unknown[]): boolean {
    return this.#process.emit(event, ...args);
  }

  protected captureContext(): (work: () => void) => void {
    return this.host.captureContext?.() ?? ((work) => work());
  }

  protected async nextTurn(turn: () => void): Promise<void> {
    await this.host.afterMicrotasks();
    while (this.#runTicks()) await this.host.afterMicrotasks();
    turn();
  }

  protected mayEnd(): boolean {
    if (this.#browser !== 'unasked') return this.#browser === 'quiet';
    this.#browser = 'asked';
    void this.host.whenQuiet().then(() => ((this.#browser = 'quiet'), this.wake()));
    return false;
  }

  protected override runTask(task: () => void): void {
    if (this.#browser === 'quiet') this.#browser = 'unasked';
    super.runTask(task);
    this.#runTicks();
  }

  /** Says whether there were any. */
  #runTicks(): boolean {
    const hadTicks = this.#ticks.length > 0;
    while (this.#ticks.length > 0) {
      for (const tick of this.#ticks.splice(0)) if (!this.isOver) this.guard(tick);
    }
    return hadTicks;
  }

  readonly #createFs: typeof library.createNodeFs = (fs, options) =>
    library.createNodeFs(fs, {
      Buffer,
      stream,
      readline,
      release,
      seed: this.host.seed,
      captureContext: this.host.captureContext,
      ...(!fs.defer && { defer: this.loop.addJob }),
      ...options,
    });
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

/** `performance` for one run of a sweep. It goes by that run's `Date`, so that durations repeat. */
function sweptPerformance(): Performance {
  let origin: number | undefined;
  function now(): number {
    const time = Date.now();
    return time - (origin ??= time - 1);
  }
  return new Proxy(performance, {
    get(real, name) {
      const member: unknown = name === 'now' ? now : Reflect.get(real, name);
      return typeof member === 'function' ? member.bind(real) : member;
    },
  });
}
