// The table generator reads these too, so that a class has its number in one place.

/** Grapheme_Cluster_Break, split further by Indic_Conjunct_Break and Extended_Pictographic. */
export const GraphemeClass = {
  Other: 0,
  CR: 1,
  LF: 2,
  Control: 3,
  Prepend: 4,
  SpacingMark: 5,
  RegionalIndicator: 6,
  L: 7,
  V: 8,
  T: 9,
  LV: 10,
  LVT: 11,
  Pictographic: 12,
  Consonant: 13,
  /** A conjunct linker that is not Extend. */
  BaseLinker: 14,
  /** Extend that a conjunct does not reach across: U+200C. */
  NonJoiner: 15,
  Extend: 16,
  ExtendLinker: 17,
  ZWJ: 18,
} as const;

/** Word_Break. Format is stored as Extend, and CR and LF as Newline: rules treat them alike. */
export const WordClass = {
  Other: 0,
  Newline: 1,
  Extend: 2,
  ZWJ: 3,
  RegionalIndicator: 4,
  Katakana: 5,
  HebrewLetter: 6,
  ALetter: 7,
  SingleQuote: 8,
  DoubleQuote: 9,
  MidNumLet: 10,
  MidLetter: 11,
  MidNum: 12,
  Numeric: 13,
  ExtendNumLet: 14,
  WSegSpace: 15,
} as const;

/** Sentence_Break. Format is stored as Extend, and CR and LF as Sep: rules treat them alike. */
export const SentenceClass = {
  Other: 0,
  Sep: 1,
  Extend: 2,
  Sp: 3,
  Lower: 4,
  Upper: 5,
  OLetter: 6,
  Numeric: 7,
  ATerm: 8,
  STerm: 9,
  SContinue: 10,
  Close: 11,
} as const;

/** How much room a code point takes in a terminal. */
export const WidthClass = {
  Narrow: 0,
  Zero: 1,
  Wide: 2,
  /** Narrow, until U+FE0F asks for its emoji form. */
  TextEmoji: 3,
} as const;
