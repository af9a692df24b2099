import { languages } from '../generated/letter-counts.ts';
import { derived, weights } from '../weights.ts';
import { spellerOf, type Speller } from './spelling.ts';

// The languages that a text is weighed in, and what a word costs in each, as its own or as a loan.

/** A cost in bits for each language. */
export type Costs = readonly number[];

/** Those that start with `und` stand for any language that has no statistics. */
export const languageTags: readonly string[] = ['und', ...Object.keys(languages)];
export const LANGUAGE_COUNT = languageTags.length;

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

const spellers = derived(() => new Map<string, Speller>());

export function spellerFor(writing: string): Speller {
  if (!spellers().has(writing)) spellers().set(writing, spellerOf(writing, languageTags));
  return spellers().get(writing)!;
}

/** Adds what a word in one script costs to a total for each language. */
export function addWord(totals: number[], symbols: readonly string[], writing: string): void {
  const costs = spellerFor(writing).costsOf(symbols);
  if (writing !== 'Latin') costs[0] += weights.language.notLatin;
  const loans = loanBits()[symbols.every((symbol) => symbol < '\x80') ? 'ascii' : 'other'];
  // A Greek letter by itself is a symbol in any language.
  let asLoan =
    writing === 'Greek' && symbols.length === 1 ? weights.language.greekSymbol : Infinity;
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    asLoan = Math.min(asLoan, costs[language] + loans[language]);
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    totals[language] += Math.min(costs[language], asLoan);
}
