import { codePointOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';
import { GraphemeClass } from '../unicode/classes.ts';
import { graphemeClasses } from '../unicode/tables.ts';
import {
  isBreakRule,
  isExtending,
  ruleBetween,
  State,
  stateAfter,
  type GraphemeRule,
} from './grapheme-rules.ts';
import { GraphemeScanner } from './graphemes.ts';

/** Whether two neighbouring code points are in different graphemes, and the rule that says so. */
export interface GraphemeDecision {
  /** The byte offset between them. */
  readonly offset: number;
  /** True for a break, false for a join. */
  readonly isBreak: boolean;
  /** The first rule that applies. */
  readonly rule: GraphemeRule;
}

const probes = /* @__PURE__ */ new WeakMap<Source, GraphemeProbe>();

/** The one probe of a text, so that what it learns carries over from call to call. */
export function probeOf(source: Source): GraphemeProbe {
  let probe = probes.get(source);
  if (!probe) probes.set(source, (probe = new GraphemeProbe(source)));
  return probe;
}

/** Answers for any offset, looking back only as far as the rules need. */
class GraphemeProbe {
  private readonly classes = graphemeClasses();
  /** The last place asked about in a run of flags. It keeps a walk along the run linear. */
  private flags = { runStart: 0, offset: 0, isHalfway: false };

  constructor(private readonly source: Source) {}

  decide(offset: number): GraphemeDecision {
    const rule = this.ruleAt(offset);
    return { offset, isBreak: isBreakRule(rule), rule };
  }

  /** The grapheme boundary at or before any byte. */
  floor(offset: number): number {
    let boundary = this.source.floor(offset);
    while (!isBreakRule(this.ruleAt(boundary))) boundary = this.source.before(boundary);
    return boundary;
  }

  /** The grapheme boundary at or after any byte. */
  ceil(offset: number): number {
    let boundary = this.source.ceil(offset);
    while (!isBreakRule(this.ruleAt(boundary))) boundary = this.source.after(boundary);
    return boundary;
  }

  /** `offset` must be between sequences. */
  ruleAt(offset: number): GraphemeRule {
    if (offset === 0) return 'GB1';
    if (offset === this.source.bytes.length) return 'GB2';
    const next = this.classAt(offset);
    const rule = ruleBetween(this.stateBefore(offset, next), next);
    return rule === 'GB12' && this.flags.runStart > 0 ? 'GB13' : rule;
  }

  /** The state at `offset`, exact in all that matters to the class that comes next. */
  private stateBefore(offset: number, next: number): number {
    const { RegionalIndicator, Consonant, Pictographic } = GraphemeClass;
    let start = this.source.before(offset);
    const previous = this.classAt(start);
    if (previous === RegionalIndicator && next === RegionalIndicator) {
      return this.isHalfwayThroughFlag(offset) ? State.HalfFlag : State.Other;
    }
    if (!isExtending(previous) || (next !== Consonant && next !== Pictographic)) {
      return stateAfter(State.Control, previous);
    }
    while (start > 0 && isExtending(this.classAt(start))) start = this.source.before(start);
    const scanner = new GraphemeScanner(this.source);
    scanner.scan(start, offset);
    return scanner.state;
  }

  private isHalfwayThroughFlag(offset: number): boolean {
    const known = this.flags;
    // Within the known run, count between there and here. Elsewhere, count back from here.
    const isInKnownRun = offset > known.runStart && offset <= known.offset;
    const [from, stop] = isInKnownRun ? [known.offset, offset] : [offset, known.offset];
    let position = from;
    let isOdd = false;
    while (position > 0 && position !== stop) {
      const start = this.source.before(position);
      if (this.classAt(start) !== GraphemeClass.RegionalIndicator) break;
      position = start;
      isOdd = !isOdd;
    }
    this.flags =
      position === stop
        ? { runStart: known.runStart, offset, isHalfway: known.isHalfway !== isOdd }
        : { runStart: position, offset, isHalfway: isOdd };
    return this.flags.isHalfway;
  }

  private classAt(offset: number): number {
    return this.classes[codePointOf(this.source.read(offset))];
  }
}
