import { NANOSECONDS_PER_MILLISECOND, type Clock } from './clock.ts';

/** 2033-05-18, later than any file made today, so that what a run writes is the newest. */
const START = 2_000_000_000_000n * NANOSECONDS_PER_MILLISECOND;

/** How far the clock of an action's process is ahead. What it writes then looks newer than what the program saw. */
const HEAD_START = 1000n * NANOSECONDS_PER_MILLISECOND;

/** Processes that start together do so in one millisecond, so that names made from `Date.now()` collide. */
const STAGGER = NANOSECONDS_PER_MILLISECOND / 20n;

/** Added to a file system's process number. It is fixed, because names of temporary files use it. */
export const FIRST_PID = 4000;

/** Time and randomness that are the same in every run with the same seed. */
export class FixedWorld implements Clock {
  hasBeenRead = false;
  /** How many times it has slept. */
  sleeps = 0;
  #time: bigint;
  #state: number;

  /** `lag` is added to what each reading takes. */
  constructor(
    readonly seed: number,
    headStart = 0n,
    readonly lag = 0n,
  ) {
    if (!Number.isInteger(seed)) throw new RangeError(`seed must be an integer, not ${seed}.`);
    this.#state = seed | 0;
    this.#time = START + headStart;
  }

  /** For the process at this index, which an action starts. Each has the next seed, or two copies would choose the same "random" names. */
  static of(process: number, seed = 0): FixedWorld {
    // Only the second is a whole step ahead, so that no process finds another's fresh lock old.
    const extra = BigInt(Math.max(0, process - 1)) * (HEAD_START / 10n);
    return new FixedWorld(seed + process, process === 0 ? 0n : HEAD_START + extra);
  }

  /** For a process that is there from the beginning. */
  static ofPeer(process: number, seed: number): FixedWorld {
    return new FixedWorld(seed + process, BigInt(process) * STAGGER);
  }

  /** Does not advance, so that stamping a file cannot shift what the guest reads. */
  now(): bigint {
    return this.#time;
  }

  /** A reading by the guest takes a millisecond, so that a busy wait ends. */
  read(): bigint {
    this.hasBeenRead = true;
    return (this.#time += NANOSECONDS_PER_MILLISECOND + this.lag);
  }

  sleep(nanoseconds: bigint): void {
    this.sleeps++;
    this.#time += nanoseconds;
  }

  /** A Weyl sequence through MurmurHash3's finalizer: well spread, and no use for secrets. */
  randomU32(): number {
    let value = (this.#state = (this.#state + 0x9e3779b9) | 0);
    value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
    return (value ^ (value >>> 16)) >>> 0;
  }

  fillRandom(bytes: Uint8Array): void {
    for (let index = 0; index < bytes.length; index++) bytes[index] = this.randomU32();
  }
}
