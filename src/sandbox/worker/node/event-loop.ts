type Job = () => void;

/** A timer or an immediate, as the loop sees it. */
export interface Scheduled {
  run(): void;
  /** Whether it keeps the process alive. */
  hasRef(): boolean;
}

interface LoopOptions {
  /** Makes time virtual, so that runs are quick and alike: this is told of each wait instead. */
  readonly skipWait?: (milliseconds: number) => void;
  /** Leaves it to `runNow` to run the loop. */
  readonly isSynchronous?: boolean;
  afterMicrotasks(): Promise<void>;
  onError(error: unknown): void;
}

/** Taken at once, since a process puts its own in their place. */
const { setTimeout: hostSetTimeout, clearTimeout: hostClearTimeout } = self;

/** Node takes this long to reach its loop, so a first `setTimeout(f, 0)` is due by then. */
const startUpMilliseconds = 1;
/** About what one step of a file operation takes on a real disk. */
const virtualTurnMilliseconds = 0.05;
/** Nothing can interrupt `runNow`, so an endless `setInterval` must end it. */
const MAX_SYNCHRONOUS_TURNS = 200_000;

/**
 * Node's event loop, with its order: timers, then input and output, then immediates, and after
 * each callback the `nextTick` queue and then the microtasks. Since all of a process's pending work
 * is here, the loop knows when there is none left, and can drop it.
 */
export class EventLoop {
  #ticks: Job[] = [];
  #io: Job[] = [];
  readonly #immediates = new Set<Scheduled>();
  /** When each timer is due. */
  readonly #timers = new Map<Scheduled, number>();
  /** The time at which this turn began, in milliseconds. */
  #now = 0;
  #startedAt: number | undefined;
  #running: Promise<void> | undefined;
  #wake: Job | undefined;
  #isStopped = false;

  constructor(private readonly options: LoopOptions) {}

  /** Whether nothing is left that keeps the process alive. */
  get isIdle(): boolean {
    if (this.#isStopped) return true;
    return !this.#hasWorkNow() && ![...this.#timers.keys()].some((timer) => timer.hasRef());
  }

  nextTick(job: Job): void {
    this.#ticks.push(job);
    this.resume();
  }

  queueIo(job: Job): void {
    this.#io.push(job);
    this.resume();
  }

  setImmediate(immediate: Scheduled): void {
    this.#immediates.add(immediate);
    this.resume();
  }

  setTimer(timer: Scheduled, milliseconds: number): void {
    // Set anew, since the order of the map settles which of two equals comes first.
    this.#timers.delete(timer);
    this.#timers.set(timer, Math.max(this.#now, Math.floor(this.#realTime())) + milliseconds);
    this.resume();
  }

  clear(scheduled: Scheduled): void {
    this.#timers.delete(scheduled);
    this.#immediates.delete(scheduled);
    this.#wake?.();
  }

  /** Runs a callback now, and reports what it throws. */
  guard(job: Job): void {
    if (this.#isStopped) return;
    try {
      job();
    } catch (error) {
      this.options.onError(error);
    }
  }

  /** Runs a callback now, and then the `nextTick` queue. */
  perform(job: Job): void {
    this.guard(job);
    while (this.#ticks.length > 0 && !this.#isStopped) {
      const ticks = this.#ticks;
      this.#ticks = [];
      for (const tick of ticks) this.guard(tick);
    }
  }

  /** Has the loop look again at what is pending. */
  resume(): void {
    this.#wake?.();
    if (!this.options.isSynchronous) this.#running ??= this.#run();
  }

  async whenIdle(): Promise<void> {
    this.resume();
    await this.#running;
  }

  /** Runs the loop in virtual time until it is idle, with no pause for microtasks. */
  runNow(): void {
    for (let turns = 0; !this.isIdle; turns++) {
      if (turns === MAX_SYNCHRONOUS_TURNS) {
        const count = MAX_SYNCHRONOUS_TURNS.toLocaleString('en');
        throw new RangeError(`The program's timers were still running after ${count} turns.`);
      }
      this.#skipToNextTurn();
      for (const job of this.#jobsOfTurn()) this.perform(job);
    }
  }

  /** Drops all pending work, and any that comes later. */
  stop(): void {
    this.#isStopped = true;
    this.#wake?.();
  }

  async #run(): Promise<void> {
    await this.#settle();
    this.#startedAt ??= performance.now();
    while (!this.isIdle) {
      if (this.options.skipWait) this.#skipToNextTurn();
      else await this.#waitForNextTurn();
      for (const job of this.#jobsOfTurn()) {
        if (this.#isStopped) break;
        this.perform(job);
        await this.#settle();
      }
    }
    this.#running = undefined;
  }

  *#jobsOfTurn(): Generator<Job> {
    // Ticks that were queued from outside the loop, such as by a promise of the browser's.
    if (this.#ticks.length > 0) yield () => {};
    const due = [...this.#timers].filter(([, time]) => time <= this.#now);
    for (const [timer, time] of due.sort(([, a], [, b]) => a - b)) {
      // An earlier one may have cleared it, or set it again.
      if (this.#timers.get(timer) === time && this.#timers.delete(timer)) yield () => timer.run();
    }
    const io = this.#io;
    this.#io = [];
    yield* io;
    for (const immediate of [...this.#immediates]) {
      if (this.#immediates.delete(immediate)) yield () => immediate.run();
    }
  }

  /** Lets the microtasks run, and the ticks that they queue, until there are neither. */
  async #settle(): Promise<void> {
    await this.options.afterMicrotasks();
    while (this.#ticks.length > 0 && !this.#isStopped) {
      this.perform(() => {});
      await this.options.afterMicrotasks();
    }
  }

  /** When the next turn is: at once if there is work, and otherwise when the first timer is due. */
  #nextTurn(): number {
    let time = this.#hasWorkNow() ? 0 : Infinity;
    for (const due of this.#timers.values()) time = Math.min(time, due);
    return time;
  }

  #skipToNextTurn(): void {
    const before = this.#now;
    this.#now = Math.max(before + virtualTurnMilliseconds, this.#nextTurn(), startUpMilliseconds);
    this.guard(() => this.options.skipWait?.(this.#now - before));
  }

  async #waitForNextTurn(): Promise<void> {
    const wait = this.#nextTurn() - this.#realTime();
    if (wait > 0) await this.#sleep(wait);
    this.#now = Math.max(this.#realTime(), startUpMilliseconds);
  }

  #sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = () => {
        hostClearTimeout(alarm);
        this.#wake = undefined;
        resolve();
      };
      const alarm = hostSetTimeout(this.#wake, Math.ceil(milliseconds));
    });
  }

  /** Counts from the first turn, so that the timers of the top level all start together. */
  #realTime(): number {
    if (this.options.skipWait || this.#startedAt === undefined) return 0;
    return performance.now() - this.#startedAt;
  }

  #hasWorkNow(): boolean {
    const hasImmediates = [...this.#immediates].some((immediate) => immediate.hasRef());
    return this.#ticks.length > 0 || this.#io.length > 0 || hasImmediates;
  }
}
