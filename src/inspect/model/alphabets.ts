import { listPairs } from '../encodings/legacy-codec.ts';
import { alphabets } from '../generated/letter-counts.ts';
import { EDGE } from './format.ts';

// How likely a letter is by its script alone, where a language's statistics have nothing to say.

const chanceOf = {
  wordEnding: 0.2,
  accent: 2 ** -11,
  /** A letter that few languages have is common in those few. */
  rareLetter: 2 ** -9,
  /** A letter of no alphabet that was counted. */
  strangeLetter: 2 ** -16,
  kana: 2 ** -8,
  halfWidthKana: 2 ** -10,
  commonSyllable: 2 ** -12,
  syllableCommonElsewhere: 2 ** -16,
  rareSyllable: 2 ** -19,
};

/** The rows that national standards give to their most used characters, by first and last byte. */
const commonRows: Record<string, readonly [string, number, number]> = {
  zh: ['GB18030', 0xb0, 0xd7],
  'zh-Hant': ['Big5', 0xa4, 0xc5],
  ja: ['EUC-JP', 0xb0, 0xcf],
  ko: ['EUC-KR', 0xb0, 0xc8],
};
const commonSyllables = new Map<string, Set<string>>();

function isCommonIn(tag: string, syllable: string): boolean {
  if (!(tag in commonRows)) return false;
  if (!commonSyllables.has(tag)) {
    const [encoding, first, last] = commonRows[tag];
    const common = new Set<string>();
    for (const [code, character] of listPairs(encoding)) {
      const isInRows = code >> 8 >= first && code >> 8 <= last;
      if (isInRows && ((code & 0xff) > 0xa0 || encoding === 'Big5')) common.add(character);
    }
    commonSyllables.set(tag, common);
  }
  return commonSyllables.get(tag)!.has(syllable);
}

/** The chance of a symbol in a word of its script, in the language with that tag. */
export function plainChance(symbol: string, tag: string): number {
  if (symbol === EDGE) return chanceOf.wordEnding;
  if (/[\p{Ideo}가-힣]/u.test(symbol)) {
    if (isCommonIn(tag, symbol)) return chanceOf.commonSyllable;
    const isCommon = Object.keys(commonRows).some((other) => isCommonIn(other, symbol));
    return isCommon ? chanceOf.syllableCommonElsewhere : chanceOf.rareSyllable;
  }
  if (/[ｦ-ﾟ]/.test(symbol)) return chanceOf.halfWidthKana;
  if (/[ぁ-ー]/.test(symbol)) return chanceOf.kana;
  const level = alphabets.findIndex((letters) => letters.includes(symbol));
  if (level < 0) return chanceOf.strangeLetter;
  if (/[\u0300-\u036f]/.test(symbol)) return chanceOf.accent;
  return Math.max(2 ** -level, chanceOf.rareLetter) * (1 - chanceOf.wordEnding);
}
