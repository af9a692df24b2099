import { snapshotContext } from './context.ts';

type Task = () => void;

/** What one pass of the loop takes, so that timers come due while calls are being made. */
const MILLISECONDS_PER_PASS = 1 / 16;
const MAX_DELAY = 2 ** 31 - 1;

/** A timeout, an interval or an immediate, with the methods of Node's. */
export class Timer {
  /** When it is due, by the loop's clock. */
  due = 0;
  #hasRef = true;
  #isClosed = false;
  readonly #inContext = snapshotContext();

  constructor(
    readonly id: number,
    private readonly pending: Set<Timer>,
    private readonly nextDue: () => number,
    private readonly callback: (this: Timer) => void,
    private readonly repeats = false,
  ) {
    this.refresh();
  }

  fire(): void {
    if (this.repeats) this.refresh();
    else this.pending.delete(this);
    this.#inContext(() => this.callback());
  }

  refresh(): this {
    this.due = this.nextDue();
    this.pending.delete(this);
    if (!this.#isClosed) this.pending.add(this);
    return this;
  }

  close(): this {
    this.#isClosed = true;
    this.pending.delete(this);
    return this;
  }

  ref(): this {
    this.#hasRef = true;
    return this;
  }

  unref(): this {
    this.#hasRef = false;
    return this;
  }

  hasRef(): boolean {
    return this.#hasRef;
  }

  [Symbol.toPrimitive](): number {
    return this.id;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

/**
 * One run's event loop, with Node's phases and a clock of its own. When only timers are left it skips
 * to the next, so that waiting costs nothing and never depends on how busy the machine is.
 */
export class EventLoop {
  /** Milliseconds since the run began. */
  now = 0;
  readonly #timers = new Set<Timer>();
  readonly #immediates = new Set<Timer>();
  readonly #jobs: Task[] = [];
  readonly #tasks = this.#passes();
  #lastId = 0;
  #reported = 0;

  /** `sleep` hears of time that has passed, before the code could notice it. */
  constructor(
    private readonly wake: () => void,
    private readonly sleep: (milliseconds: number) => void,
  ) {}

  addTimer(callback: Task, delay: unknown, repeats = false): Timer {
    const wanted = Number(delay);
    const wait = wanted >= 1 && wanted <= MAX_DELAY ? Math.trunc(wanted) : 1;
    const nextDue = (): number => (this.wake(), this.now + wait);
    return new Timer(++this.#lastId, this.#timers, nextDue, callback, repeats);
  }

  addImmediate(callback: Task): Timer {
    this.wake();
    return new Timer(++this.#lastId, this.#immediates, () => 0, callback);
  }

  addJob(job: Task): void {
    this.wake();
    this.#jobs.push(job);
  }

  timerWith(id: number): Timer | undefined {
    return [...this.#timers].find((timer) => timer.id === id);
  }

  /** Lets time pass while nothing else runs. */
  block(milliseconds: number): void {
    this.now += milliseconds;
    this.#reportTime();
  }

  /** What to run next, or `undefined` if nothing keeps the loop alive. */
  nextTask(): Task | undefined {
    return this.#tasks.next().value;
  }

  nextJob(): Task | undefined {
    return this.#jobs.shift();
  }

  get isAlive(): boolean {
    return this.#isBusy || [...this.#timers].some((timer) => timer.hasRef());
  }

  get #isBusy(): boolean {
    return this.#jobs.length > 0 || [...this.#immediates].some((timer) => timer.hasRef());
  }

  *#passes(): Generator<Task | undefined, never> {
    for (;;) {
      while (!this.isAlive) yield undefined;
      const timers = [...this.#timers].sort((a, b) => a.due - b.due);
      this.now = this.#isBusy
        ? this.now + MILLISECONDS_PER_PASS
        : Math.max(this.now, timers[0].due);
      for (const timer of timers) {
        if (timer.due > this.now || !this.#timers.has(timer)) continue;
        this.#reportTime();
        yield () => timer.fire();
      }
      const job = this.nextJob();
      if (job) yield job;
      for (const immediate of [...this.#immediates]) {
        if (this.#immediates.has(immediate)) yield () => immediate.fire();
      }
    }
  }

  #reportTime(): void {
    const passed = Math.ceil(this.now) - this.#reported;
    this.#reported += passed;
    if (passed > 0) this.sleep(passed);
  }
}
