import { Layout } from '../codecs/layout.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source } from '../core/source.ts';
import { loadShortUtf8 } from '../kernels/chunks.ts';
import { State } from './grapheme-rules.ts';
import { GraphemeScanner } from './grapheme-scanner.ts';

const firstBatchBytes = 256;
const maxBatchBytes = 8192;

export function countGraphemes(source: Source): number {
  const kernels = source.isValid ? loadShortUtf8(source) : null;
  if (!kernels) return new GraphemeScanner(source).scan(0, source.bytes.length);
  kernels.prepareGraphemes();
  return kernels.run.countGraphemes(Layout.Utf8, source.bytes.length, State.Control) >> 4;
}

export function graphemeBreaks(source: Source): number[] {
  const breaks: number[] = [];
  new GraphemeScanner(source).scan(0, source.bytes.length, breaks);
  breaks.push(source.bytes.length);
  return breaks;
}

/**
 * The end of each grapheme after the boundary `from`. Batches grow, so that taking a few graphemes
 * reads little, and taking them all runs at the speed of a bulk scan.
 */
export function graphemeEnds(source: Source, from: number): Reader<number> {
  const scanner = new GraphemeScanner(source);
  const end = source.bytes.length;
  let scanned = from;
  let batchBytes = firstBatchBytes;
  let batch: number[] = [];
  let index = 0;
  return () => {
    while (index >= batch.length) {
      if (scanned === end) return undefined;
      const stop = source.floor(scanned + batchBytes);
      batch = [];
      scanner.scan(scanned, stop, batch);
      if (stop === end) batch.push(end);
      index = scanned === from ? 1 : 0;
      scanned = stop;
      batchBytes = Math.min(batchBytes * 2, maxBatchBytes);
    }
    return batch[index++];
  };
}
