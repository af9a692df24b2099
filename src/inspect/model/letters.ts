import { listForms } from '../encodings/legacy-codec.ts';
import { alphabets, languages as packedLanguages } from '../generated/letter-counts.ts';
import { isEastAsian, scriptOf } from '../script-of.ts';
import { EDGE, HAN, HANGUL, OTHER, SCRIPT_TOTAL, unpackCounts, type Counts } from './format.ts';

// How likely a letter is after the one or two before it, in each language.

/** A cost in bits for each language. The first is for any language that has no statistics. */
export type Costs = readonly number[];

export const LANGUAGE_COUNT = 1 + Object.keys(packedLanguages).length;

/** In a language that has no statistics. */
const chanceOf = {
  wordEnding: 0.2,
  latinWord: 1 / 2,
  otherWord: 1 / 8,
  otherScriptInWord: 2 ** -12,
  /** Chinese, Japanese and Korean are written right up against Latin words. */
  eastAsianBesideOther: 2 ** -6,
  eastAsianMix: 2 ** -3,
  accentOnLetter: 2 ** -11,
  markOnNothing: 2 ** -18,
  /** A letter that few languages have is common in those few. */
  rareLetter: 2 ** -9,
  /** A letter of no alphabet that was counted. */
  strangeLetter: 2 ** -16,
  halfWidthKana: 2 ** -9,
};

/** How far a language's own counts give way to wider ones, for what they never saw. */
const doubt = {
  leastCount: 6,
  share: 0.004,
  foreignShare: 0.15,
  syllableShare: 0.15,
  sequelShare: 0.2,
};

/** The rows that national standards give to their most used characters, by first and last byte. */
const commonRows: Record<string, readonly [string, number, number]> = {
  zh: ['GB18030', 0xb0, 0xd7],
  'zh-Hant': ['Big5', 0xa4, 0xc5],
  ja: ['EUC-JP', 0xb0, 0xcf],
  ko: ['EUC-KR', 0xb0, 0xc8],
};
const chanceOfSyllable = { common: 1 / 4000, commonElsewhere: 2 ** -15, rare: 2 ** -18 };

const sum = (counts: Counts): number => [...counts.values()].reduce((a, b) => a + b, 0);

class Language {
  readonly #pairs = new Map<string, { counts: Counts; total: number }>();
  readonly #letters: Counts = new Map();
  readonly #letterTotal: number;
  readonly #syllables: Counts;
  readonly #syllableTotal: number;
  #common: Set<number> | undefined;

  constructor(readonly tag: string) {
    const { pairs, syllables } = packedLanguages[tag];
    for (const [symbol, packed] of Object.entries(pairs)) {
      const counts = unpackCounts(packed);
      this.#pairs.set(symbol, { counts, total: sum(counts) });
      this.#letters.set(symbol, sum(counts));
    }
    this.#letterTotal = sum(this.#letters);
    this.#syllables = unpackCounts(syllables);
    this.#syllableTotal = sum(this.#syllables);
  }

