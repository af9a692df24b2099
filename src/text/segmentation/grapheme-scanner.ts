import { codePointOf, lengthOf } from '../codecs/codec.ts';
import { lazy } from '../core/lazy.ts';
import type { Source } from '../core/source.ts';
import { graphemeClasses } from '../unicode/tables.ts';
import {
  classCount,
  isBreakRule,
  ruleBetween,
  State,
  stateAfter,
  stateCount,
} from './grapheme-rules.ts';

/** The rules as a table: for each state and class, twice the next state, plus 1 for a break. */
const transitions = /* @__PURE__ */ lazy(() =>
  Uint8Array.from({ length: stateCount * classCount }, (_, index) => {
    const [state, next] = [Math.floor(index / classCount), index % classCount];
    return stateAfter(state, next) * 2 + Number(isBreakRule(ruleBetween(state, next)));
  }),
);

/** Finds where graphemes start, span after span, beginning at a grapheme boundary. */
export class GraphemeScanner {
  state: number = State.Control;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  /** Counts the graphemes that start in a span, and adds their offsets to `starts` if given. */
  scan(start: number, end: number, starts?: number[]): number {
    const classes = graphemeClasses();
    const table = transitions();
    const { source } = this;
    let { state } = this;
    let count = 0;
    for (let offset = start; offset < end;) {
      const sequence = source.read(offset);
      const transition = table[state * classCount + classes[codePointOf(sequence)]];
      if (starts && transition & 1) starts.push(offset);
      count += transition & 1;
      state = transition >> 1;
      offset += lengthOf(sequence);
    }
    this.state = state;
    return count;
  }
}
