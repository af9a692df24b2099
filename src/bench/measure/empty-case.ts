import { median } from '../statistics/median.ts';
import { nsPerMs, type Clock } from './clock.ts';
import { Loop } from './loop.ts';

const batches = 7;

/** Times a case that does nothing: the floor under every figure. */
export class EmptyCase {
  readonly #clock: Clock;
  readonly #calls: number;
  readonly #loop: Loop<object>;

  constructor(clock: Clock, kind: 'sync' | 'list' | 'async') {
    this.#clock = clock;
    this.#calls = kind === 'async' ? 2 ** 13 : 2 ** 19;
    this.#loop = new Loop(kind === 'async' ? async () => {} : () => {}, {});
    if (kind === 'list') this.#loop.feed([{}, {}]);
  }

  /** Nanoseconds per call. The first measurement serves as a warm-up. */
  async measure(): Promise<number> {
    const times: number[] = [];
    while (times.length < batches) {
      const start = this.#clock.now();
      await this.#loop.run(this.#calls);
      times.push(this.#clock.now() - start);
    }
    return (median(times) * nsPerMs) / this.#calls;
  }
}
