import { causeLabels, formatCodePoint, hex } from '../../../text/helpers.ts';
import { type TextView } from '../../../text/index.ts';
import { counted } from '../components/counts.ts';
import { labelOf } from './glyphs.ts';
import type { RibbonLayout, Row } from './layout.ts';
import type { LaneId, Selection } from './selection.ts';

/** The byte, code point or grapheme at an offset, or the nearest one. */
export function unitAt(text: TextView, offset: number, lane: LaneId): Selection {
  const at = Math.max(0, Math.min(offset, text.byteLength - 1));
  if (lane === 'byte') return { start: at, end: at + 1, lane };
  return lane === 'grapheme'
    ? { start: text.floorGraphemeBoundary(at), end: text.ceilGraphemeBoundary(at + 1), lane }
    : { start: text.floorCodePointBoundary(at), end: text.ceilCodePointBoundary(at + 1), lane };
}

export interface Key {
  readonly key: string;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
}

/** Where a key takes the selection, or undefined if the ribbon has no use for the key. */
export function navigate(
  layout: RibbonLayout,
  from: Selection,
  { key, ctrlKey, metaKey }: Key,
  rowsPerPage: number,
): Selection | undefined {
  const { text, lanes } = layout;
  const { row } = layout.locate(from.start);
  const wholeText = ctrlKey || metaKey;
  const at = (offset: number, lane = from.lane): Selection => unitAt(text, offset, lane);

  const changeLane = (step: number): Selection => {
    const next = lanes[lanes.findIndex(({ id }) => id === from.lane) + step];
    if (next) return at(from.start, next.id);
    if (step > 0 ? row.end === text.byteLength : row.start === 0) return from;
    return at(rowsAway(layout, from.start, step), lanes.at(step > 0 ? 0 : -1)!.id);
  };

  switch (key) {
    case 'ArrowLeft':
      return at(from.start - 1);
    case 'ArrowRight':
      return at(from.end);
    case 'ArrowUp':
      return changeLane(-1);
    case 'ArrowDown':
      return changeLane(1);
    case 'PageUp':
      return at(rowsAway(layout, from.start, -rowsPerPage));
    case 'PageDown':
      return at(rowsAway(layout, from.start, rowsPerPage));
    case 'Home':
      return at(wholeText ? 0 : row.start);
    case 'End':
      return at((wholeText ? text.byteLength : row.end) - 1);
  }
  return undefined;
}

/** The offset that stands in the same column some rows down, or up if negative. */
function rowsAway(layout: RibbonLayout, offset: number, count: number): number {
  let { row } = layout.locate(offset);
  const x = columnsOf(row).findLast((column) => column.offset <= offset)!.x;
  for (let moved = 0; moved < Math.abs(count); moved++) {
    row = layout.locate(count > 0 ? row.end : Math.max(0, row.start - 1)).row;
  }
  return columnsOf(row).findLast((column) => column.x <= x)!.offset;
}

function columnsOf(row: Row): { offset: number; x: number }[] {
  let right = 0;
  return row.clusters
    .flatMap((cluster) => cluster.cells)
    .map(({ offset, width }) => ({ offset, x: (right += width) - width }));
}

const MAX_SPOKEN_BYTES = 32;

/** A selection in words, for a screen reader. */
export function announce(text: TextView, { start, end, lane }: Selection): string {
  if (end - start > MAX_SPOKEN_BYTES) return `${counted(end - start, 'byte')} from ${start}`;
  const parts =
    lane === 'byte' ? [...text.bytes.subarray(start, end)].map((byte) => hex(byte)) : [];
  for (const { offset, codePoint, cause } of text.sequences({ from: start })) {
    if (offset >= end) break;
    const character = labelOf(codePoint) ?? String.fromCodePoint(codePoint);
    parts.push(cause ? causeLabels[cause] : `${character} ${formatCodePoint(codePoint)}`);
  }
  return `${parts.join(', ')}, at byte ${start}`;
}
