import { codePointOf, Layout, lengthOf, replacementCharacter } from '../codecs/codec.ts';
import { rangeOf } from '../core/bytes.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source, Span } from '../core/source.ts';
import { sharedKernels, type Kernels } from '../kernels/kernels.ts';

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
  if (pattern.codePoints.length === 0) {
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
      if (matched < pattern.codePoints.length) continue;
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
  for (let matched = 0; matched < pattern.codePoints.length;) {
    if (offset === 0) return -1;
    offset = source.before(offset);
    matched = pattern.advance(matched, codePointOf(source.read(offset)));
  }
  return offset;
}

class Pattern {
  /** For each length matched, the longest shorter match that it ends in. */
  private readonly fallbacks = [0, 0];

  constructor(readonly codePoints: readonly number[]) {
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

/** Jumps from a boundary to the next one where a match may start, or to the end. */
export type Skip = (offset: number) => number;

/** Only this much of a needle is looked for, which keeps each distance within a byte. */
const MAX_PROBED_CODE_POINTS = 48;
/** In a shorter text, copying into the kernels costs more than it saves. */
export const MIN_KERNEL_BYTES = 256;
const FIRST_BATCH_BYTES = 1024;

/** A way to pass over what cannot match, by looking for a few of the needle's bytes. */
export function skipper(source: Source, codePoints: readonly number[]): Skip {
  const { bytes, codec } = source;
  // Bad sequences read as U+FFFD, and a user's encoding may spell a character in several ways.
  if (codePoints[0] === replacementCharacter || codec.layout === Layout.Custom) {
    return (offset) => offset;
  }
  // Of each character, its last byte that is not zero, as that tells the most.
  const probes: Probe[] = [];
  const form = new Uint8Array(codec.maxBytes);
  const canUseKernels = source.useKernels && bytes.length >= MIN_KERNEL_BYTES;
  let start = 0;
  for (const codePoint of codePoints.slice(0, canUseKernels ? MAX_PROBED_CODE_POINTS : 1)) {
    if (codePoint === replacementCharacter) break;
    const length = codec.encode(codePoint, form.fill(0), 0);
    if (length === 0) return () => bytes.length;
    const index = Math.max(0, form.findLastIndex(Boolean));
    probes.push({ value: form[index], distance: start + index });
    start += length;
  }
  const kernels = canUseKernels ? sharedKernels() : null;
  if (kernels) return skipInKernel(source, probes, kernels);
  const [{ value, distance }] = probes;
  return (offset) => {
    const found = bytes.indexOf(value, offset + distance);
    return found < 0 ? bytes.length : source.floor(found - distance);
  };
}

/** A byte that a match has at a known distance from its start. */
interface Probe {
  readonly value: number;
  readonly distance: number;
}

/** Batches grow, so that an early match reads little, and no byte is read twice. */
function skipInKernel(source: Source, probes: readonly Probe[], kernels: Kernels): Skip {
  const { bytes } = source;
  let [values, distances] = [0, 0];
  for (const third of [0, 1, 2, 3]) {
    const { value, distance } = probes[Math.round((third * (probes.length - 1)) / 3)];
    values |= value << (8 * third);
    distances |= distance << (8 * third);
  }
  const reach = distances >>> 24;
  const limit = bytes.length - reach;
  let [scanned, batchBytes, next] = [0, FIRST_BATCH_BYTES, 0];
  let found: number[] = [];
  return (offset) => {
    for (;;) {
      while (next < found.length && found[next] < offset) next++;
      if (next < found.length) return source.floor(found[next]);
      const start = Math.max(scanned, offset);
      if (start >= limit) return bytes.length;
      scanned = Math.min(limit, start + batchBytes);
      batchBytes = Math.min(2 * batchBytes, kernels.chunkBytes - reach);
      kernels.input.set(rangeOf(bytes, start, scanned + reach));
      const count = kernels.run.findCandidates(scanned - start, values, distances);
      [found, next] = [[], 0];
      for (let index = 0; index < count; index++) found.push(start + kernels.offsets[index]);
    }
  };
}
