import { codePointOf, Layout, lengthOf } from '../codecs/codec.ts';
import type { Reader } from '../core/cursor.ts';
import type { Source, Span } from '../core/source.ts';
import { Chunks, loadShortUtf8 } from '../kernels/chunks.ts';
import { sharedKernels } from '../kernels/kernels.ts';
import { graphemeClasses } from '../unicode/tables.ts';
import { State, stateCount, transitionTable } from './grapheme-rules.ts';
import { checkSegmentCount, MAX_LISTED_SEGMENTS } from './segments.ts';

/** Finds where graphemes start, span after span, beginning at a grapheme boundary. */
export class GraphemeScanner {
  state: number = State.Control;

  constructor(private readonly source: Source) {}

  /** Counts the graphemes that start in a span, and writes their offsets over `starts` if given. */
  scan(start: number, end: number, starts?: number[]): number {
    let count = 0;
    for (const chunk = new Chunks(this.source, start, end); chunk.next();) {
      count += chunk.kernels
        ? this.scanInKernel(chunk, count, starts)
        : this.scanPlainly(chunk.start, chunk.end, count, starts);
    }
    return count;
  }

  private scanInKernel(chunk: Chunks, at: number, starts?: number[]): number {
    const { start, length } = chunk;
    const kernels = chunk.kernels!;
    const { layout } = this.source.codec;
    kernels.prepareGraphemes();
    const result = starts
      ? kernels.run.findGraphemes(layout, length, this.state)
      : kernels.run.countGraphemes(layout, length, this.state);
    const count = result >> 4;
    this.state = result & 0xf;
    const { offsets } = kernels;
    if (starts)
      for (let index = 0; index < count; index++) starts[at + index] = start + offsets[index];
    return count;
  }

  private scanPlainly(start: number, end: number, at: number, starts?: number[]): number {
    const classes = graphemeClasses();
    const table = transitionTable();
    const { source } = this;
    let { state } = this;
    let count = 0;
    for (let offset = start; offset < end;) {
      const sequence = source.read(offset);
      const transition = table[classes[codePointOf(sequence)] * stateCount + state];
      if (starts && transition & 1) starts[at + count] = offset;
      count += transition & 1;
      state = transition >> 1;
      offset += lengthOf(sequence);
    }
    this.state = state;
    return count;
  }
}

const FIRST_BATCH_BYTES = 256;
const MAX_BATCH_BYTES = 8192;

export function countGraphemes(source: Source): number {
  const kernels = source.isValid ? loadShortUtf8(source) : null;
  if (!kernels) return new GraphemeScanner(source).scan(0, source.bytes.length);
  kernels.prepareGraphemes();
  return kernels.run.countGraphemes(Layout.Utf8, source.bytes.length, State.Control) >> 4;
}

/** For a well-formed string, with no need to encode it. Undefined where the kernels can't take it. */
export function countGraphemesInString(text: string): number | undefined {
  const kernels = sharedKernels();
  if (!kernels || text.length > kernels.inputUnits.length) return undefined;
  const { inputUnits } = kernels;
  for (let index = 0; index < text.length; index++) inputUnits[index] = text.charCodeAt(index);
  kernels.prepareGraphemes();
  return kernels.run.countGraphemes(Layout.Utf16le, 2 * text.length, State.Control) >> 4;
}

export function graphemeBreaks(source: Source): number[] {
  if (source.bytes.length > MAX_LISTED_SEGMENTS) checkSegmentCount(countGraphemes(source));
  const breaks: number[] = [];
  new GraphemeScanner(source).scan(0, source.bytes.length, breaks);
  breaks.push(source.bytes.length);
  return breaks;
}

/**
 * Steps through the graphemes after the boundary `from`. Batches grow, so that taking a few
 * graphemes reads little, and taking them all runs at the speed of a bulk scan.
 */
export class GraphemeWalk implements Span {
  start = 0;
  end: number;
  private readonly scanner: GraphemeScanner;
  private scanned: number;
  private batchBytes = FIRST_BATCH_BYTES;
  /** One array serves every batch. The first `count` of it are this batch's. */
  private readonly ends: number[] = [];
  private count = 0;
  private index = 0;

  constructor(
    private readonly source: Source,
    private readonly from: number,
  ) {
    this.scanner = new GraphemeScanner(source);
    this.end = this.scanned = from;
  }

  /** Moves to the next grapheme, if there is one. */
  advance(): boolean {
    if (this.index >= this.count && !this.refill()) return false;
    this.start = this.end;
    this.end = this.ends[this.index++];
    return true;
  }

  private refill(): boolean {
    const limit = this.source.bytes.length;
    while (this.scanned < limit) {
      const stop = this.source.floor(this.scanned + this.batchBytes);
      this.count = this.scanner.scan(this.scanned, stop, this.ends);
      if (stop === limit) this.ends[this.count++] = limit;
      // The first grapheme's start ends nothing.
      this.index = this.scanned === this.from ? 1 : 0;
      this.scanned = stop;
      this.batchBytes = Math.min(this.batchBytes * 2, MAX_BATCH_BYTES);
      if (this.index < this.count) return true;
    }
    return false;
  }
}

export function graphemesFrom(source: Source, from: number): Reader<Span> {
  const walk = new GraphemeWalk(source, from);
  return () => (walk.advance() ? { start: walk.start, end: walk.end } : undefined);
}
