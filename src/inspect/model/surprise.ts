import { EDGE } from './format.ts';
import {
  isSyllable,
  LANGUAGE_COUNT,
  pairCosts,
  sequelsOf,
  syllableCosts,
  sequelCosts,
  type Costs,
} from './letters.ts';
import { shapeBits } from './shape.ts';
import { traitsOf } from './traits.ts';

// How unlike real text a string is, as roughly the bits that it would take to write it down. Two
// readings of the same bytes can be compared by it, even when they are a few letters long.

/** For a text to go on in another language. */
export const LANGUAGE_CHANGE_BITS = 10;
const MAX_REMEMBERED = 30_000;
const MAX_REMEMBERED_LENGTH = 64;

/** A word and the ASCII spaces and signs after it, or a clause where words have no spaces. */
export const tokenPattern = /(?=[^])[^\0-@[-`{-\x7f、。，]*[\0-@[-`{-\x7f、。，]*/g;

/** Keeps results, and forgets them all when there are too many. */
function remembering<Result>(compute: (key: string) => Result): (key: string) => Result {
  const results = new Map<string, Result>();
  return (key) => {
    let result = results.get(key);
    if (!result) {
      if (results.size === MAX_REMEMBERED) results.clear();
      results.set(key, (result = compute(key)));
    }
    return result;
  };
}

const costsOfSyllable = remembering(syllableCosts);
const costsAfterSyllable = remembering((last) => {
  const sequels = sequelsOf(last);
  return sequels.length === 0
    ? costsOfSyllable
    : remembering((next) => sequelCosts(sequels, next, costsOfSyllable(next)));
});
const costsAfterOne = remembering((last) => remembering((next) => pairCosts(last, next)));
const costsAfterTwo = remembering((second) =>
  remembering((last) => {
    const afterLast = costsAfterOne(last);
    const sequels = last === EDGE ? [] : sequelsOf(second + last);
    if (sequels.length === 0) return afterLast;
    return remembering((next) => sequelCosts(sequels, next, afterLast(next)));
  }),
);

export function addTo(total: number[], more: Costs): void {
  for (let language = 0; language < LANGUAGE_COUNT; language++) total[language] += more[language];
}

/** Copying a plain array is far quicker than making a typed one. The -0 makes it one of doubles. */
const noCosts = Array.from({ length: LANGUAGE_COUNT }, () => -0);

/** The start of a text, in every language. */
export const startTotals = (): number[] => noCosts.slice();

function measure(token: string): Costs {
  const costs = startTotals();
  let last = traitsOf(0x20);
  let [second, bits] = [last, 0];
  for (let index = 0; index < token.length;) {
    const next = traitsOf(token.codePointAt(index)!);
    index += next.character.length;
    bits += shapeBits(second, last, next);
    if (last.isLetter || next.isLetter)
      addTo(costs, costsAfterTwo(second.symbol)(last.symbol)(next.symbol));
    if (isSyllable(next.symbol)) addTo(costs, costsAfterSyllable(last.character)(next.character));
    second = last;
    last = next;
  }
  if (last.isLetter) addTo(costs, costsAfterTwo(second.symbol)(last.symbol)(EDGE));
  for (let language = 0; language < LANGUAGE_COUNT; language++) costs[language] += bits;
  return costs;
}

const rememberedMeasure = remembering(measure);

/** What a word or two cost in each language. The result must not be changed. */
export function costsOf(token: string): Costs {
  return token.length <= MAX_REMEMBERED_LENGTH ? rememberedMeasure(token) : measure(token);
}

export function least(costs: Costs): number {
  let found = Infinity;
  for (let index = 0; index < costs.length; index++) if (costs[index] < found) found = costs[index];
  return found;
}

/** Adds a word to the cost of a text so far, by the language that the text ends in. */
export function extend(totals: number[], costs: Costs): void {
  const afterChange = least(totals) + LANGUAGE_CHANGE_BITS;
  for (let language = 0; language < LANGUAGE_COUNT; language++) {
    totals[language] = Math.min(totals[language], afterChange) + costs[language];
  }
}

/** The bits for a whole text, in the languages that suit it best. */
export function surpriseOf(text: string): number {
  const totals = startTotals();
  for (const token of text.match(tokenPattern) ?? []) extend(totals, costsOf(token));
  return least(totals);
}
