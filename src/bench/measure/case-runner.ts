import type { Case, Iteration } from '../case.ts';
import { leftWorkBehind } from '../traps/loose-work.ts';
import { Loop } from './loop.ts';
import { Stopwatch } from './stopwatch.ts';
import type { Batch } from './timing.ts';

/** Looks at single calls, outside the timing. */
export interface CallWatcher {
  beforeCall?(input: unknown): void;
  afterCall(call: WatchedCall): void;
}

export interface WatchedCall {
  readonly result: unknown;
  readonly isAsync: boolean;
  /** Whether the case has ever paused, resumed or reset its timer. */
  readonly controlsTimer: boolean;
}

/** How many links of a chain of promises are followed after each batch. */
const LEFTOVER_STEPS = 32;

/** Inputs that are made ahead must be few enough to be still in the processor's cache. */
const MAX_AHEAD = { inputs: 64, ms: 0.25 };

/** Runs one case's code: its set-up, its batches and its teardown. */
export class CaseRunner {
  /** How much each counter has grown in all. */
  readonly counts: number[];
  /** The time that watchers have taken, which is not the case's. */
  watchingMs = 0;
  readonly loop: Loop<Iteration<unknown>>;
  /** The case's list of inputs, which is empty if it has none. */
  readonly inputs: readonly unknown[];
  readonly #case: Case;
  readonly #now: () => number;
  readonly #stopwatch: Stopwatch;
  readonly #iteration: Iteration<unknown> & { input: unknown };
  #controlsTimer = false;
  #isSetUp = false;
  /** How many inputs `setupEach` makes at a time. */
  #inputsAhead = 1;

  constructor(benchCase: Case, now: () => number) {
    this.#case = benchCase;
    this.#now = now;
    this.#stopwatch = new Stopwatch(now, Object.values(benchCase.counters ?? {}));
    this.counts = this.#stopwatch.emptyTally().counts;
    const control = (action: 'pause' | 'resume' | 'reset') => (): void => {
      this.#controlsTimer = true;
      this.#stopwatch[action]();
    };
    const [pause, resume, reset] = [control('pause'), control('resume'), control('reset')];
    this.#iteration = { input: undefined, pause, resume, reset };
    this.loop = new Loop(benchCase.body, this.#iteration);
    // An array that has held `null` keeps fractions boxed, so that no call pays for boxing one.
    this.inputs = [null, ...Array.from(benchCase.inputs ?? [])].slice(1);
    if (benchCase.inputs) this.loop.feed(this.inputs);
  }

  async setUp(): Promise<void> {
    this.#iteration.input = await this.#case.setup?.();
    this.#isSetUp = true;
  }

  async tearDown(): Promise<void> {
    if (this.#isSetUp) await this.#case.teardown?.(this.#iteration.input);
  }

  /** Undefined when the case first touched its timer in mid-batch, which spoils that batch. */
  async runBatch(calls: number, watcher?: CallWatcher): Promise<Batch | undefined> {
    const { setupEach, independent } = this.#case;
    const callsPerStretch = this.#controlsTimer ? 1 : setupEach ? this.#inputsAhead : calls;
    const tally = { ms: 0, stretches: 0, counts: this.counts };
    const watchedBefore = this.watchingMs;
    const start = this.#now();
    for (let done = 0; done < calls; done += callsPerStretch) {
      const count = Math.min(callsPerStretch, calls - done);
      if (setupEach) {
        const made: unknown[] = [];
        while (made.length < count) made.push((this.#iteration.input = await setupEach()));
        this.loop.feed(made);
      }
      if (watcher) this.#offTheClock(() => watcher.beforeCall?.(this.loop.nextInput));
      this.#stopwatch.resume();
      const pending = this.loop.run(count);
      if (pending) await pending;
      this.#stopwatch.stopInto(tally);
      if (watcher) this.#offTheClock(() => watcher.afterCall(this.#lastCall()));
    }
    const timed = { calls, timedMs: tally.ms, stretches: tally.stretches };
    const end = this.#now();
    const leftoverMs = await this.#runLeftovers(timed, end);
    // Leftovers count as wall time, so that the next batch does not start too many.
    const wallMs = (leftoverMs > 0 ? this.#now() : end) - start - (this.watchingMs - watchedBefore);
    if (independent && calls > 1) {
      const fitting = Math.floor((MAX_AHEAD.ms * calls) / Math.max(wallMs, MAX_AHEAD.ms));
      this.#inputsAhead = Math.max(1, Math.min(fitting, MAX_AHEAD.inputs));
    }
    if (this.#controlsTimer && callsPerStretch > 1) return undefined;
    return { ...timed, wallMs, atMs: start + wallMs / 2, leftoverMs };
  }

  #lastCall(): WatchedCall {
    const { result, isAsync } = this.loop;
    return { result, isAsync, controlsTimer: this.#controlsTimer };
  }

  #offTheClock(work: () => void): void {
    const start = this.#now();
    work();
    this.watchingMs += this.#now() - start;
  }

  /** Lets the promise callbacks that the batch has queued run, and gives their time if it is telling. */
  async #runLeftovers(timed: Pick<Batch, 'timedMs' | 'stretches'>, since: number): Promise<number> {
    for (let step = 0; step < LEFTOVER_STEPS; step++) await undefined;
    const leftoverMs = this.#now() - since;
    if (!leftWorkBehind(timed.timedMs, timed.stretches, leftoverMs)) return 0;
    // The rest of a long chain would run in the next case's turn, and be blamed on it.
    await new Promise((resolve) => setTimeout(resolve));
    return leftoverMs;
  }
}
