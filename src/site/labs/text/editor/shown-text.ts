import { bomLength } from '../../../../inspect/basics/index.ts';
import type { TextView } from '../../../../text/index.ts';
import type { Span } from '../../../shared/ribbon/selection.ts';
import type { Notation } from '../state.ts';

/** A range of the text area's value. */
export type Range = readonly [from: number, to: number];

export interface Edit extends Span {
  readonly inserted: string;
}

export function asTextAreaShows(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/**
 * Part of a text as a text area holds it, with a way back to the bytes. A text area turns CR into
 * LF and has only U+FFFD for a bad byte, so its value is never taken whole: only the edits are.
 */
export class ShownText {
  readonly value: string;
  readonly #part: TextView;
  readonly #exact: string;

  constructor(
    text: TextView,
    readonly span: Span,
  ) {
    this.#part = text.sliceBytes(span.start, span.end);
    this.#exact = this.#part.toString();
    this.value = asTextAreaShows(this.#exact);
  }

  /** The bytes behind a range, which grows to hold whole characters. */
  spanOf([from, to]: Range): Span {
    const start = this.#offsetOf(from - Number(this.#splitsPair(from)));
    return { start, end: from === to ? start : this.#offsetOf(to + Number(this.#splitsPair(to))) };
  }

  /**
   * The edit that turned the value into `next`. Characters that look alike can differ in bytes,
   * so what was selected, and where the caret ended up, decide which of them went.
   */
  editTo(next: string, selected: Range, caret: number): Edit {
    const { value } = this;
    const mostSuffix = Math.min(value.length - selected[1], next.length - caret);
    let suffix = longest(
      mostSuffix,
      (length) => next.slice(next.length - length) === value.slice(value.length - length),
    );
    const mostPrefix = Math.min(selected[0], value.length - suffix, next.length - suffix);
    let prefix = longest(mostPrefix, (length) => next.slice(0, length) === value.slice(0, length));
    if (this.#splitsPair(prefix)) prefix--;
    if (this.#splitsPair(value.length - suffix)) suffix--;
    const span = this.spanOf([prefix, value.length - suffix]);
    return { ...span, inserted: next.slice(prefix, next.length - suffix) };
  }

  /** What Enter should write at an index: the line end before it, or else the first, or else LF. */
  lineEndAt(index: number): string {
    const linesBefore = this.value.slice(0, index).split('\n').length - 1;
    return this.#exact.match(/\r\n?|\n/g)?.[Math.max(0, linesBefore - 1)] ?? '\n';
  }

  #splitsPair(index: number): boolean {
    return (this.value.codePointAt(index - 1) ?? 0) > 0xffff;
  }

  #offsetOf(index: number): number {
    let utf16Units = index;
    let at = this.#exact.indexOf('\r\n');
    for (; at >= 0 && at < utf16Units; at = this.#exact.indexOf('\r\n', at + 2)) utf16Units++;
    return this.span.start + this.#part.byteOffsetOf({ utf16Units });
  }
}

/** The greatest length that `matches`, which after a keystroke is nearly always `most`. */
function longest(most: number, matches: (length: number) => boolean): number {
  let [known, tooLong] = matches(most) ? [most, most + 1] : [0, most];
  while (tooLong - known > 1) {
    const middle = (known + tooLong) >> 1;
    if (matches(middle)) known = middle;
    else tooLong = middle;
  }
  return known;
}

/** A text area lays out all that it holds, so past these sizes it is given only a part. */
export const MAX_EDITED_BYTES: Record<Notation, number> = {
  text: 256 * 1024,
  hex: 32 * 1024,
  escapes: 32 * 1024,
};
const partBytes = 4096;

/** The start of the part that holds a byte, or undefined if the text is edited whole. */
export function partStart(text: TextView, notation: Notation, focus: number): number | undefined {
  const fits = text.byteLength <= MAX_EDITED_BYTES[notation];
  if (fits && !(notation === 'text' && hasHugeGrapheme(text))) return undefined;
  return Math.floor(Math.min(focus, text.byteLength - 1) / partBytes) * partBytes;
}

/** The bytes to put in the editor. A part has `grown` by what was typed in it since it opened. */
export function editedSpan(
  text: TextView,
  notation: Notation,
  start: number | undefined,
  grown: number,
): Span {
  const { byteLength } = text;
  // A BOM is not part of the text, and what is typed at the start belongs after it.
  const first = notation === 'text' ? bomLength(text) : 0;
  if (start === undefined) return { start: first, end: byteLength };
  const length = Math.max(0, Math.min(partBytes + grown, MAX_EDITED_BYTES[notation]));
  const end = Math.min(byteLength, start + length);
  if (notation === 'hex') return { start, end };
  return {
    start: Math.max(first, text.floorCodePointBoundary(start)),
    end: Math.max(first, text.ceilCodePointBoundary(end)),
  };
}

/** Browsers take quadratic time to shape a run of marks, and minutes over a long one. */
function hasHugeGrapheme(text: TextView): boolean {
  for (let offset = partBytes; offset < text.byteLength; offset += partBytes) {
    if (text.ceilGraphemeBoundary(offset) - offset > partBytes) return true;
  }
  return false;
}
