import { Layout } from '../codecs/layout.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source, Span } from '../core/source.ts';
import { loadShortUtf8 } from '../kernels/chunks.ts';
import { State } from './grapheme-rules.ts';
import { GraphemeScanner } from './grapheme-scanner.ts';
import { checkSegmentCount, MAX_LISTED_SEGMENTS } from './segments.ts';

const firstBatchBytes = 256;
const MAX_BATCH_BYTES = 8192;

export function countGraphemes(source: Source): number {
  const kernels = source.isValid ? loadShortUtf8(source) : null;
  if (!kernels) return new GraphemeScanner(source).scan(0, source.bytes.length);
  kernels.prepareGraphemes();
  return kernels.run.countGraphemes(Layout.Utf8, source.bytes.length, State.Control) >> 4;
}

export function graphemeBreaks(source: Source): number[] {
  if (source.bytes.length > MAX_LISTED_SEGMENTS) checkSegmentCount(countGraphemes(source));
  const breaks: number[] = [];
  new GraphemeScanner(source).scan(0, source.bytes.length, breaks);
  breaks.push(source.bytes.length);
  return breaks;
}

/**
 * Each grapheme after the boundary `from`. Batches grow, so that taking a few graphemes reads
 * little, and taking them all runs at the speed of a bulk scan.
 */
export function graphemesFrom(source: Source, from: number): Reader<Span> {
  const scanner = new GraphemeScanner(source);
  const limit = source.bytes.length;
  let scanned = from;
  let batchBytes = firstBatchBytes;
  let ends: number[] = [];
  let index = 0;
  let start = from;

  const refill = (): boolean => {
    while (scanned < limit) {
      const stop = source.floor(scanned + batchBytes);
      ends = [];
      scanner.scan(scanned, stop, ends);
      if (stop === limit) ends.push(limit);
      // The first grapheme's start ends nothing.
      index = scanned === from ? 1 : 0;
      scanned = stop;
      batchBytes = Math.min(batchBytes * 2, MAX_BATCH_BYTES);
      if (index < ends.length) return true;
    }
    return false;
  };
  return () =>
    index < ends.length || refill() ? { start, end: (start = ends[index++]) } : undefined;
}
