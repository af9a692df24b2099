import type { Case } from '../case.ts';
import type { Settings } from '../options.ts';
import type { StopReason } from '../result.ts';
import { median } from '../statistics/median.ts';
import { BatchSizer, type Batch } from './batch.ts';
import { CaseRunner } from './case-runner.ts';
import type { Clock } from './clock.ts';
import { noTiming, pool, timeBatches, type Timing } from './timing.ts';

/** A few samples, or a short while, can agree by luck before the optimiser has had its turn. */
const fewestSamplesForPrecision = 10;
const leastShareForPrecision = 0.25;

const overtime = { untilBatches: 20, share: 0.1 };

/** Collects the batches of one case, and knows when it has had enough. */
export class Sampler {
  readonly case: Case;
  readonly runner: CaseRunner;
  calls = 0;
  /** Wall time charged to this case. */
  spentMs = 0;
  failure?: { readonly thrown: unknown };
  readonly #settings: Settings;
  readonly #clock: Clock;
  readonly #sizer: BatchSizer;
  readonly #batches: Batch[] = [];
  #warmUpBatches = 0;
  #overtimeMs = 0;

  constructor(benchCase: Case, settings: Settings, clock: Clock) {
    this.case = benchCase;
    this.runner = new CaseRunner(benchCase, clock.now);
    this.#settings = settings;
    this.#clock = clock;
    this.#sizer = new BatchSizer(clock, settings.maxTimeMs);
  }

  /** The share of its time or count that the case has used. */
  get fraction(): number {
    const { iterations, maxTimeMs } = this.#settings;
    if (this.isDone) return 1;
    return iterations ? this.calls / iterations : Math.min(1, this.spentMs / maxTimeMs);
  }

  get isDone(): boolean {
    const { iterations, maxTimeMs } = this.#settings;
    if (this.failure) return true;
    if (iterations) return this.calls >= iterations;
    const last = this.#batches.at(-1);
    return last !== undefined && this.spentMs + last.wallMs / 2 >= maxTimeMs && !this.#wasRobbed;
  }

  /** A stall can eat the budget of a quick case, which then gets a moment more for its samples. */
  get #wasRobbed(): boolean {
    const { maxTimeMs } = this.#settings;
    if (this.#batches.length - this.#warmUpBatches >= overtime.untilBatches) return false;
    const usualMs = median(this.#batches.map(({ wallMs }) => wallMs));
    return (
      usualMs * overtime.untilBatches <= overtime.share * maxTimeMs &&
      this.#overtimeMs < overtime.share * maxTimeMs
    );
  }

  get isPrecise(): boolean {
    const { iterations, maxTimeMs, warmUpMs, precision } = this.#settings;
    const leastMs = warmUpMs + (maxTimeMs - warmUpMs) * leastShareForPrecision;
    if (iterations || this.spentMs < leastMs) return false;
    const { nsPerOp, interval, samples } = this.timing();
    const reach = Math.max(nsPerOp - interval[0], interval[1] - nsPerOp);
    return samples.length >= fewestSamplesForPrecision && reach <= precision * nsPerOp;
  }

  get stopReason(): StopReason {
    if (this.failure) return 'error';
    if (this.isPrecise) return 'precision';
    if (!this.isDone) return 'cancelled';
    return this.#settings.iterations ? 'count' : 'time';
  }

  /** Runs some of the case's code, and keeps the first thing that it throws. */
  async attempt(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (thrown) {
      this.failure ??= { thrown };
    }
  }

  takeTurn(): Promise<void> {
    const { iterations = Infinity, warmUpMs, maxTimeMs } = this.#settings;
    const calls = Math.min(this.#sizer.next(this.#batches), iterations - this.calls);
    return this.attempt(async () => {
      const batch = await this.runner.runBatch(calls);
      this.calls += calls;
      if (batch) this.#batches.push(batch);
      if (this.spentMs >= maxTimeMs) this.#overtimeMs += batch?.wallMs ?? 0;
      if (this.spentMs < warmUpMs) this.#warmUpBatches = this.#batches.length;
    });
  }

  timing(): Timing {
    if (this.failure || this.#batches.length === 0) return noTiming;
    // A slow case may have no time for more than its warm-up, and a small count for a full batch.
    const warm = this.#batches.slice(Math.min(this.#warmUpBatches, this.#batches.length - 1));
    const full = this.#sizer.fullSized(warm);
    return timeBatches(full.length > 0 ? full : [pool(warm)], this.#clock);
  }
}
