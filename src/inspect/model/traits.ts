import { isRareControl } from '../detection/reading.ts';
import { EAST_ASIAN, EDGE, symbolOf, writingOf } from './format.ts';

/**
 * What a character costs by itself, and what more for touching a letter before it, after it, or on
 * both sides. All are in bits: each one more makes it half as likely.
 */
interface SignBits {
  readonly alone: number;
  readonly afterLetter?: number;
  readonly beforeLetter?: number;
  readonly inWord?: number;
}

/** What is known of a character out of context. */
export interface Traits {
  readonly character: string;
  /** What the letter statistics count it as. */
  readonly symbol: string;
  /** The script of a letter that has one. */
  readonly writing: string | undefined;
  readonly isLetter: boolean;
  readonly isMark: boolean;
  readonly isAscii: boolean;
  readonly isUpper: boolean;
  readonly isLower: boolean;
  /** Written without spaces, so that any sign may touch it. */
  readonly isUnspaced: boolean;
  /** A control, or no character at all. */
  readonly isJunk: boolean;
  readonly sign: Required<SignBits>;
}

/** The first row that matches gives the cost of a character that is not a letter. */
const signs: readonly (readonly [RegExp, SignBits])[] = [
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
const notASign = { alone: 0, afterLetter: 0, beforeLetter: 0, inWord: 0 };

const known = new Map<number, Traits>();

export function traitsOf(codePoint: number): Traits {
  let traits = known.get(codePoint);
  if (!traits) known.set(codePoint, (traits = describe(codePoint)));
  return traits;
}

function describe(codePoint: number): Traits {
  const character = String.fromCodePoint(codePoint);
  const symbol = symbolOf(character);
  const isLetter = symbol !== EDGE;
  const isAscii = codePoint < 0x80;
  const writing = isLetter ? writingOf(character) : undefined;
  return {
    character,
    symbol,
    writing,
    isLetter,
    isMark: /\p{M}/u.test(character),
    isAscii,
    isUpper: isLetter && /\p{Lu}/u.test(character),
    isLower: isLetter && /\p{Ll}/u.test(character),
    isUnspaced: writing === EAST_ASIAN,
    isJunk: isAscii ? isRareControl(codePoint) : /[\p{Cc}\p{Cn}\p{Co}]/u.test(character),
    sign: isLetter
      ? notASign
      : { ...notASign, ...signs.find(([pattern]) => pattern.test(character))![1] },
  };
}
