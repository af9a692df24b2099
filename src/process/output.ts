import type { Budget } from './budget.ts';

/** Collects one output stream, and passes each piece on as it is written. */
export class Output {
  #buffer = new Uint8Array(0);
  #length = 0;
  readonly #budget: Budget;
  readonly #listener: ((bytes: Uint8Array) => void) | undefined;

  constructor(budget: Budget, listener?: (bytes: Uint8Array) => void) {
    this.#budget = budget;
    this.#listener = listener;
  }

  /** Keeps what fits under the output limit, and then ends the run. */
  write(bytes: Uint8Array): void {
    const kept = bytes.subarray(0, this.#budget.spendOutput(bytes.length));
    if (this.#length + kept.length > this.#buffer.length) {
      const larger = new Uint8Array(Math.max(2 * this.#buffer.length, this.#length + kept.length));
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(kept, this.#length);
    this.#length += kept.length;
    if (kept.length > 0) this.#listener?.(kept.slice());
    if (kept.length < bytes.length) this.#budget.exceed('outputBytes');
  }

  toBytes(): Uint8Array {
    return this.#buffer.slice(0, this.#length);
  }
}

export interface Stdio {
  readonly stdin: Uint8Array;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly terminal: boolean;
}
