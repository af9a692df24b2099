/** What one run may send to the page. `content/limits.md` states these to visitors. */
export const limits = {
  /** Output past this many UTF-16 units is cut. */
  outputLength: 1_000_000,
  /** Output past this many separate writes is cut. */
  outputWrites: 10_000,
  /** A run that sends more messages than this, of any kind, is ended. */
  messages: 500_000,
  errorMessageLength: 10_000,
  errorFrames: 20,
} as const;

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
