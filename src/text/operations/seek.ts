import { countUnits, type CodeUnit } from '../bulk/count.ts';
import type { Source } from '../core/source.ts';
import type { GraphemeProbe } from '../segmentation/grapheme-probe.ts';
import { GraphemeScanner } from '../segmentation/grapheme-scanner.ts';

/** How far a walk got: the byte offset, and the units that it passed. */
export interface Reach {
  readonly offset: number;
  readonly count: number;
}

/** No byte is more units than this, in any unit: a code point has at most four bytes in UTF-8. */
const maxUnitsPerByte = 4;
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
    const stride = Math.floor((wanted - count) / maxUnitsPerByte);
    const end = stride >= minStrideBytes ? source.floor(offset + stride) : source.after(offset);
    const passed =
      unit === 'graphemes' ? scanner.scan(offset, end) : countUnits(source, unit, offset, end);
    if (count + passed > wanted) break;
    offset = end;
    count += passed;
  }
  return { offset, count };
}

/** The boundary `wanted` code points before the end, or the start if there are fewer. */
export function seekCodePointsBack(source: Source, wanted: number): Reach {
  if (source.isFixedWidth) {
    const total = countUnits(source, 'codePoints', 0, source.bytes.length);
    const count = Math.min(wanted, total);
    return { offset: seek(source, 'codePoints', total - count).offset, count };
  }
  return stepBack(source, wanted, (offset) => source.before(offset));
}

export function seekGraphemesBack(source: Source, probe: GraphemeProbe, wanted: number): Reach {
  return stepBack(source, wanted, (offset) => probe.floor(offset - 1));
}

function stepBack(source: Source, wanted: number, before: (offset: number) => number): Reach {
  let offset = source.bytes.length;
  let count = 0;
  for (; count < wanted && offset > 0; count++) offset = before(offset);
  return { offset, count };
}
