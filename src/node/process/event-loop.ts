import type { JobOrder } from '../../process/index.ts';
import { JobQueue, type Job } from './job-queue.ts';

/** A timer or an immediate, as the loop sees it. */
export interface Scheduled {
  readonly repeats: boolean;
  fire(): void;
  /** Whether it keeps the process alive. */
  hasRef(): boolean;
}

interface LoopOptions {
  /** Told whenever there may be more to do. */
  wake(): void;
  /** Makes time virtual, so that runs are quick and alike. It hears of time that has passed. */
  readonly sleep?: (milliseconds: number) => void;
  readonly seed?: number;
  /** Overrules the seed. */
  readonly order?: JobOrder;
}

/** Node takes this long to reach its loop, so a first `setTimeout(f, 0)` is due by then. */
const START_UP_MILLISECONDS = 1;
/** What one pass takes in virtual time, so that timers come due while calls are being made. */
const MILLISECONDS_PER_PASS = 1 / 16;

/**
 * Node's event loop: timers, then the jobs that were waiting, then immediates. All of a process's
 * pending work is here, so the loop knows when there is none left. Its host runs the tasks, and
 * between them the ticks and microtasks.
 */
export class EventLoop {
  /** Milliseconds since the process began. */
  now = 0;
  /** When each is due. Of two equals, the one that was set first comes first. */
  readonly #timers = new Map<Scheduled, number>();
  readonly #immediates = new Set<Scheduled>();
  readonly #jobs: JobQueue;
  readonly #tasks = this.#passes();
  #startedAt: number | undefined;
  #reported = 0;

  constructor(private readonly options: LoopOptions) {
    this.#jobs = new JobQueue(options.seed);
  }

  get hasJobs(): boolean {
    return this.#jobs.size > 0;
  }

  get isAlive(): boolean {
    return this.#isBusy || hasRef(this.#timers.keys());
  }

  wake(): void {
    this.options.wake();
  }

  readonly addJob = (job: Job): void => {
    this.#jobs.add(job);
    this.options.order?.queued(job, 'job');
    this.options.wake();
  };

  /** With no delay it is an immediate. */
  set(timer: Scheduled, delay?: number): void {
    this.#timers.delete(timer);
    if (delay === undefined) this.#immediates.add(timer);
    else this.#timers.set(timer, Math.max(this.now, Math.floor(this.#realTime)) + delay);
    this.options.order?.queued(timer, timer.repeats ? 'interval' : 'timer');
    this.options.wake();
  }

  clear(timer: Scheduled): void {
    this.#timers.delete(timer);
    this.#immediates.delete(timer);
    this.options.wake();
  }

  /** Lets virtual time pass while nothing else runs. */
  block(milliseconds: number): void {
    this.now += milliseconds;
    this.#reportTime();
  }

  /** What to run next, or how many real milliseconds to wait for it. Undefined if nothing keeps the loop alive. */
  nextTask(): Job | number | undefined {
    return this.#tasks.next().value;
  }

  nextJob(): Job | undefined {
    return this.#jobs.take();
  }

  /** Those that have yet to fire, with how long each is to wait. */
  waits(): Map<Scheduled, number> {
    const waits = new Map([...this.#immediates].map((immediate) => [immediate, 0]));
    for (const [timer, due] of this.#timers) waits.set(timer, due - this.now);
    return waits;
  }

  /** As `process.getActiveResourcesInfo`. */
  activeResources(): string[] {
    const active = [...this.waits().keys()].filter((timer) => timer.hasRef());
    return active.map((timer) => (this.#immediates.has(timer) ? 'Immediate' : 'Timeout'));
  }

  get #isBusy(): boolean {
    return this.hasJobs || hasRef(this.#immediates);
  }

  /** Counts from the first pass, so that the timers of the top level all start together. */
  get #realTime(): number {
    return this.#startedAt === undefined ? 0 : performance.now() - this.#startedAt;
  }

  *#passes(): Generator<Job | number | undefined, never> {
    const { sleep, order } = this.options;
    let jobsWait = false;
    for (;;) {
      while (!this.isAlive) yield undefined;
      const isBusy = jobsWait ? this.#immediates.size > 0 : this.#isBusy;
      let next = isBusy || this.#timers.size === 0 ? 0 : Infinity;
      if (next > 0) for (const due of this.#timers.values()) next = Math.min(next, due);
      if (!sleep) this.#startedAt ??= performance.now();
      const reached = sleep ? Math.max(next, this.now + MILLISECONDS_PER_PASS) : this.#realTime;
      this.now = Math.max(reached, START_UP_MILLISECONDS);
      if (this.now < next) {
        yield next - this.now;
        continue;
      }

      const due = [...this.#timers].filter(([, time]) => time <= this.now);
      for (const [timer, time] of due.sort(([, a], [, b]) => a - b)) {
        // An earlier one may have cleared it, or set it again.
        if (this.#timers.get(timer) !== time) continue;
        this.#timers.delete(timer);
        yield this.#task(timer, () => (this.#reportTime(), timer.fire()));
      }
      jobsWait = false;
      for (let left = this.#jobs.size; left > 0 && !jobsWait; left--) {
        const chosen = order?.choose?.(this.#jobs.waiting, this.waits());
        jobsWait = order?.choose !== undefined && !chosen;
        const job = jobsWait ? undefined : this.#jobs.take(chosen);
        if (job) yield this.#task(job, job);
      }
      for (const immediate of [...this.#immediates]) {
        if (this.#immediates.delete(immediate)) yield this.#task(immediate, () => immediate.fire());
      }
    }
  }

  #task(work: object, run: Job): Job {
    this.options.order?.began(work);
    return run;
  }

  #reportTime(): void {
    const passed = Math.ceil(this.now) - this.#reported;
    this.#reported += passed;
    if (passed > 0) this.options.sleep?.(passed);
  }
}

function hasRef(timers: Iterable<Scheduled>): boolean {
  for (const timer of timers) if (timer.hasRef()) return true;
  return false;
}
