import type { Case } from '../case.ts';
import { TELLING_HIDDEN_MS } from '../comparison/compare.ts';
import type { Settings } from '../options.ts';
import type { StopReason, TotalTime } from '../result.ts';
import { median } from '../statistics/summary.ts';
import { WATCHED_CALLS, type CaseWatch } from '../traps/referee.ts';
import { CaseRunner } from './case-runner.ts';
import { nsPerMs, type Clock } from './clock.ts';
import {
  BatchSizer,
  goldenRatio,
  noTiming,
  pool,
  timeBatches,
  totalTime,
  type Batch,
  type Timing,
} from './timing.ts';

/** A few samples, or a short while, can agree by luck before the optimiser has had its turn. */
const fewestSamplesForPrecision = 10;
const leastShareForPrecision = 0.25;

/** In a list this short, skipping ahead would often land on the input just given. */
const SHORT_LIST = 20;

const overtime = { untilBatches: 20, share: 0.1 };

/** Collects the batches of one case, and knows when it has had enough. */
export class Sampler {
  readonly case: Case;
  readonly runner: CaseRunner;
  calls = 0;
  /** Wall time charged to this case. */
  spentMs = 0;
  failure?: { readonly thrown: unknown };
  readonly #sizer: BatchSizer;
  readonly #batches: Batch[] = [];
  #warmUpBatches = 0;
  #warmUpCalls: number | undefined;
  #overtimeMs = 0;

  constructor(
    readonly watch: CaseWatch,
    readonly settings: Settings,
    readonly clock: Clock,
  ) {
    this.case = watch.case;
    this.runner = new CaseRunner(watch.case, clock.now);
    this.#sizer = new BatchSizer(clock.tickMs, settings.maxTimeMs);
  }

  /** The share of its time or count that the case has used. */
  get fraction(): number {
    const { iterations, maxTimeMs } = this.settings;
    if (this.isDone) return 1;
    return iterations ? this.calls / iterations : Math.min(1, this.spentMs / maxTimeMs);
  }

  get isDone(): boolean {
    const { iterations, maxTimeMs } = this.settings;
    if (this.failure || this.#isHalted) return true;
    if (iterations) return this.calls >= iterations;
    const last = this.#batches.at(-1);
    return (
      last !== undefined && this.spentMs + last.wallMs / 2 >= maxTimeMs && !this.#needsOvertime
    );
  }

  get #isHalted(): boolean {
    return this.watch.floodsHost && !this.settings.iterations;
  }

  /** A quick case whose time went on a stall gets a little more, to collect enough samples. */
  get #needsOvertime(): boolean {
    const { maxTimeMs } = this.settings;
    if (this.#batches.length - this.#warmUpBatches >= overtime.untilBatches) return false;
    const usualMs = median(this.#batches.map(({ wallMs }) => wallMs));
    return (
      usualMs * overtime.untilBatches <= overtime.share * maxTimeMs &&
      this.#overtimeMs < overtime.share * maxTimeMs
    );
  }

  get isPrecise(): boolean {
    const { iterations, maxTimeMs, warmUpMs, precision } = this.settings;
    const leastMs = warmUpMs + (maxTimeMs - warmUpMs) * leastShareForPrecision;
    if (iterations || this.spentMs < leastMs) return false;
    const { nsPerOp, interval, samples } = this.timing();
    const reach = Math.max(nsPerOp - interval[0], interval[1] - nsPerOp);
    return samples.length >= fewestSamplesForPrecision && reach <= precision * nsPerOp;
  }

  /** Whether much time went by that the median does not explain. It takes a whole run to judge. */
  get mayHaveRareCosts(): boolean {
    const { nsPerOp } = this.timing();
    const hiddenMs = ({ timedMs, calls }: Batch): number => timedMs - (nsPerOp * calls) / nsPerMs;
    const warmUp = this.#batches.slice(WATCHED_CALLS, this.#warmUpBatches);
    return [...warmUp, pool(this.#warm)].some((batch) => hiddenMs(batch) >= TELLING_HIDDEN_MS);
  }

  get stopReason(): StopReason {
    if (this.failure) return 'error';
    if (this.#isHalted) return 'unawaited-work';
    if (this.isPrecise) return 'precision';
    if (!this.isDone) return 'cancelled';
    return this.settings.iterations ? 'count' : 'time';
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
    const { iterations = Infinity, warmUpMs, maxTimeMs } = this.settings;
    const { runner, watch } = this;
    const watcher = this.calls < WATCHED_CALLS ? watch : undefined;
    const wanted = this.#sizer.next(this.#batches, runner.inputs.length);
    const calls = watcher ? 1 : Math.min(wanted, iterations - this.calls);
    if (!watcher && iterations === Infinity && this.spentMs >= warmUpMs) this.#skipAhead();
    return this.attempt(async () => {
      const { watchingMs } = runner;
      watch.data.updateGrowth('before');
      const batch = await runner.runBatch(calls, watcher).finally(() => watch.stopCounting());
      if (!watcher) watch.data.updateGrowth('after');
      this.calls += calls;
      if (batch) this.#batches.push(batch);
      if (this.spentMs >= maxTimeMs) this.#overtimeMs += batch?.wallMs ?? 0;
      if (this.spentMs < warmUpMs) this.#warmUpBatches = this.#batches.length;
      this.spentMs -= runner.watchingMs - watchingMs;
    });
  }

  /** A slow case would never leave the start of a long list, which may be its cheap end. */
  #skipAhead(): void {
    const { inputs, loop } = this.runner;
    this.#warmUpCalls ??= this.calls;
    if (inputs.length <= Math.max(this.#warmUpCalls, SHORT_LIST)) return;
    loop.feed(inputs, Math.floor(inputs.length * ((this.#batches.length * goldenRatio) % 1)));
  }

  /** Ends the watch on the case's data, which may take one call that is not timed. */
  finishWatch(): Promise<void> {
    return this.watch.data.finish(async () => {
      if (this.settings.iterations || this.failure || this.calls <= WATCHED_CALLS) return;
      await this.attempt(async () => void (await this.runner.runBatch(1)));
      this.calls++;
    });
  }

  timing(): Timing {
    if (this.failure || this.#isHalted || this.#batches.length === 0) return noTiming;
    // A small count may not reach a full batch.
    const full = this.#sizer.fullSized(this.#warm);
    return timeBatches(full.length > 0 ? full : [pool(this.#warm)], this.clock);
  }

  /** It includes the small batches too, as a rare cost can fall in any. */
  total(medianNs: number): TotalTime {
    return totalTime(this.#warm, medianNs, this.clock);
  }

  /** The latest batches, by when they have reached their full size. */
  get latestBatches(): Batch[] {
    return this.#batches.slice(-Math.max(WATCHED_CALLS, Math.ceil(this.#batches.length / 2)));
  }

  /** A slow case may have no time for more than its warm-up. */
  get #warm(): Batch[] {
    return this.#batches.slice(Math.min(this.#warmUpBatches, this.#batches.length - 1));
  }
}
