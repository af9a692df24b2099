// Matches by following every way through a pattern at once. A `RegExp` could take exponential time,
// which would freeze the page, and it prefers the first alternative where POSIX wants the longest.
import type { CharacterTest } from '../../names/characters.ts';
import { UsageError } from '../../shell-error.ts';
import type { Pattern, PlaceTest } from './regex-syntax.ts';

const MAX_STATES = 10_000;
const STEPS_PER_PAUSE = 100_000;
const ASCII_END = 0x80;

interface State {
  /** It takes a character, or checks a place, or else leads straight on. */
  readonly takes?: CharacterTest;
  readonly checks?: PlaceTest;
  readonly next: State[];
  /** The last round of the search that reached it. */
  round: number;
}

/** A way through the pattern that is waiting for a character, and where in the line it began. */
type Thread = readonly [state: State, start: number];

export type Match = readonly [start: number, end: number];

export class Matcher {
  readonly #end: State = { next: [], round: 0 };
  readonly #start: State;
  readonly #pause: () => Promise<void>;
  #states = 0;
  #round = 0;
  #steps = 0;

  constructor(pattern: Pattern, pause: () => Promise<void>) {
    this.#start = this.#build(pattern, this.#end);
    this.#pause = pause;
  }

  /** The longest of the leftmost matches, at `from` or after. */
  async find(line: ArrayLike<number>, from = 0): Promise<Match | undefined> {
    let best: Match | undefined;
    let arriving: Thread[] = [];
    for (let at = from; at <= line.length && (!best || arriving.length > 0); at++) {
      if (!best) arriving.push([this.#start, at]);
      const threads = arriving;
      arriving = [];
      this.#round++;
      // Threads are in the order of their starts, so the earliest one claims each state.
      for (const [first, start] of threads) {
        if (best && start > best[0]) break;
        if (this.#follow(first, start, line, at, arriving)) best = [start, at];
      }
      if (this.#steps < STEPS_PER_PAUSE) continue;
      this.#steps = 0;
      await this.#pause();
    }
    return best;
  }

  /** Adds the threads that get past `line[at]` to `arriving`. Returns whether the pattern ended. */
  #follow(
    first: State,
    start: number,
    line: ArrayLike<number>,
    at: number,
    arriving: Thread[],
  ): boolean {
    let hasEnded = false;
    const waiting = [first];
    for (let state = waiting.pop(); state; state = waiting.pop()) {
      if (state.round === this.#round) continue;
      state.round = this.#round;
      this.#steps++;
      if (state === this.#end) hasEnded = true;
      else if (state.takes) {
        if (at < line.length && state.takes(line[at])) arriving.push([state.next[0], start]);
      } else if (state.checks?.(line[at - 1], line[at]) ?? true) waiting.push(...state.next);
    }
    return hasEnded;
  }

  /** The state from which `pattern` is matched and `then` is reached. */
  #build(pattern: Pattern, then: State): State {
    if (++this.#states > MAX_STATES) throw new UsageError('the pattern is too large');
    const fork = (next: State[]): State => ({ next, round: 0 });
    switch (pattern.type) {
      case 'character':
        return { ...fork([then]), takes: withAsciiTable(pattern.test) };
      case 'place':
        return { ...fork([then]), checks: pattern.test };
      case 'sequence':
        return pattern.parts.reduceRight((next: State, part) => this.#build(part, next), then);
      case 'choice':
        return fork(pattern.parts.map((part) => this.#build(part, then)));
      case 'repeat': {
        const { part, least, most } = pattern;
        let state = most === Infinity ? fork([then]) : then;
        if (most === Infinity) state.next.push(this.#build(part, state));
        else for (let n = least; n < most; n++) state = fork([then, this.#build(part, state)]);
        for (let n = 0; n < least; n++) state = this.#build(part, state);
        return state;
      }
    }
  }
}

/** Classes and other cases are slow to test, and most text is ASCII. */
function withAsciiTable(test: CharacterTest): CharacterTest {
  const known: boolean[] = [];
  return (character) =>
    character >= 0 && character < ASCII_END
      ? (known[character] ??= test(character))
      : test(character);
}
