import type { TextView } from '../../../../text/index.ts';
import type { Span } from '../../../shared/ribbon/selection.ts';
import { bomLength } from '../../../../inspect/basics/index.ts';
import type { Notation } from '../state.ts';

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
