import { formatCodePoint } from '../../../../text/helpers.ts';
import { EncodingError } from '../../../../text/index.ts';
import { notices, type Notice } from '../../../shared/components/notices.svelte.ts';
import type { Span } from '../../../shared/ribbon/selection.ts';
import { detect, encodingNamed } from '../../../../inspect/basics/index.ts';
import type { Paste } from '../../../../inspect/index.ts';
import type { Content, Unparsed } from '../state.ts';
import { applyEdit, applyEditInUtf8, splice } from './edits.ts';
import { History } from './history.ts';
import type { Edit } from './shown-text.ts';

/** Keys struck this close together are undone together. */
const burstMilliseconds = 500;

/** The bytes under inspection, and every way to change them. */
export class TextDocument {
  content: Content;
  /** Hex or escapes that cannot be read yet. They are kept until the bytes change. */
  unparsed = $state.raw<Unparsed>();
  canUndo = $state(false);
  readonly #history = new History();
  #lastTyped = -Infinity;
  /** The notice of an edit that was refused. It is dismissed when the content changes. */
  #refusal: Notice | undefined;

  constructor(content: Content) {
    this.content = $state.raw(content);
  }

  readonly bytes = $derived.by(() => this.content.bytes);
  readonly encoding = $derived.by(() => encodingNamed(this.content.reading.encoding));
  readonly text = $derived(this.encoding.lossy(this.bytes));

  replace(content: Content, isTyping = false): void {
    const now = isTyping ? performance.now() : -Infinity;
    if (!isTyping || now - this.#lastTyped > burstMilliseconds) this.#history.record(this.content);
    this.#lastTyped = now;
    this.#show(content);
  }

  canHold(edit: Edit): boolean {
    try {
      applyEdit(this.content, edit);
      return true;
    } catch {
      return false;
    }
  }

  /** Returns whether the edit was made. If it wasn't, the visitor has been told why. */
  edit(edit: Edit): boolean {
    const { content } = this;
    try {
      const isTyping = edit.inserted.length <= 2 && edit.end - edit.start <= 4;
      this.replace(applyEdit(content, edit), isTyping);
      return true;
    } catch (error) {
      if (error instanceof EncodingError) this.#offerUtf8(error, content, edit);
      else notices.fail('', error);
      return false;
    }
  }

  /** @throws InputError if the result is too large. */
  editBytes(span: Span, inserted: Uint8Array, isTyping = false): void {
    this.replace({ ...this.content, bytes: splice(this.bytes, span, inserted) }, isTyping);
    if (this.content.reading.basis !== 'chosen') void this.detectEncoding('spelt-out');
  }

  /** Puts the bytes that a paste spells in place of all the text. */
  takePaste({ bytes, encoding }: Paste): void {
    if (encoding) this.replace({ bytes, reading: { encoding, basis: 'declared' } });
    else this.editBytes({ start: 0, end: this.bytes.length }, bytes);
  }

  chooseEncoding(encoding: string): void {
    const { bytes, reading } = this.content;
    const others = reading.candidates && [reading.encoding, ...reading.candidates];
    const candidates = others?.filter((name) => name !== encoding).slice(0, 4);
    this.#show({ bytes, reading: { encoding, basis: 'chosen', candidates } });
  }

  async detectEncoding(origin: 'file' | 'spelt-out'): Promise<void> {
    const { content } = this;
    const reading = await detect(content.bytes, origin);
    if (content === this.content) this.#show({ bytes: content.bytes, reading });
  }

  step(direction: 'undo' | 'redo'): void {
    this.#lastTyped = -Infinity;
    this.#show(this.#history.step(direction, this.content) ?? this.content);
  }

  /** Steps if the keys are those for undo or redo. */
  stepOnKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    this.step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  }

  #show(content: Content): void {
    if (this.#refusal) notices.dismiss(this.#refusal);
    if (content.bytes !== this.content.bytes) this.unparsed = undefined;
    this.content = content;
    this.canUndo = this.#history.canUndo;
  }

  #offerUtf8({ encoding, codePoint }: EncodingError, content: Content, edit: Edit): void {
    const run = (): void => this.replace(applyEditInUtf8(content, edit));
    if (this.#refusal) notices.dismiss(this.#refusal);
    this.#refusal = {
      tone: 'warning',
      text: `${encoding} has no ${formatCodePoint(codePoint!)}, so the text was left as it is.`,
      action: { label: 'Convert to UTF-8', run },
    };
    notices.show(this.#refusal);
  }
}
