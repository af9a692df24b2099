import { codePointOf, lengthOf } from '../codecs/codec.ts';
import { utf8Length } from '../codecs/utf8.ts';
import type { Source } from '../core/source.ts';
import { Chunks } from '../kernels/chunks.ts';

/** The units that each code point has a fixed number of. */
export type CodeUnit = 'codePoints' | 'utf16Units' | 'utf8Bytes';

export function unitsIn(codePoint: number, unit: CodeUnit): number {
  if (unit === 'utf8Bytes') return utf8Length(codePoint);
  return unit === 'utf16Units' && codePoint > 0xffff ? 2 : 1;
}

export function countUnits(source: Source, unit: CodeUnit, start: number, end: number): number {
  const { layout, unitBytes } = source.codec;
  if (unit === 'codePoints' && source.isFixedWidth) return Math.ceil((end - start) / unitBytes);
  let count = 0;
  for (const chunk = new Chunks(source, start, end); chunk.next();) {
    const run = chunk.kernels?.run;
    if (!run) count += countPlainly(source, unit, chunk.start, chunk.end);
    else if (unit === 'codePoints') count += run.countCodePoints(layout, chunk.length);
    else if (unit === 'utf16Units') count += run.countUtf16Units(layout, chunk.length);
    else count += run.countUtf8Bytes(layout, chunk.length);
  }
  return count;
}

function countPlainly(source: Source, unit: CodeUnit, start: number, end: number): number {
  let count = 0;
  for (let offset = start; offset < end;) {
    const sequence = source.read(offset);
    count += unitsIn(codePointOf(sequence), unit);
    offset += lengthOf(sequence);
  }
  return count;
}
