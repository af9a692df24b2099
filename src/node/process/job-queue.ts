export type Job = () => void;

/** Node's thread pool has this many threads, so no job can overtake more than three others. */
const POOL_THREADS = 4;

/** The jobs that wait for Node's thread pool. With seed 0 the oldest goes next, and otherwise one of four. */
export class JobQueue {
  readonly #jobs: Job[] = [];
  /** How many at the front of the list have gone. Shifting a long list would copy it each time. */
  #taken = 0;
  readonly #chooseBelow: (limit: number) => number;

  constructor(seed = 0) {
    this.#chooseBelow = seed === 0 ? () => 0 : seededChoices(seed);
  }

  get size(): number {
    return this.#jobs.length - this.#taken;
  }

  /** The oldest first. */
  get waiting(): Job[] {
    return this.#jobs.slice(this.#taken);
  }

  add(job: Job): void {
    this.#jobs.push(job);
  }

  /** Takes out the given job, or else the next. */
  take(wanted?: Job): Job | undefined {
    const jobs = this.#jobs;
    if (this.size === 0) return undefined;
    const index = wanted
      ? jobs.indexOf(wanted, this.#taken)
      : this.#taken + this.#chooseBelow(Math.min(POOL_THREADS, this.size));
    if (jobs.length === 1) return jobs.pop();
    const job = jobs[index];
    jobs.copyWithin(this.#taken + 1, this.#taken, index);
    if (++this.#taken * 2 >= jobs.length) {
      jobs.splice(0, this.#taken);
      this.#taken = 0;
    }
    return job;
  }
}

/** Whole numbers below a limit, the same ones for the same seed: a counter, scrambled. */
export function seededChoices(seed: number): (limit: number) => number {
  let counter = seed | 0;
  return (limit) => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}
