import { hex, wtf8, type Encoding } from '../../../text/index.ts';
import type { LaneId } from './selection.ts';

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
