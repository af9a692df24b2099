import type { Span } from '../../../inspect/basics/index.ts';

export type { Span };

/** One line of each row. `byte` is the text's own bytes; `utf8` and `utf16` are what it converts to. */
export const laneIds = ['grapheme', 'codePoint', 'byte', 'utf8', 'utf16'] as const;
export type LaneId = (typeof laneIds)[number];

/** A span, and the lane that it was picked in. */
export interface Selection extends Span {
  readonly lane: LaneId;
}

/** Where each lane is cut, in bytes. A cut inside a converted character is a fraction. */
export type Cuts = Partial<Record<LaneId, number>>;

export function overlaps(span: Span | undefined, start: number, end: number): boolean {
  return span !== undefined && span.start < end && start < span.end;
}

/** The smallest selection that holds both, in the lane of the second. */
export function union(first: Span, second: Selection): Selection {
  return {
    start: Math.min(first.start, second.start),
    end: Math.max(first.end, second.end),
    lane: second.lane,
  };
}
