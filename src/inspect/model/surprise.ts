import { derived, weights } from '../weights.ts';
import { noiseBits, shapeBits, traitsOf } from './shape.ts';
import { LANGUAGE_COUNT, languageTags, spellerFor } from './spelling.ts';

// How unlike real text a string is, as roughly the bits that it would take to write it down. Two
// readings of the same bytes can be compared by it, even when they are a few letters long.

const MAX_REMEMBERED = 30_000;
const MAX_REMEMBERED_LENGTH = 64;

/** A word and the ASCII spaces and signs after it, or a clause where words have no spaces. */
export const tokenPattern = /(?=[^])[^\0-@[-`{-\x7f、。，]*[\0-@[-`{-\x7f、。，]*/g;

/** A cost in bits for each language. */
export type Costs = readonly number[];

const isUnknown = (tag: string): boolean => tag.startsWith('und');

/** For a text to be in each language. */
export const languageBits = (): number[] =>
  languageTags.map((tag) => (isUnknown(tag) ? 0 : weights.language.known));

const loanBits = derived(() => {
  const { englishLoan, asciiLoan, unknownLoan, loan } = weights.language;
  return {
    ascii: languageTags.map((tag) => (tag === 'en' ? englishLoan : asciiLoan)),
    other: languageTags.map((tag) => (isUnknown(tag) ? unknownLoan : loan)),
  };
});

/** Twice as fast as `Math.min`, which must also order 0, -0 and NaN. */
export const lesser = (a: number, b: number): number => (a < b ? a : b);

/** Adds what a word in one script costs to a total for each language. */
function addWord(totals: number[], symbols: readonly string[], writing: string): void {
  const costs = spellerFor(writing).costsOf(symbols);
  if (writing !== 'Latin') costs[0] += weights.language.notLatin;
  const loans = loanBits()[symbols.every((symbol) => symbol < '\x80') ? 'ascii' : 'other'];
  // A Greek letter by itself is a symbol in any language.
  let asLoan =
    writing === 'Greek' && symbols.length === 1 ? weights.language.greekSymbol : Infinity;
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    asLoan = lesser(asLoan, costs[language] + loans[language]);
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    totals[language] += lesser(costs[language], asLoan);
}

/** Copying a plain array is far quicker than making a typed one. The -0 makes it one of doubles. */
const noCosts = Array.from({ length: LANGUAGE_COUNT }, () => -0);

/** A word here is a run of letters in one script. A token beyond ASCII costs at most what noise would. */
function measure(token: string): Costs {
  const costs = noCosts.slice();
  let last = traitsOf(0x20);
  let [second, bits, asNoise, isAscii] = [last, 0, weights.noise.start, true];
  let [word, writing]: [string[], string] = [[], 'Latin'];
  for (let index = 0; index < token.length;) {
    const next = traitsOf(token.codePointAt(index)!);
    index += next.character.length;
    bits += shapeBits(second, last, next);
    asNoise += noiseBits(last, next);
    isAscii &&= next.isAscii;
    if (word.length > 0 && (!next.isLetter || (next.writing ?? writing) !== writing)) {
      addWord(costs, word, writing);
      word = [];
    }
    if (next.isLetter) word.push(next.symbol);
    writing = next.writing ?? writing;
    second = last;
    last = next;
  }
  if (word.length > 0) addWord(costs, word, writing);
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    costs[language] = lesser(costs[language] + bits, isAscii ? Infinity : asNoise);
  return costs;
}

const memory = derived(() => new Map<string, Costs>());

/** What a word or two cost in each language. The result must not be changed. */
export function costsOf(token: string): Costs {
  if (token.length > MAX_REMEMBERED_LENGTH) return measure(token);
  const remembered = memory();
  let costs = remembered.get(token);
  if (!costs) {
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    remembered.set(token, (costs = measure(token)));
  }
  return costs;
}

export function least(costs: Costs): number {
  let found = Infinity;
  for (let index = 0; index < costs.length; index++) if (costs[index] < found) found = costs[index];
  return found;
}

/** What some tokens cost together, in each language. */
export function totalOf(tokens: Iterable<string>): Costs {
  const totals = noCosts.slice();
  for (const token of tokens) costsOf(token).forEach((bits, at) => (totals[at] += bits));
  return totals;
}

/** Adds a word to the cost of a text so far, by the language that the text ends in. */
export function extend(totals: number[], costs: Costs): void {
  const afterChange = least(totals) + weights.language.change;
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    totals[language] = lesser(totals[language], afterChange) + costs[language];
}

/** The bits for a whole text, in the languages that suit it best. */
export function surpriseOf(text: string): number {
  const totals = noCosts.slice();
  for (const token of text.match(tokenPattern) ?? []) extend(totals, costsOf(token));
  return least(totals);
}
