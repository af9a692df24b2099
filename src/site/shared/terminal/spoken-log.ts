import { formatCount } from '../components/counts.ts';

const gatherMilliseconds = 400;
/** Of one burst, only the start and the end are read out. */
const spokenLength = 1500;
const keptEntries = 40;

// eslint-disable-next-line no-control-regex -- colours are control sequences
const colour = /\x1b\[[\d;:]*m/g;

/**
 * A terminal's output as a live region. xterm's own mode for screen readers costs time for every
 * character, and turns off the input that phones and emoji pickers use.
 */
export class SpokenLog {
  readonly #element = document.createElement('div');
  #start = '';
  #end = '';
  #length = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(parent: Element) {
    this.#element.className = 'visually-hidden';
    this.#element.role = 'log';
    this.#element.ariaLabel = 'Terminal output, as text';
    parent.append(this.#element);
  }

  add(coloured: string): void {
    const text = coloured.replace(colour, '');
    const room = spokenLength - this.#start.length;
    this.#start += text.slice(0, room);
    this.#end = (this.#end + text.slice(room)).slice(-spokenLength / 5);
    this.#length += text.length;
    this.#timer ??= setTimeout(() => this.#speak(), gatherMilliseconds);
  }

  remove(): void {
    clearTimeout(this.#timer);
    this.#element.remove();
  }

  #speak(): void {
    const skipped = this.#length - this.#start.length - this.#end.length;
    const gap = skipped > 0 ? `\n(${formatCount(skipped)} characters not read out)\n` : '';
    const entry = document.createElement('pre');
    entry.textContent = this.#start + gap + this.#end;
    this.#element.append(entry);
    if (this.#element.childElementCount > keptEntries) this.#element.firstChild?.remove();
    this.#start = this.#end = '';
    this.#length = 0;
    this.#timer = undefined;
  }
}
