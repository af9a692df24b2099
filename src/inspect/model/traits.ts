import { isRareControl } from '../detection/reading.ts';
import { signs, type SignBits } from '../weights.ts';
import { EAST_ASIAN, EDGE, symbolOf, writingOf } from './format.ts';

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
  readonly sign: SignBits;
}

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
