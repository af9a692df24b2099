import {
  EDGE,
  MAX_RUN_LENGTH,
  FIRST_CODE,
  LEVEL_OF_ONE,
  LEVELS,
  weightAt,
  type PackedLanguage,
} from '../../src/inspect/model/format.ts';

// Chooses the runs of letters that say most about a language, and weighs them.

/**
 * Runs of symbols, each with a weight for its last symbol after the others. All that may follow by
 * the shorter runs has the weight 1. A run that only leads to longer ones has the weight 0.
 */
type Weights = Map<string, number>;

export type Counts = Map<string, number>;

export function add(counts: Counts, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

export const sum = (counts: Iterable<number>): number => [...counts].reduce((a, b) => a + b, 0);

/** Each count gives this much up, as the chance of what was never seen. */
const DISCOUNT = 0.85;
/** The share that is left to shorter runs however large the counts, by the length of a run. */
const doubts = [0.003, 0.03, 0.05, 0.05, 0.05];
/** A misreading leaves ASCII alone, so runs of it count for less. */
const ASCII_WORTH = 0.1;
/** A run must also save this many bits in all, or a small source would be learnt by heart. */
const MIN_BITS_SAVED = 2.5;
const MAX_BITS_SAVED_EACH = 12;
/** About what the model gives a letter that is not listed. */
const UNLISTED_CHANCE = 2 ** -16;

/** The places in a text where each run of one length starts. */
type Places = Map<string, number[]>;

/** The same for the runs that are one symbol longer, by that symbol. */
function sequelsAt(text: string, places: readonly number[], length: number): Places {
  const sequels: Places = new Map();
  for (const place of places) {
    const symbol = text[place + length];
    const found = sequels.get(symbol);
    if (found) found.push(place);
    else sequels.set(symbol, [place]);
  }
  return sequels;
}

/** A run is listed if it saves at least `leastSaving` bits for each symbol of the words. */
export function weighRuns(words: Counts, leastSaving: number, maxLength = MAX_RUN_LENGTH): Weights {
  // Each word is there once, and each place in it counts for as much as the word does.
  const text = [...words.keys()].map((word) => EDGE + word + EDGE).join('');
  const countAt = new Float64Array(text.length);
  const everywhere: number[] = [];
  let start = 0;
  for (const [{ length }, count] of words) {
    countAt.fill(count, start, start + length + 2);
    for (let place = start; place <= start + length; place++) everywhere.push(place);
    start += length + 2;
  }
  const countOf = (places: readonly number[]): number =>
    places.reduce((count, place) => count + countAt[place], 0);
  const leastBits = Math.max(leastSaving * countOf(everywhere), MIN_BITS_SAVED);

  const weights: Weights = new Map();
  const totals: Counts = new Map();
  const chanceOf = (run: string): number =>
    run === ''
      ? 0
      : ((weights.get(run) ?? 0) + chanceOf(run.slice(1))) / (totals.get(run.slice(0, -1)) ?? 1);

  /** Lists what is worth it of the symbols after a context, and gives the runs that may go further. */
  function weighSequels(context: string, places: readonly number[]): [string, number[]][] {
    const total = countOf(places);
    const sequels = Array.from(sequelsAt(text, places, context.length), ([symbol, some]) => ({
      run: context + symbol,
      places: some,
      count: countOf(some) - DISCOUNT,
    })).filter(({ count }) => count * MAX_BITS_SAVED_EACH >= leastBits);
    const listed = sequels.flatMap(({ run, count }) => {
      const chance = (count / total) * (1 - doubts[context.length]);
      const otherwise = chanceOf(run.slice(1));
      const worth = /^[a-z ]+$/.test(run) ? ASCII_WORTH : 1;
      const saving = count * Math.log2(chance / (otherwise || UNLISTED_CHANCE)) * worth;
      return saving >= leastBits ? { run, chance, otherwise } : [];
    });
    // What is not listed keeps the proportions that it has by the shorter runs.
    const unlisted =
      (1 - sum(listed.map(({ chance }) => chance))) /
      (1 - sum(listed.map(({ otherwise }) => otherwise)));
    for (const { run, chance, otherwise } of listed) {
      weights.set(run, weightAt(levelOf(chance / unlisted - otherwise)));
      totals.set(context, (totals.get(context) ?? 1) + weights.get(run)!);
      for (let end = 1; end < run.length; end++)
        if (!weights.has(run.slice(0, end))) weights.set(run.slice(0, end), 0);
    }
    return sequels
      .filter(({ run }) => run === EDGE || !run.endsWith(EDGE))
      .map(({ run, places }) => [run, places]);
  }

  let contexts: [string, number[]][] = [['', everywhere]];
  for (let length = 1; length <= maxLength; length++)
    contexts = contexts.flatMap(([context, places]) => weighSequels(context, places));
  return weights;
}

const levelOf = (weight: number): number =>
  Math.max(0, Math.min(Math.round(Math.log2(weight)) + LEVEL_OF_ONE, LEVELS - 1));

export function packRuns(writing: string, weights: Weights): PackedLanguage {
  let [symbols, codes] = ['', ''];
  for (const run of [...weights.keys()].sort()) {
    const code = (run.length - 1) * LEVELS + levelOf(weights.get(run)!);
    symbols += run.at(-1);
    codes += String.fromCharCode(FIRST_CODE + code);
  }
  return { writing, symbols, codes };
}
