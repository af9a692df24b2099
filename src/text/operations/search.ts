import { codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source, Span } from '../core/source.ts';
import { skipper } from './candidates.ts';

// Knuth-Morris-Pratt over code points: linear on any input, and never out of step with the text.

export function codePointsOf(source: Source): number[] {
  const codePoints: number[] = [];
  for (let offset = 0; offset < source.bytes.length; offset = source.after(offset)) {
    codePoints.push(codePointOf(source.read(offset)));
  }
  return codePoints;
}

/** The matches from the boundary `from` on, without overlaps. Empty text matches at every boundary. */
export function matches(source: Source, needle: Source, from: number): Reader<Span> {
  const pattern = new Pattern(codePointsOf(needle));
  const limit = source.bytes.length;
  let offset = from;
  if (pattern.length === 0) {
    return () => {
      if (offset > limit) return undefined;
      const start = offset;
      offset = start < limit ? source.after(start) : Infinity;
      return { start, end: start };
    };
  }

  const skip = skipper(source, pattern.codePoints);
  return () => {
    for (let matched = 0; offset < limit;) {
      if (matched === 0 && (offset = skip(offset)) === limit) break;
      const sequence = source.read(offset);
      offset += lengthOf(sequence);
      matched = pattern.advance(matched, codePointOf(sequence));
      if (matched < pattern.length) continue;
      let start = offset - lengthOf(sequence);
      while (--matched > 0) start = source.before(start);
      return { start, end: offset };
    }
    return undefined;
  };
}

/** The start of the last match that ends at or before the boundary `end`, or -1. */
export function lastMatch(source: Source, needle: Source, end: number): number {
  const pattern = new Pattern(codePointsOf(needle).reverse());
  let offset = end;
  for (let matched = 0; matched < pattern.length;) {
    if (offset === 0) return -1;
    offset = source.before(offset);
    matched = pattern.advance(matched, codePointOf(source.read(offset)));
  }
  return offset;
}

class Pattern {
  readonly codePoints: readonly number[];
  readonly length: number;
  /** For each length matched, the longest shorter match that it ends in. */
  private readonly fallbacks = [0, 0];

  constructor(codePoints: readonly number[]) {
    this.codePoints = codePoints;
    this.length = codePoints.length;
    for (let index = 1; index < codePoints.length; index++) {
      this.fallbacks.push(this.advance(this.fallbacks[index], codePoints[index]));
    }
  }

  /** How much is matched once `codePoint` follows a match of `matched`. */
  advance(matched: number, codePoint: number): number {
    let length = matched;
    while (length > 0 && this.codePoints[length] !== codePoint) length = this.fallbacks[length];
    return this.codePoints[length] === codePoint ? length + 1 : 0;
  }
}
