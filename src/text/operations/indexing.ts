import { codePointOf } from '../codecs/codec.ts';
import { checkInteger } from '../core/arguments.ts';
import type { Source, Span } from '../core/source.ts';
import { probeOf } from '../segmentation/grapheme-probe.ts';
import { seek, seekBack, type Reach } from './seek.ts';

// Indices act as those of an array: a negative one counts from the end, and a slice's are clamped.

export function codePointAt(source: Source, index: number): number | undefined {
  const offset = startOfItem(source, 'codePoints', index);
  return offset === undefined ? undefined : codePointOf(source.read(offset));
}

export function graphemeAt(source: Source, index: number): Span | undefined {
  const start = startOfItem(source, 'graphemes', index);
  return start === undefined ? undefined : { start, end: probeOf(source).ceil(start + 1) };
}

export function slice(
  source: Source,
  unit: 'bytes' | 'codePoints' | 'graphemes',
  from: number,
  to: number,
): Span {
  const { length } = source.bytes;
  const offsetOf = (index: number): number => {
    if (checkInteger(index, 'An index') >= length) return length;
    if (unit !== 'bytes') return reach(source, unit, index).offset;
    return source.checkBoundary(index < 0 ? Math.max(0, length + index) : index);
  };
  const start = offsetOf(from);
  return { start, end: Math.max(start, offsetOf(to)) };
}

function startOfItem(
  source: Source,
  unit: 'codePoints' | 'graphemes',
  index: number,
): number | undefined {
  const { offset, count } = reach(source, unit, checkInteger(index, 'An index'));
  return count === Math.abs(index) && offset < source.bytes.length ? offset : undefined;
}

function reach(source: Source, unit: 'codePoints' | 'graphemes', index: number): Reach {
  return index < 0 ? seekBack(source, unit, -index) : seek(source, unit, index);
}
