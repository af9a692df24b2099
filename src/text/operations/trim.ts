import { codePointOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';

/** The offset of the first code point that is not in `set`. */
export function trimmedStart(source: Source, set: ReadonlySet<number>): number {
  let start = 0;
  while (start < source.bytes.length && set.has(codePointOf(source.read(start)))) {
    start = source.after(start);
  }
  return start;
}

/** The end of the last code point that is not in `set`, looking no further back than `start`. */
export function trimmedEnd(source: Source, set: ReadonlySet<number>, start: number): number {
  let end = source.bytes.length;
  while (end > start) {
    const last = source.before(end);
    if (!set.has(codePointOf(source.read(last)))) break;
    end = last;
  }
  return end;
}
