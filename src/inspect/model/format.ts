import { isEastAsian, scriptOf } from '../script-of.ts';

// How the letter statistics are stored. `scripts/letters` writes them, and the model reads them.

/** Stands for whatever is not a letter or a mark, and so for the edge of a word. */
export const EDGE = ' ';

/** The longest run of symbols that is listed. */
export const MAX_RUN_LENGTH = 5;

/** What a character is counted as. */
export function symbolOf(character: string): string {
  if (!/[\p{L}\p{M}]/u.test(character) || /[ªºµˆˇⁿ]|\p{VS}/u.test(character)) return EDGE;
  return [...character.toLowerCase()][0];
}

export const EAST_ASIAN = 'East Asian';

/** The script that a word with this letter is in. An accent has none, and a rare one is known by its block. */
export function writingOf(letter: string): string | undefined {
  if (letter >= '\u0300' && letter <= '\u036f') return undefined;
  if (/[ーｰﾞﾟ]/.test(letter) || isEastAsian(scriptOf(letter))) return EAST_ASIAN;
  if (/[\u064b-\u0670\u0640]/.test(letter)) return 'Arabic';
  return scriptOf(letter) ?? (letter < '\u0300' ? 'Latin' : `${letter.codePointAt(0)! >> 7}`);
}

/** One language's runs, in the order of a walk through their tree. */
export interface PackedLanguage {
  readonly writing: string;
  /** The last symbol of each run. */
  readonly symbols: string;
  /** One character for each run, which gives its length and the power of two of its weight. */
  readonly codes: string;
}

export const [FIRST_CODE, LEVELS, LEVEL_OF_ONE] = [0x23, 18, 11];

export const weightAt = (level: number): number => level && 2 ** (level - LEVEL_OF_ONE);

/** Visits the runs of one length that go on from the run at an index, or from -1 for single symbols. */
export function unpackSequels(
  { symbols, codes }: PackedLanguage,
  from: number,
  length: number,
  visit: (symbol: string, weight: number, index: number) => void,
): void {
  const firstCode = FIRST_CODE + (length - 1) * LEVELS;
  for (let index = from + 1; index < codes.length; index++) {
    const level = codes.charCodeAt(index) - firstCode;
    if (level < 0) return;
    if (level < LEVELS) visit(symbols[index], weightAt(level), index);
  }
}
