/** What a stopwatch has added up. */
interface Tally {
  ms: number;
  /** How many stretches of time went into `ms`. Each includes about one reading of the clock. */
  stretches: number;
  /** How much each counter grew. */
  readonly counts: number[];
}

/** Adds up time and counter growth while it runs. Counters are read outside the timed stretch. */
export class Stopwatch {
  readonly #now: () => number;
  readonly #counters: readonly (() => number)[];
  readonly #countsAtStart: number[] = [];
  #startedAt = 0;
  #running = false;
  #tally: Tally;

  constructor(now: () => number, counters: readonly (() => number)[]) {
    this.#now = now;
    this.#counters = counters;
    this.#tally = this.emptyTally();
  }

  emptyTally(): Tally {
    return { ms: 0, stretches: 0, counts: this.#counters.map(() => 0) };
  }

  resume(): void {
    if (this.#running) return;
    this.#running = true;
    for (let index = 0; index < this.#counters.length; index++) {
      this.#countsAtStart[index] = this.#counters[index]();
    }
    this.#startedAt = this.#now();
  }

  pause(): void {
    if (!this.#running) return;
    this.#tally.ms += this.#now() - this.#startedAt;
    this.#tally.stretches++;
    this.#running = false;
    for (let index = 0; index < this.#counters.length; index++) {
      this.#tally.counts[index] += this.#counters[index]() - this.#countsAtStart[index];
    }
  }

  /** Goes back to zero, and stays running or paused as it was. */
  reset(): void {
    this.#tally = this.emptyTally();
    if (!this.#running) return;
    this.#running = false;
    this.resume();
  }

  /** Pauses, adds what it holds to `total`, and goes back to zero. */
  stopInto(total: Tally): void {
    this.pause();
    total.ms += this.#tally.ms;
    total.stretches += this.#tally.stretches;
    this.#tally.counts.forEach((count, index) => (total.counts[index] += count));
    this.reset();
  }
}
