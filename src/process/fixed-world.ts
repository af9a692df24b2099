import { NANOSECONDS_PER_MILLISECOND, type Clock } from './clock.ts';

/** 2033-05-18, later than any file made today, so that what a run writes is the newest. */
const START = 2_000_000_000_000n * NANOSECONDS_PER_MILLISECOND;

/** Time and randomness that are the same in every run with the same seed. */
export class FixedWorld implements Clock {
  hasBeenRead = false;
  #time: bigint;
  #state: number;

  /** `lag` is added to what each reading takes. */
  constructor(
    seed: number,
    headStart = 0n,
    readonly lag = 0n,
  ) {
    if (!Number.isInteger(seed)) throw new RangeError(`seed must be an integer, not ${seed}.`);
    this.#state = seed | 0;
    this.#time = START + headStart;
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
