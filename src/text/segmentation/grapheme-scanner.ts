import { codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';
import { Chunks } from '../kernels/chunks.ts';
import type { Kernels } from '../kernels/kernels.ts';
import { graphemeClasses } from '../unicode/tables.ts';
import { State, stateCount, transitionTable } from './grapheme-rules.ts';

/** Finds where graphemes start, span after span, beginning at a grapheme boundary. */
export class GraphemeScanner {
  state: number = State.Control;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  /** Counts the graphemes that start in a span, and writes their offsets over `starts` if given. */
  scan(start: number, end: number, starts?: number[]): number {
    let count = 0;
    for (const chunk = new Chunks(this.source, start, end); chunk.next();) {
      count += chunk.kernels
        ? this.scanInKernel(chunk.kernels, chunk, count, starts)
        : this.scanPlainly(chunk.start, chunk.end, count, starts);
    }
    return count;
  }

  private scanInKernel(
    kernels: Kernels,
    { start, length }: Chunks,
    at: number,
    starts?: number[],
  ): number {
    const { layout } = this.source.codec;
    kernels.prepareGraphemes();
    const result = starts
      ? kernels.run.findGraphemes(layout, length, this.state)
      : kernels.run.countGraphemes(layout, length, this.state);
    const count = result >> 4;
    this.state = result & 0xf;
    if (starts) {
      const { offsets } = kernels;
      for (let index = 0; index < count; index++) starts[at + index] = start + offsets[index];
    }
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
