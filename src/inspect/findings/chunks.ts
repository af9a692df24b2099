import type { TextView } from '../../text/index.ts';
import type { Match, Span } from './check.ts';
import { bomLength } from '../detection/reason.ts';

const chunkBytes = 16_384;
const MAX_EXTRA_BYTES = 1024;

/** A piece of the text as a string, with a way back from its indices to the text's bytes. */
export class Chunk {
  readonly string: string;
  #reached = { index: 0, offset: 0 };

  constructor(
    readonly view: TextView,
    readonly origin: number,
  ) {
    this.string = view.toString();
  }

  spanOf({ index, text }: Pick<Match, 'index' | 'text'>): Span {
    return { start: this.#offsetOf(index), end: this.#offsetOf(index + text.length) };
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

/** The text after any BOM, in chunks that end between words where they can. */
export function* chunksToCheck(text: TextView): Generator<Chunk> {
  const body = text.sliceBytes(bomLength(text));
  for (const view of chunksOf(body, chunkBytes, (offset) => boundaryNear(body, offset))) {
    yield new Chunk(view, view.offsetIn(text));
  }
}

function boundaryNear(text: TextView, from: number): number {
  let graphemeStart: number | undefined;
  for (const { offset, length, codePoint } of text.sequences({ from })) {
    if (offset > from + MAX_EXTRA_BYTES) break;
    if (codePoint === 0x20 || codePoint === 0x0a) return offset + length;
    if (graphemeStart === undefined && text.isGraphemeBoundary(offset)) graphemeStart = offset;
  }
  return graphemeStart ?? text.ceilCodePointBoundary(from);
}
