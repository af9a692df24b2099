import { hex, causeLabels, formatCodePoint } from '../../../text/helpers.ts';
import { wtf8, type Encoding } from '../../../text/index.ts';
import type { Cell, Row } from './layout.ts';
import type { LaneId, Span } from './selection.ts';

export interface Lane {
  readonly id: LaneId;
  readonly title: string;
}

/** The text's own bytes, and then whichever of UTF-8 and UTF-16 they aren't. */
export function lanesFor({ name }: Encoding): Lane[] {
  const lanes: Lane[] = [
    { id: 'grapheme', title: 'grapheme' },
    { id: 'codePoint', title: 'code point' },
    { id: 'byte', title: name },
  ];
  if (!/TF-8|ASCII/.test(name)) lanes.push({ id: 'utf8', title: 'UTF-8' });
  if (!/TF-16/.test(name)) lanes.push({ id: 'utf16', title: 'UTF-16' });
  return lanes;
}

/** The code units of a character in a lane that it is converted for, in hex. */
export function convertedUnits(codePoint: number, lane: 'utf8' | 'utf16'): string[] {
  const character = String.fromCodePoint(codePoint);
  return lane === 'utf8'
    ? Array.from(wtf8.from(character).bytes, (byte) => hex(byte))
    : character.split('').map((unit) => hex(unit.charCodeAt(0), 4));
}

/** One box in a lane. Its span is what picking it selects. */
export interface Unit extends Span {
  readonly label: string;
  readonly width: number;
  /** Its own share of the bytes, which for half of a UTF-16 pair is half of them. */
  readonly share: Span;
  /** The largest thing that begins with it. */
  readonly starts: 'grapheme' | 'cell' | 'unit';
  readonly isBad: boolean;
}

/** The boxes of a row in any lane below the graphemes. */
export function unitsOf(row: Row, lane: LaneId, bytes: Uint8Array): Unit[] {
  const units: Unit[] = [];
  for (const cluster of row.clusters) {
    for (const cell of cluster.cells) {
      const { offset, length } = cell;
      const labels = labelsOf(cell, lane, bytes);
      const size = length / labels.length;
      const width = cell.width / labels.length;
      const isBad = cell.cause !== undefined && (lane === 'byte' || lane === 'codePoint');
      for (const [index, label] of labels.entries()) {
        const share = { start: offset + index * size, end: offset + (index + 1) * size };
        const { start, end } = lane === 'byte' ? share : { start: offset, end: offset + length };
        const starts = index > 0 ? 'unit' : offset === cluster.start ? 'grapheme' : 'cell';
        units.push({ start, end, label, width, share, starts, isBad });
      }
    }
  }
  return units;
}

function labelsOf(cell: Cell, lane: LaneId, bytes: Uint8Array): string[] {
  const { offset, length, codePoint, cause } = cell;
  if (lane === 'utf8' || lane === 'utf16') return convertedUnits(codePoint, lane);
  if (lane === 'codePoint') return [cause ? causeLabels[cause] : formatCodePoint(codePoint)];
  return Array.from({ length }, (_, index) => hex(bytes[offset + index]));
}
