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
    this.#loop = new Loop(benchCase.body, this.#iteration);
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
    const { setupEach } = this.#case;
    const callsPerStretch = setupEach || this.#controlsTimer ? 1 : calls;
    const tally = { ms: 0, stretches: 0, counts: this.counts };
    const watchedBefore = this.watchingMs;
    const start = this.#now();
    for (let done = 0; done < calls; done += callsPerStretch) {
      if (setupEach) this.#iteration.input = await setupEach();
      if (watcher) this.#offTheClock(() => watcher.beforeCall(this.#iteration.input));
      this.#stopwatch.resume();
      const pending = this.#loop.run(callsPerStretch);
      if (pending) await pending;
      this.#stopwatch.stopInto(tally);
      if (watcher) this.#offTheClock(() => watcher.afterCall(this.#lastCall()));
    }
    const timed = { calls, timedMs: tally.ms, stretches: tally.stretches };
    const end = this.#now();
    const leftWork = await this.#runLeftovers(timed, end);
    // Leftovers count as wall time, so that the next batch does not start too many.
    const wallMs = (leftWork ? this.#now() : end) - start - (this.watchingMs - watchedBefore);
    if (this.#controlsTimer && callsPerStretch > 1) return undefined;
    return { ...timed, wallMs, atMs: start + wallMs / 2, leftWork };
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

  /** Lets the promise callbacks that the batch has queued run, and says if they had much to do. */
  async #runLeftovers(
    timed: Pick<Batch, 'timedMs' | 'stretches'>,
    since: number,
  ): Promise<boolean> {
    for (let step = 0; step < LEFTOVER_STEPS; step++) await undefined;
    if (!leftWorkBehind(timed, this.#now() - since)) return false;
    // The rest of a long chain would run in the next case's turn, and be blamed on it.
    await new Promise((resolve) => setTimeout(resolve));
    return true;
  }
}
