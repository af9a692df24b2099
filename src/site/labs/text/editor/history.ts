import type { Content } from '../state.ts';

const MAX_STEPS = 200;
const MAX_BYTES = 128 * 2 ** 20;

/** Earlier and later contents. A text area's own undo would bring back U+FFFD for a bad byte. */
export class History {
  #past: Content[] = [];
  #future: Content[] = [];

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  record(content: Content): void {
    this.#future = [];
    this.#past.push(content);
    let bytes = this.#past.reduce((sum, step) => sum + step.bytes.length, 0);
    while (this.#past.length > MAX_STEPS || bytes > MAX_BYTES) {
      bytes -= this.#past.shift()!.bytes.length;
    }
  }

  /** Trades the present content for the one before or after it, if there is one. */
  step(direction: 'undo' | 'redo', present: Content): Content | undefined {
    const [from, to] =
      direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    if (from.length > 0) to.push(present);
    return from.pop();
  }
}
