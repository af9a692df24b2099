import { codePage } from '../encodings/code-page.ts';
import { alphabets, languages } from '../generated/letter-counts.ts';
import { memoized } from '../memoized.ts';
import { derived, weights } from '../weights.ts';
import { EDGE, MAX_RUN_LENGTH, unpackSequels, type PackedLanguage } from './format.ts';

// How likely a word's spelling is in each language, by the chance of each letter after those before it.

/** Those that start with `und` stand for any language that has no statistics. The first takes any script. */
export const languageTags: readonly string[] = ['und', ...Object.keys(languages)];
export const LANGUAGE_COUNT = languageTags.length;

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
      const visit = (symbol: string, weight: number, index: number): void => {
        const run = longer.get(symbol) ?? new Run(this.packed, this.length + 1);
        longer.set(symbol, run);
        run.indices.push(place, index);
        if (weight > 0) run.weights.push(place, weight);
        total += weight;
      };
      unpackSequels(this.packed[place], this.indices[at + 1], this.length + 1, visit);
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

/** The spelling of one script, in each language. */
interface Speller {
  /** What a word costs in each, which is infinite in those of other scripts. It lasts until the next call. */
  costsOf(symbols: readonly string[]): Float64Array;
  /** What a symbol costs after another, in the language where that is least. */
  leastBits(last: string, symbol: string): number;
}

const spellers = derived(() => memoized(spellerOf));
export const spellerFor = (writing: string): Speller => spellers()(writing);

function spellerOf(writing: string): Speller {
  const tags = languageTags.filter((tag, at) => at === 0 || languages[tag].writing === writing);
  const members = tags.map((tag) => languageTags.indexOf(tag));
  const packed = tags.map((tag) => languages[tag]);
  const root = new Run(packed, 0);
  for (let place = 1; place < members.length; place++) root.indices.push(place, -1);

  const chancesAlone = memoized((symbol: string) => {
    const chances = Float64Array.from(tags, (tag) => 2 ** -plainBits(symbol, tag));
    root.refine(chances, root.followedBy(symbol));
    return chances;
  });

  const costs = new Float64Array(LANGUAGE_COUNT).fill(Infinity);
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

/** The rows that national standards give to their most used characters, by first and last byte. */
const commonRows: Record<string, readonly [string, number, number]> = {
  zh: ['GBK', 0xb0, 0xd7],
  'zh-Hant': ['Big5', 0xa4, 0xc5],
  ja: ['EUC-JP', 0xb0, 0xcf],
  ko: ['EUC-KR', 0xb0, 0xc8],
};

function isCommonIn(tag: string, syllable: string): boolean {
  if (!(tag in commonRows)) return false;
  const [encoding, first, last] = commonRows[tag];
  const [row, cell] = codePage(encoding).unread(syllable).bytes;
  return row >= first && row <= last && (cell > 0xa0 || encoding === 'Big5');
}

/** The bits for a symbol by its script alone, where the statistics of a language have nothing to say. */
function plainBits(symbol: string, tag: string): number {
  const { letter } = weights;
  if (symbol === EDGE) return letter.wordEnding;
  if (/[\p{Ideo}가-힣]/u.test(symbol)) {
    if (isCommonIn(tag, symbol)) return letter.commonSyllable;
    const isCommon = Object.keys(commonRows).some((other) => isCommonIn(other, symbol));
    return isCommon ? letter.syllableCommonElsewhere : letter.rareSyllable;
  }
  if (/[ｦ-ﾟ]/.test(symbol)) return letter.halfWidthKana;
  if (/[ぁ-ー]/.test(symbol)) return letter.kana;
  const level = alphabets.findIndex((letters) => letters.includes(symbol));
  if (level < 0) return letter.ofNoAlphabet;
  if (/[\u0300-\u036f]/.test(symbol)) return letter.accent;
  return Math.min(level, letter.rare) - Math.log2(1 - 2 ** -letter.wordEnding);
}
