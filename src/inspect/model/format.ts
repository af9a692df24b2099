// How the letter statistics are stored. The build writes them, and the model reads them.

/** Stands for whatever is not a letter or a mark, and so for the edge of a word. */
export const EDGE = ' ';
/** Stand for any ideograph and any Hangul syllable, which are too many to count in pairs. */
export const [HAN, HANGUL] = ['字', '한'];

/** Among what follows two symbols, stands for all that came too seldom to list. */
export const OTHER = '*';

/** A letter's share of its script is counted out of this. */
export const SCRIPT_TOTAL = 2 ** 11;

/** What a character is counted as. */
export function symbolOf(character: string): string {
  if (!/[\p{L}\p{M}]/u.test(character) || /[ªºµˆˇƒⁿ\p{VS}]/u.test(character)) return EDGE;
  if (/\p{Ideo}/u.test(character)) return HAN;
  if (/[가-힣]/.test(character)) return HANGUL;
  return [...character.toLowerCase()][0];
}

/** Counts by character. */
export type Counts = Map<string, number>;

/** What is counted in one language, each part packed by `packCounts`. */
export interface PackedLanguage {
  /** For each symbol, the symbols that follow it. */
  readonly pairs: Record<string, string>;
  /** The same for two symbols in a word, and for each ideograph and Hangul syllable. */
  readonly sequels: Record<string, string>;
  /** Each ideograph and Hangul syllable. */
  readonly syllables: string;
}

/** Characters in groups of about equal count, as `0:xy|3:z` for two at 2⁰ and one at 2³. */
export function packCounts(counts: Counts): string {
  const groups = new Map<number, string>();
  for (const [character, count] of [...counts].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const level = Math.round(Math.log2(count));
    if (level >= 0) groups.set(level, (groups.get(level) ?? '') + character);
  }
  return [...groups]
    .sort(([a], [b]) => a - b)
    .map((group) => group.join(':'))
    .join('|');
}

export function unpackCounts(packed: string): Counts {
  const counts: Counts = new Map();
  for (const [, level, characters] of packed.matchAll(/(\d+):([^|]+)/g)) {
    for (const character of characters) counts.set(character, 2 ** Number(level));
  }
  return counts;
}
