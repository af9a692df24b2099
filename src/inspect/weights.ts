// Every number that a verdict turns on. All are in bits: each one more makes a thing half
// as likely. `scripts/letters/refit.ts` tries other values, and `weights.test.ts` has a case for each.

export const weights = {
  /** A letter by its script alone, where a language's statistics have nothing to say. */
  letter: {
    wordEnding: 2.32,
    accent: 11,
    /** A letter that few languages have is common in those few. */
    rare: 9,
    ofNoAlphabet: 16,
    kana: 8,
    halfWidthKana: 10,
    commonSyllable: 12,
    syllableCommonElsewhere: 16,
    rareSyllable: 19,
  },
  language: {
    /** One with no statistics is likelier than any single other. */
    known: 4,
    change: 14,
    notLatin: 2,
    /** For one word to come from another language, as names and terms do. */
    englishLoan: 5,
    asciiLoan: 9,
    unknownLoan: 10,
    loan: 13,
    greekSymbol: 13,
  },
  /** Where capitals come, and how signs sit among letters. */
  shape: {
    capitalAtStart: 2,
    secondCapital: 2.5,
    laterCapital: 0.2,
    smallAfterCapitals: 7,
    capitalAfterSmall: 10,
    asciiCamelCase: 6,
    otherScriptInWord: 6,
    markOnNothing: 8,
    repeatedSign: 2,
    oddSignsTogether: 2,
    linesThatJoin: 3,
  },
  /** A token that is no word at all, as in a test's input. */
  noise: { start: 16, asciiLetter: 5, letter: 6.5, sign: 8, other: 16, changeOfKind: 3 },
  /** What a real word costs at most, as a rule. */
  usual: { start: 6, letter: 3.5, sign: 6, syllable: 13 },
  /** What the words of a legacy mend may cost in one language, or else it is only offered. */
  readable: { text: 3, word: 3, letter: 4.7, other: 7, syllable: 12 },
  /** One mended word, apart from how it reads. Below 0 it speaks for the mend. */
  mend: {
    strayLetter: 9,
    straySign: 3,
    /** The space that stood for a byte was also a real one, and the two were merged. */
    mergedSpace: 2.5,
    /** A control reads badly, but is what earlier damage leaves, and doesn't come about by chance. */
    control: -14,
    /** Nor does the UTF-8 of a letter in a Latin word, or of a sign in its usual place. */
    inItsPlace: -8,
    /** A sign is cheap to write down, so garbage that is made of them would read too well. */
    newSign: 2,
    pairedQuote: -6,
    loneQuote: 4,
    /** Capitals are often names, and have their own ways of turning into other capitals. */
    wordInCapitals: 5,
  },
  /** Whether a misreading happened: a turn from good text to garbled or back, and a word by its look. */
  proof: {
    utf8Turn: 1,
    legacyTurn: 10,
    doubtful: 7,
    innocentOnceMended: 6,
    /** Small gains must not add up over a long text, as they could in a language with no statistics. */
    legacyWord: 1,
    legacyControl: -5,
    provenBefore: -4,
  },
  /** Which words it happened to: a turn, and each character of UTF-8 that looks garbled. */
  extent: { utf8Turn: 5, legacyTurn: 12, garbled: -5 },
  /** By how much a mend must beat leaving the text alone, or else a rival. */
  margin: {
    utf8: 1,
    legacy: 3,
    respelling: 4,
    respellingFewWords: 7,
    overRival: 3,
    /** A mend that falls no further short is offered. */
    tossUp: 4,
    innocentAmongGood: 9,
    /** For a lost byte to be filled in. */
    fill: 7,
  },
  /** A file's bytes in an encoding. Broken UTF-8 is common, and a broken file in another is not. */
  bytes: { badUtf8: 18, restOfBadUtf8: 6, badOther: 30, wellFormedUtf8: -4 },
};

/**
 * The first row that matches gives the cost of a character that is not a letter: by itself, and what more
 * for touching a letter before it, after it, or on both sides.
 */
export const signs: readonly (readonly [RegExp, Partial<SignBits>])[] = [
  [/[ \n]/, { alone: 1 }],
  [/[\d\t\r.,:'"()/-]/, { alone: 4 }],
  [/[!-~]/, { alone: 6.5 }],
  [/’/, { alone: 6, beforeLetter: 3, inWord: -3 }],
  [/[“«]/, { alone: 7, inWord: 11 }],
  [/[”»]/, { alone: 7, beforeLetter: 3, inWord: 7 }],
  [/‘/, { alone: 7, afterLetter: 3, inWord: 2 }],
  [/[„¿¡]/, { alone: 7, afterLetter: 9, inWord: 4 }],
  [/[–—…\xa0\u202f]/, { alone: 7, inWord: 4 }],
  [/·/, { alone: 9, afterLetter: 4, beforeLetter: 4, inWord: -5 }],
  [/[´¨]/, { alone: 13, inWord: -3 }],
  [/[‚‹›]/, { alone: 13, inWord: 8 }],
  [/[°ºª]/, { alone: 10, afterLetter: 2, beforeLetter: 3, inWord: 7 }],
  [/[®™©²³]/, { alone: 10, beforeLetter: 8, inWord: 3 }],
  [/µ/, { alone: 12, afterLetter: 8 }],
  [/[€£§•×→№]/, { alone: 10, afterLetter: 6, beforeLetter: 6 }],
  [/[†¹]/, { alone: 12, beforeLetter: 6, inWord: 4 }],
  [/[¥±½¼¾←↑↓−✓✔★]/, { alone: 12, afterLetter: 6, beforeLetter: 6 }],
  [/[、。，：；？！（）「」『』《》・\u3000]/, { alone: 5 }],
  [/[।॥،؛؟۔־׳״։՝።፡፣་།။၊។]/, { alone: 6 }],
  [/[\u200c\u200b\xad]/, { alone: 11 }],
  [/\ufffd/, { alone: 11 }],
  [/[\ufeff\u200d-\u200f\u202a-\u202e\u2066-\u2069]/, { alone: 14 }],
  [/\ufe0f/, { alone: 7, inWord: 6 }],
  [/\p{Nd}/u, { alone: 7, afterLetter: 4, inWord: 2 }],
  [/\p{Emoji_Presentation}|[❤☺]/u, { alone: 11, inWord: 4 }],
  [/[│║─═]/, { alone: 10, afterLetter: 4, beforeLetter: 4 }],
  [/[╒╓╕╖╘╙╛╜╞╟╡╢╤╥╧╨╪╫]/, { alone: 16, afterLetter: 8, beforeLetter: 7 }],
  [/[\u2500-\u259f]/, { alone: 13, afterLetter: 8, beforeLetter: 7 }],
  [/\0/, { alone: 11 }],
  [/[\0-\x7f\x85]/, { alone: 16 }],
  [/[\p{Cc}\p{Cn}\p{Co}\p{Cs}]/u, { alone: 25 }],
  [/[\u2010-\u2015]/, { alone: 14 }],
  [/[^]/, { alone: 15, afterLetter: 6, beforeLetter: 6 }],
];

export type SignBits = Record<'alone' | 'afterLetter' | 'beforeLetter' | 'inWord', number>;

/** Whatever changes a weight must call these, which make each `derived` value be worked out again. */
export const resets: (() => void)[] = [];

/** A value that is worked out from the weights on first use, and kept. */
export function derived<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  resets.push(() => (value = undefined));
  return () => (value ??= create());
}
