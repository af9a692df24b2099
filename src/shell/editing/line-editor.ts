import { inColumns } from '../commands/layout.ts';
import type { ShellHost } from '../host.ts';
import { shellLimits } from '../limits.ts';
import { paint } from '../running/output.ts';
import type { Shell } from '../shell.ts';
import { isUnfinished } from '../syntax/parse.ts';
import { complete } from './completion.ts';
import type { History } from './history.ts';
import type { Key, KeyName } from './keys.ts';
import { LineBuffer } from './line-buffer.ts';
import { LineView, type ShownLine, type Size } from './line-view.ts';

const maxChoices = 200;

export interface EditorHost extends Size, Pick<ShellHost, 'commands'> {
  /** Unlike `print`, this takes control sequences. */
  write(text: string): void;
  /** Tells a screen reader what it would not hear by echoing keys. */
  announce(text: string): void;
}

/** Edits one command line after another, with readline's keys. */
export class LineEditor {
  readonly #buffer = new LineBuffer();
  readonly #view = new LineView();
  /** The lines so far of a command that goes on. */
  #earlier = '';
  #search: { query: string; isFound: boolean; original: string } | undefined;

  constructor(
    private readonly host: EditorHost,
    private readonly shell: Shell,
    private readonly history: History,
  ) {}

  draw(): void {
    this.host.write(this.#view.draw(this.#shown, this.host));
  }

  /** Takes the line off the screen, and keeps it for the next `draw`. */
  hide(): void {
    this.host.write(this.#view.erase());
  }

  /** Returns a command once one is entered. Call `draw` after the last key of a batch. */
  press({ name, text }: Key): string | undefined {
    if (this.#search && this.#pressInSearch(name, text)) return undefined;
    if (name === 'enter') return this.#enter();
    if (name) this.#command(name);
    else this.#buffer.insert(text);
    if (this.#earlier.length + this.#buffer.text.length > shellLimits.lineLength) {
      this.#abandon();
      const limit = shellLimits.lineLength.toLocaleString('en');
      throw new RangeError(`The line was dropped: it can have ${limit} characters.`);
    }
    return undefined;
  }

  /** Enters a whole command, and keeps what was being typed for afterwards. */
  submit(line: string): string {
    this.host.write(this.#view.finish({ prompt: this.#prompt, text: line, cursor: 0 }));
    this.history.add(line);
    return line;
  }

  get #prompt(): string {
    return `${paint('blue', this.shell.place)} ${paint('grey', '$')} `;
  }

  get #shown(): ShownLine {
    const { text, cursor } = this.#buffer;
    if (!this.#search) {
      return { prompt: this.#earlier ? paint('grey', '> ') : this.#prompt, text, cursor };
    }
    const { query, isFound } = this.#search;
    const prompt = paint('grey', isFound ? 'search: ' : 'not found: ');
    return { prompt, text: `${query} → ${text}`, cursor: query.length };
  }

  #command(name: KeyName): void {
    const buffer = this.#buffer;
    if (name === 'previous' || name === 'next') {
      this.#recall(this.history.step(name === 'next' ? 1 : -1, buffer.text));
    } else if (name === 'search')
      this.#search = { query: '', isFound: true, original: buffer.text };
    else if (name === 'complete') this.#complete();
    else if (name === 'clear-screen') this.host.write(`${this.#view.erase()}\x1b[2J\x1b[H`);
    else if (name === 'interrupt') {
      this.host.write(this.#view.finish(this.#shown, paint('grey', '^C')));
      this.#abandon();
    } else buffer.press(name);
  }

  #enter(): string | undefined {
    const line = this.#earlier + this.#buffer.text;
    this.host.write(this.#view.finish(this.#shown));
    this.#abandon();
    if (isUnfinished(line)) {
      this.#earlier = `${line}\n`;
      return undefined;
    }
    this.history.add(line);
    return line;
  }

  #abandon(): void {
    this.#earlier = '';
    this.#buffer.set('');
    this.history.rewind();
  }

  #recall(line: string): void {
    this.#buffer.set(line);
    this.host.announce(line);
  }

  #complete(): void {
    const { host } = this;
    const { text, cursor } = this.#buffer;
    const found = complete(this.#earlier + text.slice(0, cursor), this.shell.files, host.commands);
    const start = found.start - this.#earlier.length;
    if (start < 0) return;
    const isSpaced = found.text.endsWith(' ') && text[cursor] === ' ';
    this.#buffer.replace(start, isSpaced ? cursor + 1 : cursor, found.text);
    const choices = found.choices.slice(0, maxChoices);
    const omitted = found.choices.length - choices.length;
    if (omitted > 0) choices.push(`(${omitted.toLocaleString('en')} more)`);
    host.announce(choices.join(' ') || found.text);
    if (choices.length === 0) return;
    host.write(this.#view.finish(this.#shown) + inColumns(choices, host.columns));
  }

  /** Returns whether the search took the key. Any other key ends it, and keeps the line found. */
  #pressInSearch(name: KeyName | undefined, text = ''): boolean {
    const search = this.#search!;
    if (name && name !== 'search' && name !== 'backspace') {
      if (name === 'cancel') this.#buffer.set(search.original);
      this.#search = undefined;
      return false;
    }
    if (name === 'backspace') this.history.rewind();
    const query = name === 'backspace' ? search.query.replace(/.$/su, '') : search.query + text;
    search.query = query.slice(0, shellLimits.lineLength);
    const line = this.history.search(search.query, this.#buffer.text, name === 'search');
    search.isFound = line !== undefined;
    if (line !== undefined) this.#recall(line);
    return true;
  }
}
