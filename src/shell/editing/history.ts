import { shellLimits } from '../limits.ts';

/** Lines that were entered, and a place among them. */
export class History {
  readonly #lines: string[] = [];
  /** One past the last line while nothing is recalled. */
  #position = 0;
  /** What was being typed when recalling began. */
  #draft = '';

  add(line: string): void {
    if (line.trim() !== '' && line !== this.#lines.at(-1)) this.#lines.push(line);
    if (this.#lines.length > shellLimits.historyLines) this.#lines.shift();
    this.rewind();
  }

  rewind(): void {
    this.#position = this.#lines.length;
  }

  /** The line before or after, or `current` if there is none. */
  step(direction: 1 | -1, current: string): string {
    const position = this.#position + direction;
    if (position < 0 || position > this.#lines.length) return current;
    return this.#moveTo(position, current);
  }

  /** The nearest line that holds `query`, going back from the present one or the one before it. */
  search(query: string, current: string, skipsPresent: boolean): string | undefined {
    const last = this.#position - (skipsPresent ? 1 : 0);
    const found = this.#lines.findLastIndex((line, at) => at <= last && line.includes(query));
    return found < 0 ? undefined : this.#moveTo(found, current);
  }

  #moveTo(position: number, current: string): string {
    if (this.#position === this.#lines.length) this.#draft = current;
    this.#position = position;
    return this.#lines[position] ?? this.#draft;
  }
}
