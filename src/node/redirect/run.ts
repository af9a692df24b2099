import { EventEmitter } from 'node:events';
import type { FileSystem, RawCalls } from '../../fs/index.ts';
import { nextTurn, type SweptRun } from '../../process/index.ts';
import { createNodeFs, type NodeFs } from '../fs/create-node-fs.ts';
import type { Loose } from '../fs/options.ts';
import { codedError, NodeProcess } from '../process/index.ts';
import { contexts, snapshotContext } from './context.ts';
import { errorWith, framesHere, placeOfError } from './stacks.ts';
import type { RunOptions } from './redirected.ts';

const MAX_JOBS_AFTER_END = 10_000;
/** How many calls in a row get each kind of answer once the run has ended. */
const CALLS_PER_STAGE = 200;

/** One run of redirected code: a Node process inside the real one. */
export class Run extends NodeProcess<SweptRun> {
  readonly fs: NodeFs;
  readonly raw: RawCalls;
  /** Takes the listeners that the code adds to `process`. */
  readonly events = new EventEmitter().setMaxListeners(0);
  #jobsAfterEnd = 0;
  #callsAfterEnd = 0;
  #copy: FileSystem | undefined;
  readonly #outerExitCode = process.exitCode;

  constructor(
    private readonly files: FileSystem,
    host: SweptRun,
    readonly options: RunOptions,
  ) {
    super(files, host);
    const calls = Object.keys(files.raw).map((name) => [
      name,
      (...args: unknown[]) => this.#makeRawCall(name, args),
    ]);
    this.raw = Object.fromEntries(calls);
    const own = { raw: this.raw, defer: (job: () => void) => this.#defer(job) };
    const view = new Proxy(files, { get: (_, key) => Reflect.get(key in own ? own : files, key) });
    this.fs = createNodeFs(view, this.fsOptions);
  }

  protected get exitCode(): NodeJS.Process['exitCode'] {
    return process.exitCode;
  }

  protected set exitCode(code: NodeJS.Process['exitCode']) {
    process.exitCode = code;
  }

  override execute(code: () => unknown): unknown {
    process.exitCode = undefined;
    return contexts.run({ run: this }, () => super.execute(code));
  }

  override uncaught(error: unknown, origin?: string): void {
    const willEnd = this.events.listenerCount('uncaughtException') === 0;
    const place = willEnd && this.options.script && !this.isOver && placeOfError(error);
    if (place) {
      this.options.onCrash?.(error, place);
      this.guard(() => this.write('stderr', `${place}\n`));
    }
    super.uncaught(error, origin);
  }

  /** Ends the run as well as throwing, so that a `catch` cannot hide what was left out. */
  refuse(name: string, reason: string): never {
    const error = codedError(Error, 'ERR_STDLAB_REFUSED', `${name} cannot be swept: ${reason}.`);
    if (!this.isOver) this.options.onRefusal?.(error);
    this.end({ error });
    throw error;
  }

  /** Credits later calls to the frames here, if the code that makes them has none of the user's. */
  noteOrigin(): void {
    const context = contexts.getStore();
    if (!this.host.tracksOrigins || context?.run !== this) return;
    contexts.enterWith({ run: this, frames: framesHere(context.frames) });
  }

  protected emit(event: string, ...args: unknown[]): boolean {
    // Libraries such as signal-exit wrap `process.emit`. Only a script's copy of them is its own.
    const emitter: EventEmitter = event === 'exit' && this.options.script ? process : this.events;
    return emitter.emit(event, ...args);
  }

  protected nextTurn(turn: () => void): void {
    contexts.run({ run: this }, () => nextTurn(turn));
  }

  /** A function may be waiting for something of its test's, which the loop cannot see. */
  protected mayEnd(): boolean {
    return this.result !== undefined || this.options.script !== undefined;
  }

  protected captureContext(): (work: () => void) => void {
    this.noteOrigin();
    // A handle may be used from outside, and what it then does is still part of the run.
    const isInside = contexts.getStore()?.run === this;
    return isInside ? snapshotContext() : contexts.run({ run: this }, snapshotContext);
  }

  /**
   * First fails the calls that were under way, though they can no longer touch anything. A library then
   * lets go of what it keeps in its module, such as a queue for each path, which would stall the next run.
   */
  protected override leave(): void {
    const job = this.options.script ? undefined : this.loop.nextJob();
    if (job && ++this.#jobsAfterEnd <= MAX_JOBS_AFTER_END) return this.runTask(job);
    process.exitCode = this.#outerExitCode;
    this.options.onGone?.();
    super.leave();
  }

  /** A call that comes after a clean end was missed, and is still made so that the sweep knows of it. */
  #defer(job: () => void): void {
    if (this.isGone && 'value' in this.ending!) nextTurn(() => this.guard(job));
    else this.loop.addJob(job);
  }

  /**
   * Once the run has ended, calls throw. But a loop that catches everything and tries again would
   * keep the thread for ever. So if the calls keep coming, they are made on a copy that nobody will
   * see, then all succeed, then throw again, until the loop stops.
   */
  #makeRawCall(name: string, args: Loose[]): number {
    const callOn = (files: FileSystem): number => (files.raw as Loose)[name](...args);
    const stage = this.isOver ? Math.floor(this.#callsAfterEnd++ / CALLS_PER_STAGE) % 3 : 0;
    if (stage === 1) return callOn((this.#copy ??= this.files.copy()));
    if (stage === 2) return name.endsWith('write') ? args[1].length : 0;
    if (!this.host.tracksOrigins) return this.unlessOver(() => callOn(this.files));
    const origin = errorWith(framesHere(contexts.getStore()?.frames));
    return this.unlessOver(() => this.host.attribute(origin, () => callOn(this.files)));
  }
}
