import { lazy } from '../core/lazy.ts';
import { GraphemeClass } from '../unicode/classes.ts';

/** A rule of UAX #29 for grapheme boundaries. */
// prettier-ignore
export type GraphemeRule =
  | 'GB1' | 'GB2' | 'GB3' | 'GB4' | 'GB5' | 'GB6' | 'GB7' | 'GB8'
  | 'GB9' | 'GB9a' | 'GB9b' | 'GB9c' | 'GB11' | 'GB12' | 'GB13' | 'GB999';

/** All that the rules need to know of the text so far. Classes that act alike share a state. */
export const State = {
  /** At the start, or after a control: the next character starts a grapheme, whatever it is. */
  Control: 0,
  Other: 1,
  CR: 2,
  Prepend: 3,
  HangulL: 4,
  HangulV: 5,
  HangulT: 6,
  /** After the first regional indicator of a pair. */
  HalfFlag: 7,
  /** After `Linker Extend*`. */
  Linked: 8,
  /** After `Extended_Pictographic Extend*`. */
  Emoji: 9,
  EmojiLinked: 10,
  /** After `Extended_Pictographic Extend* ZWJ`. */
  Joiner: 11,
  JoinerLinked: 12,
} as const;

// The kernels need the product of these to fit in a byte.
export const stateCount = 13;
const classCount = 19;

/** The rules as a table: for each class and state, twice the next state, plus 1 for a break. */
export const transitionTable = /* @__PURE__ */ lazy(() =>
  Uint8Array.from({ length: classCount * stateCount }, (_, index) => {
    const [next, state] = [Math.floor(index / stateCount), index % stateCount];
    return stateAfter(state, next) * 2 + Number(isBreakRule(ruleBetween(state, next)));
  }),
);

/** The rule that decides between a state and the next class. GB12 stands for GB13 as well. */
export function ruleBetween(state: number, next: number): GraphemeRule {
  const { CR, LF, Control, L, V, T, LV, LVT } = GraphemeClass;
  if (state === State.CR && next === LF) return 'GB3';
  if (state === State.CR || state === State.Control) return 'GB4';
  if (next === CR || next === LF || next === Control) return 'GB5';
  if (state === State.HangulL && (next === L || next === V || next === LV || next === LVT)) {
    return 'GB6';
  }
  if (state === State.HangulV && (next === V || next === T)) return 'GB7';
  if (state === State.HangulT && next === T) return 'GB8';
  if (isExtending(next)) return 'GB9';
  if (next === GraphemeClass.SpacingMark) return 'GB9a';
  if (state === State.Prepend) return 'GB9b';
  if (isLinked(state) && next === GraphemeClass.Consonant) return 'GB9c';
  if (state >= State.Joiner && next === GraphemeClass.Pictographic) return 'GB11';
  if (state === State.HalfFlag && next === GraphemeClass.RegionalIndicator) return 'GB12';
  return 'GB999';
}

export function isBreakRule(rule: GraphemeRule): boolean {
  return rule === 'GB999' || rule === 'GB4' || rule === 'GB5' || rule === 'GB1' || rule === 'GB2';
}

export function stateAfter(state: number, next: number): number {
  if (isExtending(next)) return stateAfterExtending(state, next);
  const { CR, LF, Control, Prepend, L, V, T, LV, LVT } = GraphemeClass;
  if (next === CR) return State.CR;
  if (next === LF || next === Control) return State.Control;
  if (next === Prepend) return State.Prepend;
  if (next === L) return State.HangulL;
  if (next === V || next === LV) return State.HangulV;
  if (next === T || next === LVT) return State.HangulT;
  if (next === GraphemeClass.RegionalIndicator && state !== State.HalfFlag) return State.HalfFlag;
  if (next === GraphemeClass.Pictographic) return State.Emoji;
  return next === GraphemeClass.BaseLinker ? State.Linked : State.Other;
}

/** True for Extend and ZWJ, through which the state of an earlier character carries on. */
export function isExtending(graphemeClass: number): boolean {
  return graphemeClass >= GraphemeClass.NonJoiner;
}

function stateAfterExtending(state: number, next: number): number {
  const linked =
    next === GraphemeClass.ExtendLinker || (isLinked(state) && next !== GraphemeClass.NonJoiner);
  if (state !== State.Emoji && state !== State.EmojiLinked) {
    return linked ? State.Linked : State.Other;
  }
  if (next === GraphemeClass.ZWJ) return linked ? State.JoinerLinked : State.Joiner;
  return linked ? State.EmojiLinked : State.Emoji;
}

function isLinked(state: number): boolean {
  return state === State.Linked || state === State.EmojiLinked || state === State.JoinerLinked;
}
