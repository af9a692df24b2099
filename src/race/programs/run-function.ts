import type { FileSystem, PendingCall } from '../../fs/index.ts';
import { createTimers, EventLoop } from '../../node/process/index.ts';
import {
  after,
  errnoOf,
  FunctionProcess,
  inTurn,
  isThenable,
  nextTurn,
  replace,
  RunEnded,
} from '../../process/index.ts';
import type {
  Budget,
  Fault,
  FunctionStart,
  Gate,
  PlacedAction,
  Stage,
  SweptFunction,
} from '../../process/index.ts';
import type { RunResult } from '../../wasi/engine.ts';

export interface FunctionLaunch extends FunctionStart {
  readonly fs: FileSystem;
  readonly actions?: readonly PlacedAction[];
}

export interface FunctionRun extends Omit<RunResult, 'trace'> {
  /** Whether it returned with a timer still set. */
  readonly hasLeftTimer: boolean;
}

/** A timer that has been waited for this often is a poll, and takes no real time from then on. */
const REAL_WAITS_PER_DELAY = 3;

export function runFunction(
  code: SweptFunction,
  launch: FunctionLaunch,
  createGate: (stage: Stage, process: FunctionProcess) => Gate,
): Promise<FunctionRun> {
  return inTurn(async () => {
    const { fs, actions = [], limits } = launch;
    const process = new FunctionProcess(launch, true);
    const { budget } = process;
    const gate = createGate({ budget, tree: () => fs }, process);
    const loop = new FunctionLoop(fs, process, launch);
    let gone: Promise<unknown> | undefined;
    process.onTakeOver = (whenGone) => ((gone = whenGone), loop.stop());
    const restoreGlobals = process.takeGlobals();
    const stops = [
      ...interceptCalls(fs, budget, gate, actions),
      process.cutOffAfter(limits.milliseconds),
    ];
    const ended = new Promise<void>((resolve) => {
      budget.onEnd = () => (process.markOver(), resolve());
    });

    let hasSettled = false;
    async function callSwept(): Promise<void> {
      try {
        let value = code(fs, process);
        if (isThenable(value)) value = await value;
        loop.afterJobs(() => process.conclude('stdout', value));
      } catch (error) {
        process.conclude('stderr', error);
      }
      hasSettled = true;
    }
    void callSwept();
    if (!budget.ended) await ended;
    // Code that was ended from outside is still unwinding, and would print into the next run.
    if (gone) await gone;
    if (!hasSettled) await new Promise<void>(nextTurn);
    const hasLeftTimer = loop.stop();
    for (const stop of [restoreGlobals, ...stops]) stop();

    gate.finish();
    const used = { points: gate.points, ...budget.used };
    return { ...process.result, actions: gate.applied, used, hasLeftTimer };
  });
}

/**
 * Runs a function's timers and asynchronous calls on an event loop of its own, so that their order
 * repeats. Timers still take real time, since the function may be waiting for real work beside them.
 */
class FunctionLoop {
  readonly #loop: EventLoop;
  readonly #restoreTimers: () => void;
  readonly #timesWaited = new Map<number, number>();
  #onIdle: (() => void) | undefined;
  #isAwake = false;
  #isStopped = false;

  constructor(
    private readonly fs: FileSystem,
    private readonly process: FunctionProcess,
    { order }: FunctionLaunch,
  ) {
    const { seed, sleep } = process;
    this.#loop = new EventLoop({ wake: () => this.#wake(), sleep, seed, order });
    const timers = Object.entries(createTimers(this.#loop).globals);
    this.#restoreTimers = replace(
      globalThis,
      Object.fromEntries(timers.filter(([name]) => name in globalThis)),
    );
    fs.defer = this.#loop.addJob;
  }

  /** Calls back once the calls that are under way have completed. */
  afterJobs(callback: () => void): void {
    if (this.#loop.hasJobs && !this.#isStopped) this.#onIdle = callback;
    else callback();
  }

  /** Says whether a timer was left. After a clean end it still fires, as it may be other code's. */
  stop(): boolean {
    if (this.#isStopped) return false;
    this.#isStopped = true;
    this.#restoreTimers();
    this.fs.defer = undefined;
    const { cause } = this.process.budget.ended ?? {};
    if (!(cause instanceof RunEnded && cause.ending.exitCode === 0)) return false;
    for (const [timer, wait] of this.#loop.waits())
      if (timer.hasRef()) after(wait, () => timer.fire());
    return this.#loop.isAlive;
  }

  #wake(): void {
    if (this.#isAwake || this.#isStopped) return;
    this.#isAwake = true;
    nextTurn(() => {
      if (!this.#loop.hasJobs) this.#onIdle?.();
      const before = this.#loop.now;
      const task = this.process.budget.ended ? undefined : this.#loop.nextTask();
      const wait = Math.round(this.#loop.now - before);
      const times = this.#timesWaited.get(wait) ?? 0;
      this.#timesWaited.set(wait, times + 1);
      if (wait > 1 && times < REAL_WAITS_PER_DELAY) after(wait, () => this.#run(task));
      else this.#run(task);
    });
  }

  #run(task: ReturnType<EventLoop['nextTask']>): void {
    this.#isAwake = false;
    if (typeof task !== 'function' || this.#isStopped) return;
    this.#wake();
    try {
      task();
    } catch (error) {
      this.process.conclude('stderr', error);
    }
  }
}

/** Returns the functions that stop the interceptions. */
function interceptCalls(
  fs: FileSystem,
  budget: Budget,
  gate: Gate,
  actions: readonly PlacedAction[],
): (() => void)[] {
  let fault: Fault | undefined;
  const before = (call: PendingCall): void => {
    try {
      budget.spendCall();
      fault = gate.advance(() => bytesAskedBy(call), call.call.endsWith('write'));
    } catch (error) {
      budget.end(error);
    }
  };
  const errnos = new Set(actions.flatMap(({ action }) => errnoOf(action) ?? []));
  const failures = [...errnos].map((fail) => ({ fail, when: () => fault === fail }));
  const short = { short: true, when: () => fault === 'short' };
  return [
    ...[{ before }, short, ...failures].map((one) => fs.intercept({ ...one, allProcesses: true })),
    fs.trace(({ call, errno }) => errno && (gate.lastFailure = `${call} ${errno}`)),
  ];
}

function bytesAskedBy({ call, args: [, buffer] }: PendingCall): number {
  if (!/^p?(read|write)$/.test(call)) return 0;
  return buffer instanceof Uint8Array ? buffer.length : Number(buffer ?? 0);
}
