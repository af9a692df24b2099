import { limits } from './limits.ts';

/** Counts one run's output against the limits. */
export class OutputBudget {
  #length: number;
  #writes: number;
  #exceeded = false;

  /** The worker allows itself a `margin` of one, so that the page sees the limit being passed. */
  constructor(margin = 0) {
    this.#length = limits.outputLength + margin;
    this.#writes = limits.outputWrites + margin;
  }

  /** Whether any output has been dropped. */
  get exceeded(): boolean {
    return this.#exceeded;
  }

  /** The part of `text` that still fits. */
  take(text: string): string {
    if (text === '' || this.#exceeded) return '';
    const kept = this.#writes > 0 ? text.slice(0, this.#length) : '';
    this.#writes -= 1;
    this.#length -= kept.length;
    this.#exceeded = kept.length < text.length;
    return kept;
  }
}