  chanceOfPair(last: string, next: string, inAny: number): number {
    const after = this.#pairs.get(last);
    if (!after) return inAny;
    const share = (this.#letters.get(next) ?? 0) / this.#letterTotal;
    const unseen = (1 - doubt.foreignShare) * share + doubt.foreignShare * inAny;
    const weight = doubt.leastCount + doubt.share * after.total;
    return ((after.counts.get(next) ?? 0) + weight * unseen) / (after.total + weight);
  }

  /** Of one ideograph or Hangul syllable, given that one comes. */
  chanceOfSyllable(character: string, inAny: number): number {
    if (!(this.tag in commonRows)) return inAny;
    const share = (this.#syllables.get(character) ?? 0) / this.#syllableTotal;
    const unseen = this.isCommon(character) ? chanceOfSyllable.common : inAny;
    return (1 - doubt.syllableShare) * share + doubt.syllableShare * unseen;
  }

  isCommon(character: string): boolean {
    if (!(this.tag in commonRows)) return false;
    const [encoding, first, last] = commonRows[this.tag];
    if (!this.#common) {
      this.#common = new Set();
      for (const [code, codePoint] of listForms(encoding, 2)) {
        const isInRows = code >> 8 >= first && code >> 8 <= last;
        if (isInRows && ((code & 0xff) > 0xa0 || encoding === 'Big5')) this.#common.add(codePoint);
      }
    }
    return this.#common.has(character.codePointAt(0)!);
  }
}

let unpacked: { languages: Language[]; shares: Counts } | undefined;

function statistics(): NonNullable<typeof unpacked> {
  return (unpacked ??= {
    languages: Object.keys(packedLanguages).map((tag) => new Language(tag)),
    shares: unpackCounts(alphabets),
  });
}

/** A rare script is known by its block, which is near enough. */
function scriptOrBlock(letter: string): string {
  if (/[ーｰﾞﾟ]/.test(letter)) return 'Katakana';
  if (/[\u064b-\u0670]/.test(letter)) return 'Arabic';
  return scriptOf(letter) ?? (letter < '\u0300' ? 'Latin' : `${letter.codePointAt(0)! >> 7}`);
}

const isAccent = (letter: string): boolean => letter >= '\u0300' && letter <= '\u036f';

function chanceInAny(last: string, next: string): number {
  if (next === EDGE) return chanceOf.wordEnding;
  if (last === EDGE && /\p{M}/u.test(next)) return chanceOf.markOnNothing;
  const count = statistics().shares.get(next);
  if (isAccent(next)) return count ? chanceOf.accentOnLetter : chanceOf.strangeLetter;
  let share = count ? Math.max(count / SCRIPT_TOTAL, chanceOf.rareLetter) : chanceOf.strangeLetter;
  if (/[ｦ-ﾟ]/.test(next)) share = chanceOf.halfWidthKana;
  else if (/[ぁ-ー]/.test(next)) share = 1 / 80;

  const script = scriptOrBlock(next);
  if (last === EDGE) return share * (script === 'Latin' ? chanceOf.latinWord : chanceOf.otherWord);
  const lastScript = isAccent(last) ? script : scriptOrBlock(last);
  if (script === lastScript) return share * (1 - chanceOf.wordEnding);
  const eastAsian = [script, lastScript].filter(isEastAsian).length;
  if (eastAsian === 2) return share * chanceOf.eastAsianMix;
  const isBesideAscii = eastAsian === 1 && (last < '\x80' || next < '\x80');
  return share * (isBesideAscii ? chanceOf.eastAsianBesideOther : chanceOf.otherScriptInWord);
}

function costsOf(inAny: number, chanceIn: (language: Language) => number): Costs {
  const chances = [inAny, ...statistics().languages.map(chanceIn)];
  return chances.map((chance) => -Math.log2(chance));
}

/** What the symbol `next` costs after `last`. */
export function pairCosts(last: string, next: string): Costs {
  const inAny = chanceInAny(last, next);
  return costsOf(inAny, (language) => language.chanceOfPair(last, next, inAny));
}

/** For the languages that have a pair of symbols or a syllable, what follows it there. */
export type Sequels = readonly { language: number; counts: Counts; total: number }[];

export function sequelsOf(context: string): Sequels {
  return Object.values(packedLanguages).flatMap(({ sequels }, index) => {
    if (!Object.hasOwn(sequels, context)) return [];
    const counts = unpackCounts(sequels[context]);
    return { language: index + 1, counts, total: sum(counts) };
  });
}

/** What `next` costs after a context, given what it costs where that is not known. */
export function sequelCosts(sequels: Sequels, next: string, otherwise: Costs): Costs {
  const costs = otherwise.slice();
  for (const { language, counts, total } of sequels) {
    const extra = doubt.sequelShare * total;
    const unlisted = (counts.get(OTHER)! + extra) * 2 ** -otherwise[language];
    costs[language] = -Math.log2(((counts.get(next) ?? 0) + unlisted) / (total + extra));
  }
  return costs;
}

export const isSyllable = (symbol: string): boolean => symbol === HAN || symbol === HANGUL;

/** What it costs to say which ideograph or Hangul syllable this is. */
export function syllableCosts(character: string): Costs {
  const isCommon = statistics().languages.some((language) => language.isCommon(character));
  const inAny = isCommon ? chanceOfSyllable.commonElsewhere : chanceOfSyllable.rare;
  return costsOf(inAny, (language) => language.chanceOfSyllable(character, inAny));
}
