import { countUnits, type CodeUnit } from '../bulk/count.ts';
import { codePointOf } from '../codecs/codec.ts';
import { checkInteger, type Source, type Span } from '../core/source.ts';
import { probeOf } from '../segmentation/grapheme-probe.ts';
import { GraphemeScanner } from '../segmentation/graphemes.ts';

// Indices act as those of an array: a negative one counts from the end, and a slice's are clamped.

export function codePointAt(source: Source, index: number): number | undefined {
  const offset = startOfItem(source, 'codePoints', index);
  return offset === undefined ? undefined : codePointOf(source.read(offset));
}

export function graphemeAt(source: Source, index: number): Span | undefined {
  const start = startOfItem(source, 'graphemes', index);
  return start === undefined ? undefined : { start, end: probeOf(source).ceil(start + 1) };
}

export function slice(source: Source, unit: Item | 'bytes', from: number, to: number): Span {
  const { length } = source.bytes;
  const offsetOf = (index: number): number => {
    if (checkInteger(index, 'An index') >= length) return length;
    if (unit !== 'bytes') return reach(source, unit, index).offset;
    return source.checkBoundary(index < 0 ? Math.max(0, length + index) : index);
  };
  const start = offsetOf(from);
  return { start, end: Math.max(start, offsetOf(to)) };
}

function startOfItem(source: Source, unit: Item, index: number): number | undefined {
  const { offset, count } = reach(source, unit, checkInteger(index, 'An index'));
  return count === Math.abs(index) && offset < source.bytes.length ? offset : undefined;
}

function reach(source: Source, unit: Item, index: number): Reach {
  return index < 0 ? seekBack(source, unit, -index) : seek(source, unit, index);
}

type Item = 'codePoints' | 'graphemes';

/** How far a walk got: the byte offset, and the units that it passed. */
interface Reach {
  readonly offset: number;
  readonly count: number;
}

/** No byte is more units than this, in any unit: a code point has at most four bytes in UTF-8. */
const MAX_UNITS_PER_BYTE = 4;
const minStrideBytes = 32;

/** The furthest boundary with at most `wanted` units before it. */
export function seek(source: Source, unit: CodeUnit | 'graphemes', wanted: number): Reach {
  if (unit === 'codePoints' && source.isFixedWidth) {
    const offset = source.floor(wanted * source.codec.unitBytes);
    return { offset, count: countUnits(source, unit, 0, offset) };
  }
  const scanner = new GraphemeScanner(source);
  let offset = 0;
  let count = 0;
  while (offset < source.bytes.length) {
    // Count in bulk as far as is sure to fit, and take the last few sequences one by one.
    const stride = Math.floor((wanted - count) / MAX_UNITS_PER_BYTE);
    const end = stride >= minStrideBytes ? source.floor(offset + stride) : source.after(offset);
    const passed =
      unit === 'graphemes' ? scanner.scan(offset, end) : countUnits(source, unit, offset, end);
    if (count + passed > wanted) break;
    offset = end;
    count += passed;
  }
  return { offset, count };
}

/** The boundary `wanted` units before the end, or the start if there are fewer. */
function seekBack(source: Source, unit: Item, wanted: number): Reach {
  let offset = source.bytes.length;
  if (unit === 'codePoints' && source.isFixedWidth) {
    const total = countUnits(source, unit, 0, offset);
    const count = Math.min(wanted, total);
    return { offset: seek(source, unit, total - count).offset, count };
  }
  const boundaries = unit === 'graphemes' ? probeOf(source) : source;
  let count = 0;
  for (; count < wanted && offset > 0; count++) offset = boundaries.floor(offset - 1);
  return { offset, count };
}
