import { wtf16 } from '../../text/index.ts';
import type { KeyName } from './keys.ts';

const wordCharacter = /[^\s!-/:-@[-^`{-~]/;
const argumentCharacter = /\S/;

/** The text being edited. Its cursor moves by graphemes, and never rests inside one. */
export class LineBuffer {
  #text = '';
  #cursor = 0;
  #lastCut = '';
  /** The grapheme boundaries, as indexes into the text. */
  #breaks = [0];

  get text(): string {
    return this.#text;
  }

  get cursor(): number {
    return this.#cursor;
  }

  set(text: string): void {
    this.replace(0, this.#text.length, text);
  }

  /** Leaves the cursor after the new text, and after any marks that have joined it. */
  replace(start: number, end: number, text: string): void {
    this.#text = this.#text.slice(0, start) + text + this.#text.slice(end);
    this.#breaks = [
      0,
      ...wtf16
        .from(this.#text)
        .graphemeBreaks()
        .slice(1)
        .map((at) => at / 2),
    ];
    this.#cursor = this.#breaks.find((at) => at >= start + text.length)!;
  }

  insert(text: string): void {
    this.replace(this.#cursor, this.#cursor, text);
  }

  /** Does nothing for a key that is not about the text. */
  press(key: KeyName): void {
    const cursor = this.#cursor;
    const end = this.#text.length;
    const actions: Partial<Record<KeyName, () => unknown>> = {
      left: () => (this.#cursor = this.#step(cursor, -1)),
      right: () => (this.#cursor = this.#step(cursor, 1)),
      home: () => (this.#cursor = 0),
      end: () => (this.#cursor = end),
      'word-left': () => (this.#cursor = this.#pastWord(-1, wordCharacter)),
      'word-right': () => (this.#cursor = this.#pastWord(1, wordCharacter)),
      backspace: () => this.replace(this.#step(cursor, -1), cursor, ''),
      delete: () => this.replace(cursor, this.#step(cursor, 1), ''),
      'cut-to-start': () => this.#cut(0, cursor),
      'cut-to-end': () => this.#cut(cursor, end),
      'cut-argument': () => this.#cut(this.#pastWord(-1, argumentCharacter), cursor),
      'cut-word-left': () => this.#cut(this.#pastWord(-1, wordCharacter), cursor),
      'cut-word-right': () => this.#cut(cursor, this.#pastWord(1, wordCharacter)),
      yank: () => this.insert(this.#lastCut),
      transpose: () => this.#transpose(),
    };
    actions[key]?.();
  }

  #step(from: number, direction: 1 | -1): number {
    return this.#breaks[this.#breaks.indexOf(from) + direction] ?? from;
  }

  /** Passes whatever is not a word, and then one word. */
  #pastWord(direction: 1 | -1, inWord: RegExp): number {
    const breaks = this.#breaks;
    let index = breaks.indexOf(this.#cursor);
    for (const wanted of [false, true]) {
      for (; index + direction in breaks; index += direction) {
        const start = breaks[Math.min(index, index + direction)];
        if (inWord.test(this.#text[start]) !== wanted) break;
      }
    }
    return breaks[index];
  }

  #cut(start: number, end: number): void {
    this.#lastCut = this.#text.slice(start, end) || this.#lastCut;
    this.replace(start, end, '');
  }

  #transpose(): void {
    const end = this.#step(this.#cursor, 1);
    const middle = this.#step(end, -1);
    const start = this.#step(middle, -1);
    if (start === middle) return;
    this.replace(start, end, this.#text.slice(middle, end) + this.#text.slice(start, middle));
  }
}
