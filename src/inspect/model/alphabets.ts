import { codePage } from '../encodings/code-page.ts';
import { alphabets } from '../generated/letter-counts.ts';
import { weights } from '../weights.ts';
import { EDGE } from './format.ts';

// How likely a letter is by its script alone, where a language's statistics have nothing to say.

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

/** The bits for a symbol in a word of its script, in the language with that tag. */
export function plainBits(symbol: string, tag: string): number {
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
