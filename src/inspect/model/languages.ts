import { languages } from '../generated/letter-counts.ts';
import { spellerOf } from './spelling.ts';

// The languages that a text is weighed in, and what a word costs in each, as its own or as a loan.

/** A cost in bits for each language. */
export type Costs = readonly number[];

/** Those that start with `und` stand for any language that has no statistics. */
export const languageTags: readonly string[] = ['und', ...Object.keys(languages)];
export const LANGUAGE_COUNT = languageTags.length;

const isUnknown = (tag: string): boolean => tag.startsWith('und');

/** For a text to be in each language. One with no statistics is likelier than any single other. */
export const languageBits: Costs = languageTags.map((tag) => (isUnknown(tag) ? 0 : 4));

/** For one word to come from another language, as names and terms do. */
const loanBits = {
  ascii: languageTags.map((tag) => (tag === 'en' ? 5 : 9)),
  other: languageTags.map((tag) => (isUnknown(tag) ? 10 : 13)),
};
/** A Greek letter by itself is a symbol in any language. */
const GREEK_SYMBOL_BITS = 13;
/** For a word to be in one of the many other scripts. */
const NOT_LATIN_BITS = 2;

const spellers = new Map<string, ReturnType<typeof spellerOf>>();

/** Adds what a word in one script costs to a total for each language. */
export function addWord(totals: number[], symbols: readonly string[], writing: string): void {
  if (!spellers.has(writing)) spellers.set(writing, spellerOf(writing, languageTags));
  const costs = spellers.get(writing)!(symbols);
  if (writing !== 'Latin') costs[0] += NOT_LATIN_BITS;
  const loans = symbols.every((symbol) => symbol < '\x80') ? loanBits.ascii : loanBits.other;
  let asLoan = writing === 'Greek' && symbols.length === 1 ? GREEK_SYMBOL_BITS : Infinity;
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    asLoan = Math.min(asLoan, costs[language] + loans[language]);
  for (let language = 0; language < LANGUAGE_COUNT; language++)
    totals[language] += Math.min(costs[language], asLoan);
}
