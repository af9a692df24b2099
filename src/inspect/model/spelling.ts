import { languages } from '../generated/letter-counts.ts';
import { plainBits } from './alphabets.ts';
import { EDGE, MAX_RUN_LENGTH, unpackSequels, type PackedLanguage } from './format.ts';

// How likely a word's spelling is in each language, by the chance of each letter after those before it.

/** A product of this many chances is still far from too small for a double. */
const MAX_FACTORS = 16;

const none: readonly number[] = [];

/**
 * A run of symbols, in all the languages of a script, so that a word is looked up only once. Its
 * lists hold a language's place among those, then a number.
 */
class Run {
  /** The weight of its last symbol. */
  readonly weights: number[] = [];
  /** Where it is in the packed statistics. */
  readonly indices: number[] = [];
  /** The sum of the weights of all that may follow it. */
  readonly #totals: number[] = [];
  #longer: Map<string, Run> | undefined;

  constructor(
    readonly packed: readonly PackedLanguage[],
    readonly length: number,
  ) {}

  followedBy(symbol: string): Run | undefined {
    return (this.#longer ??= this.#unpack()).get(symbol);
  }

  /** A text uses few of the runs, so each is unpacked when it is first needed. */
  #unpack(): Map<string, Run> {
    const longer = new Map<string, Run>();
    for (let at = 0; at < this.indices.length; at += 2) {
      const place = this.indices[at];
      let total = 1;
      unpackSequels(
        this.packed[place],
        this.indices[at + 1],
        this.length + 1,
        (symbol, weight, index) => {
          let run = longer.get(symbol);
          if (!run) longer.set(symbol, (run = new Run(this.packed, this.length + 1)));
          run.indices.push(place, index);
          if (weight > 0) run.weights.push(place, weight);
          total += weight;
        },
      );
      if (total > 1) this.#totals.push(place, total);
    }
    return longer;
  }

  /** Turns the chances of a symbol after a shorter run into its chances after this one. */
  refine(chances: Float64Array, withSymbol: Run | undefined): void {
    const [weights, totals] = [withSymbol?.weights ?? none, this.#totals];
    for (let at = 0; at < weights.length; at += 2) chances[weights[at]] += weights[at + 1];
    for (let at = 0; at < totals.length; at += 2) chances[totals[at]] /= totals[at + 1];
  }
}

/** The spelling of one script, in each of some languages. The first has no statistics, and takes any script. */
export interface Speller {
  /** What a word costs in each, which is infinite in those of other scripts. It lasts until the next call. */
  costsOf(symbols: readonly string[]): Float64Array;
  /** What a symbol costs after another, in the language where that is least. */
  leastBits(last: string, symbol: string): number;
}

export function spellerOf(writing: string, tags: readonly string[]): Speller {
  const members = [...tags.keys()].filter(
    (at) => at === 0 || languages[tags[at]]?.writing === writing,
  );
  const root = new Run(
    members.map((language) => languages[tags[language]]),
    0,
  );
  for (let place = 1; place < members.length; place++) root.indices.push(place, -1);

  const alone = new Map<string, Float64Array>();
  function chancesAlone(symbol: string): Float64Array {
    let chances = alone.get(symbol);
    if (!chances) {
      chances = Float64Array.from(members, (language) => 2 ** -plainBits(symbol, tags[language]));
      root.refine(chances, root.followedBy(symbol));
      alone.set(symbol, chances);
    }
    return chances;
  }

  const costs = new Float64Array(tags.length).fill(Infinity);
  const chances = new Float64Array(members.length);
  const products = new Float64Array(members.length).fill(1);
  /** The listed runs that end at the last symbol, the shortest first. */
  const runs = new Array<Run | undefined>(MAX_RUN_LENGTH - 1);
  function costsOf(symbols: readonly string[]): Float64Array {
    for (const language of members) costs[language] = 0;
    runs.fill(undefined)[0] = root.followedBy(EDGE);
    for (let index = 0; index <= symbols.length; index++) {
      const symbol = index < symbols.length ? symbols[index] : EDGE;
      chances.set(chancesAlone(symbol));
      let next = root.followedBy(symbol);
      for (let length = 0; length < runs.length; length++) {
        const run = runs[length];
        runs[length] = next;
        next = run?.followedBy(symbol);
        run?.refine(chances, next);
      }
      for (let place = 0; place < members.length; place++) products[place] *= chances[place];
      if (symbol !== EDGE && index % MAX_FACTORS < MAX_FACTORS - 1) continue;
      for (let place = 0; place < members.length; place++) {
        costs[members[place]] -= Math.log2(products[place]);
        products[place] = 1;
      }
    }
    return costs;
  }

  function leastBits(last: string, symbol: string): number {
    chances.set(chancesAlone(symbol));
    const run = root.followedBy(last);
    run?.refine(chances, run.followedBy(symbol));
    return -Math.log2(Math.max(...chances));
  }

  return { costsOf, leastBits };
}
