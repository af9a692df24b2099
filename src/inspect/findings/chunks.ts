import type { TextView } from '../../text/index.ts';
import { bomLength } from '../detection/reading.ts';
import type { Match, Place, Span } from './check.ts';

const CHUNK_BYTES = 16_384;
const MAX_EXTRA_BYTES = 1024;
const PREVIEW_CONTEXT = 10;

type Position = Pick<Place, 'line' | 'column'>;

/** Where one is after reading a string. */
function advance({ line, column }: Position, string: string): Position {
  const text = string.includes('\r') ? string.replace(/\r\n?/g, '\n') : string;
  let start = 0;
  for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) line++;
  return { line, column: (start > 0 ? 1 : column) + [...text.slice(start)].length };
}

/** A piece of the text as a string, with a way back from its indices to the text's bytes. */
export class Chunk {
  readonly string: string;
  /** Where it starts in the text's bytes. */
  readonly origin: number;
  #reached = { index: 0, offset: 0 };

  constructor(
    readonly text: TextView,
    readonly view: TextView,
    readonly position: Position,
  ) {
    this.string = view.toString();
    this.origin = view.offsetIn(text);
  }

  /** Each run of U+FFFD, with the bytes behind it. */
  *replacements(): Generator<{ index: number; run: string; start: number; bytes: Uint8Array }> {
    for (const { 0: run, index } of this.string.matchAll(/\ufffd+/g)) {
      const { start, end } = this.spanOf({ index, text: run });
      yield { index, run, start, bytes: this.text.bytes.subarray(start, end) };
    }
  }

  spanOf({ index, text }: Pick<Match, 'index' | 'text'>): Span {
    return { start: this.#offsetOf(index), end: this.#offsetOf(index + text.length) };
  }

  placeOf(match: Match): Place {
    const { index, text, label, repaired } = match;
    const position = advance(this.position, this.string.slice(0, index));
    const place = { ...this.spanOf(match), ...position, label };
    if (repaired === undefined) return place;
    const end = index + text.length;
    // Neither side goes past its line, nor takes half of a pair.
    const before = this.string.substring(index - PREVIEW_CONTEXT, index);
    const left = /[^\r\n\p{Cs}]*$/u.exec(before)![0];
    const right = /^[^\r\n\p{Cs}]*/u.exec(this.string.slice(end, end + PREVIEW_CONTEXT))![0];
    const goesOn = (at: number): string => (/[^\r\n]/.test(this.string.charAt(at)) ? '…' : '');
    const show = (middle: string): string =>
      goesOn(index - left.length - 1) + left + middle + right + goesOn(end + right.length);
    return { ...place, preview: { before: show(text), after: show(repaired) } };
  }

  /** Goes on from the last answer, so that a pass over many matches stays linear. */
  #offsetOf(index: number): number {
    if (index < this.#reached.index) this.#reached = { index: 0, offset: 0 };
    let { index: at, offset } = this.#reached;
    for (const { codePoint, length } of this.view.sequences({ from: offset })) {
      if (at >= index) break;
      at += codePoint > 0xffff ? 2 : 1;
      offset += length;
    }
    this.#reached = { index: at, offset };
    return this.origin + offset;
  }
}

/** A text in pieces of about `size` bytes. `boundaryNear` moves each end on to a place that suits. */
export function* chunksOf(
  text: TextView,
  size: number,
  boundaryNear: (offset: number) => number,
): Generator<TextView> {
  for (let start = 0; start < text.byteLength;) {
    const end = start + size < text.byteLength ? boundaryNear(start + size) : text.byteLength;
    yield text.sliceBytes(start, end);
    start = end;
  }
}

/** The text after any BOM, in chunks that end between lines, or else between words, where they can. */
export function* chunksToCheck(text: TextView): Generator<Chunk> {
  const body = text.sliceBytes(bomLength(text));
  let position = { line: 1, column: 1 };
  for (const view of chunksOf(body, CHUNK_BYTES, (offset) => boundaryNear(body, offset))) {
    const chunk = new Chunk(text, view, position);
    yield chunk;
    position = advance(position, chunk.string);
  }
}

function boundaryNear(text: TextView, from: number): number {
  let afterSpace: number | undefined;
  let graphemeStart: number | undefined;
  for (const { offset, length, codePoint } of text.sequences({ from })) {
    if (offset > from + MAX_EXTRA_BYTES) break;
    if (codePoint === 0x0a) return offset + length;
    if (codePoint === 0x20 || codePoint === 0x2c) afterSpace ??= offset + length;
    if (graphemeStart === undefined && text.isGraphemeBoundary(offset)) graphemeStart = offset;
  }
  return afterSpace ?? graphemeStart ?? text.ceilCodePointBoundary(from);
}
