import type { Case, Iteration } from '../case.ts';
import type { Batch } from './batch.ts';
import { Loop } from './loop.ts';
import { Stopwatch } from './stopwatch.ts';

/** Runs one case's code: its set-up, its batches and its teardown. */
export class CaseRunner {
  /** How much each counter has grown in all. */
  readonly counts: number[];
  readonly #case: Case;
  readonly #now: () => number;
  readonly #stopwatch: Stopwatch;
  readonly #iteration: Iteration<unknown> & { input: unknown };
  readonly #loop: Loop<Iteration<unknown>>;
  #timesEachCall: boolean;
  #isSetUp = false;

  constructor(benchCase: Case, now: () => number) {
    this.#case = benchCase;
    this.#now = now;
    this.#timesEachCall = benchCase.setupEach !== undefined;
    this.#stopwatch = new Stopwatch(now, Object.values(benchCase.counters ?? {}));
    this.counts = this.#stopwatch.emptyTally().counts;
    const control = (action: 'pause' | 'resume' | 'reset') => (): void => {
      this.#timesEachCall = true;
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
  async runBatch(calls: number): Promise<Batch | undefined> {
    const { setupEach } = this.#case;
    const callsPerStretch = this.#timesEachCall ? 1 : calls;
    const tally = { ms: 0, stretches: 0, counts: this.counts };
    const start = this.#now();
    for (let done = 0; done < calls; done += callsPerStretch) {
      if (setupEach) this.#iteration.input = await setupEach();
      this.#stopwatch.resume();
      const pending = this.#loop.run(callsPerStretch);
      if (pending) await pending;
      this.#stopwatch.stopInto(tally);
    }
    const wallMs = this.#now() - start;
    if (this.#timesEachCall && callsPerStretch > 1) return undefined;
    return {
      calls,
      timedMs: tally.ms,
      stretches: tally.stretches,
      wallMs,
      atMs: start + wallMs / 2,
    };
  }
}
