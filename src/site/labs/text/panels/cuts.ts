import { BoundaryError, type TextView } from '../../../../text/index.ts';
import type { Cuts, LaneId } from '../../../shared/ribbon/selection.ts';
import type { Totals } from '../totals.ts';

/** What is left of a text after keeping its first so many units. */
interface Slice {
  readonly lane: LaneId;
  readonly unit: string;
  /** In the text's bytes. Half of a UTF-16 pair is half of its bytes. */
  readonly end: number;
  /** The last of what is left. */
  readonly tail: string;
  readonly isCutAtStart: boolean;
  readonly outcome: 'whole' | 'clean' | 'grapheme' | 'character';
}

const tailBytes = 64;

export function slicesAt(text: TextView, totals: Totals, count: number): Slice[] {
  const slice = (lane: LaneId, unit: string, end: number, half = ''): Slice => {
    const start = text.floorCodePointBoundary(Math.max(0, end - tailBytes));
    const tail = text.encoding.lossy(text.bytes.subarray(start, end)).toString() + half;
    const rest = half ? (text.ceilCodePointBoundary(end + 1) - end) / 2 : 0;
    const outcome = half ? 'character' : outcomeAt(text, end);
    return { lane, unit, end: end + rest, tail, isCutAtStart: start > 0, outcome };
  };
  const { offset, half } = reachUtf16(text, Math.min(count, totals.utf16Units));
  const codePoints = Math.min(count, totals.codePoints);
  const graphemes = Math.min(count, totals.graphemes);
  return [
    slice('byte', 'byte', Math.min(count, text.byteLength)),
    slice('utf16', 'UTF-16 unit', offset, half),
    slice('codePoint', 'code point', text.byteOffsetOf({ codePoints })),
    slice('grapheme', 'grapheme', text.byteOffsetOf({ graphemes })),
  ];
}

export function cutsOf(slices: readonly Slice[]): Cuts {
  return Object.fromEntries(slices.map(({ lane, end }) => [lane, end]));
}

/** How many units of a lane there are up to a byte offset. */
export function unitsBefore(text: TextView, offset: number, lane: LaneId): number {
  if (lane === 'byte' || lane === 'utf8') return offset;
  const position = text.position({ bytes: text.ceilCodePointBoundary(offset) });
  return position[
    ({ utf16: 'utf16Units', codePoint: 'codePoints', grapheme: 'graphemes' } as const)[lane]
  ];
}

function outcomeAt(text: TextView, end: number): Slice['outcome'] {
  if (end === text.byteLength) return 'whole';
  if (!text.isCodePointBoundary(end)) return 'character';
  return text.isGraphemeBoundary(end) ? 'clean' : 'grapheme';
}

function reachUtf16(text: TextView, utf16Units: number): { offset: number; half: string } {
  try {
    return { offset: text.byteOffsetOf({ utf16Units }), half: '' };
  } catch (error) {
    if (!(error instanceof BoundaryError)) throw error;
    const offset = text.byteOffsetOf({ utf16Units: error.before });
    return { offset, half: String.fromCodePoint(text.codePoints({ from: offset }).peek()!)[0] };
  }
}
