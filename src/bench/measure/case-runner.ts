import type { Case, Iteration } from '../case.ts';
import { leftWorkBehind } from '../traps/loose-work.ts';
import type { Batch } from './batch.ts';
import { Loop } from './loop.ts';
import { Stopwatch } from './stopwatch.ts';

/** Looks at single calls, outside the timing. */
export interface CallWatcher {
  beforeCall(input: unknown): void;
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
  readonly #case: Case;
  readonly #now: () => number;
  readonly #stopwatch: Stopwatch;
  readonly #iteration: Iteration<unknown> & { input: unknown };
  readonly #loop: Loop<Iteration<unknown>>;
  #controlsTimer = false;
  #isSetUp = false;
  /** The inputs of the coming calls, the next one last, and how many to make at a time. */
  readonly #inputs: unknown[] = [];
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
    this.#iteration = {
      input: undefined,
      pause: control('pause'),
      resume: control('resume'),
      reset: control('reset'),
    };
    const { body, setupEach, independent } = benchCase;
    const withNextInput = (iteration: Iteration<unknown>): unknown => {
      this.#iteration.input = this.#inputs.pop();
      return body(iteration);
    };
    this.#loop = new Loop(setupEach && independent ? withNextInput : body, this.#iteration);
  }

  get isAsync(): boolean {
    return this.#loop.isAsync;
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
      for (let made = 0; setupEach && made < count; made++) {
        this.#iteration.input = await setupEach();
        if (independent) this.#inputs.unshift(this.#iteration.input);
      }
      if (watcher) this.#offTheClock(() => watcher.beforeCall(this.#iteration.input));
      this.#stopwatch.resume();
      const pending = this.#loop.run(count);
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
    const result = this.#loop.takeResult();
    return { result, isAsync: this.isAsync, controlsTimer: this.#controlsTimer };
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
    if (!leftWorkBehind(timed, leftoverMs)) return 0;
    // The rest of a long chain would run in the next case's turn, and be blamed on it.
    await new Promise((resolve) => setTimeout(resolve));
    return leftoverMs;
  }
}
