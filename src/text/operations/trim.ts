import { codePointOf } from '../codecs/codec.ts';
import type { Source, Span } from '../core/source.ts';
import { whiteSpace } from '../unicode/tables.ts';
import { codePointsOf } from './search.ts';

/** What is left without the code points of `characters`, or else White_Space, at the given ends. */
export function trim(source: Source, ends: 'start' | 'end' | 'both', characters?: Source): Span {
  const set = characters ? new Set(codePointsOf(characters)) : whiteSpace();
  const start = ends === 'end' ? 0 : trimmedStart(source, set);
  return { start, end: ends === 'start' ? source.bytes.length : trimmedEnd(source, set, start) };
}

/** The offset of the first code point that is not in `set`. */
function trimmedStart(source: Source, set: ReadonlySet<number>): number {
  let start = 0;
  while (start < source.bytes.length && set.has(codePointOf(source.read(start)))) {
    start = source.after(start);
  }
  return start;
}

/** The end of the last code point that is not in `set`, looking no further back than `start`. */
function trimmedEnd(source: Source, set: ReadonlySet<number>, start: number): number {
  let end = source.bytes.length;
  while (end > start) {
    const last = source.before(end);
    if (!set.has(codePointOf(source.read(last)))) break;
    end = last;
  }
  return end;
}
