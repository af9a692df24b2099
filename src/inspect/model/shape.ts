import { isRareControl } from '../detection/reading.ts';
import { memoized } from '../memoized.ts';
import { signs, weights, type SignBits } from '../weights.ts';
import { EAST_ASIAN, EDGE, symbolOf, writingOf } from './format.ts';

/** What is known of a character out of context. */
interface Traits {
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

export const traitsOf = memoized((codePoint: number): Traits => {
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
    sign: { ...notASign, ...(!isLetter && signs.find(([pattern]) => pattern.test(character))![1]) },
  };
});

// What holds in any language: where capitals come, and how signs sit among letters.

const { shape: bitsFor, noise: noiseBitsFor } = weights;

/** Box-drawing characters by the line that leaves them on each side: single, then double. */
const leavingRight = ['─┌└├┬┴┼╓╙╟╥╨╫╭╰', '═╔╚╠╦╩╬╒╘╞╤╧╪'];
const leavingLeft = ['─┐┘┤┬┴┼╖╜╢╥╨╫╮╯', '═╗╝╣╦╩╬╕╛╡╤╧╪'];

export const isDrawing = (character: string): boolean =>
  character >= '\u2500' && character <= '\u25a0';

/** Whether two box-drawing characters fit side by side. Shades and blocks fit anything. */
export function linesJoin(left: string, right: string): boolean {
  const lineOf = (sides: string[], character: string): number =>
    sides.findIndex((characters) => characters.includes(character));
  const isBlock = left >= '\u2580' || right >= '\u2580';
  return isBlock || lineOf(leavingRight, left) === lineOf(leavingLeft, right);
}

/** The bits that `next` costs after the two characters before it, apart from which letter it is. */
export function shapeBits(second: Traits, last: Traits, next: Traits): number {
  if (!next.isLetter) return signBits(last, next);
  if (last.writing && next.writing && last.writing !== next.writing) {
    // Chinese, Japanese and Korean are written right up against Latin words.
    const isUsual = (last.isUnspaced && next.isAscii) || (last.isAscii && next.isUnspaced);
    return !isUsual ? bitsFor.otherScriptInWord : next.isUpper ? bitsFor.capitalAtStart : 0;
  }
  if (last.isLetter) return caseBits(second, last, next);
  const own = next.isUpper ? bitsFor.capitalAtStart : next.isMark ? bitsFor.markOnNothing : 0;
  if (next.isUnspaced) return own;
  const isInWord = second.isLetter && !second.isUnspaced;
  return own + last.sign.beforeLetter + (isInWord ? last.sign.inWord : 0);
}

function caseBits(second: Traits, last: Traits, next: Traits): number {
  if (next.isLower) return last.isUpper && second.isUpper ? bitsFor.smallAfterCapitals : 0;
  if (!next.isUpper) return 0;
  if (last.isUpper) return second.isUpper ? bitsFor.laterCapital : bitsFor.secondCapital;
  if (!last.isLower) return bitsFor.capitalAtStart;
  return last.isAscii && next.isAscii ? bitsFor.asciiCamelCase : bitsFor.capitalAfterSmall;
}

function signBits(last: Traits, next: Traits): number {
  const { alone, afterLetter } = next.sign;
  if (last.isAscii && next.isAscii) return alone;
  if (last.isLetter) return alone + (last.isUnspaced ? 0 : afterLetter);
  if (last.isAscii || next.isAscii || next.isJunk) return alone;
  if (isDrawing(last.character) && isDrawing(next.character)) {
    if (!linesJoin(last.character, next.character)) return alone;
    const isPlain = last === next || /[─═]/.test(last.character + next.character);
    return isPlain ? bitsFor.linesThatJoin : alone - bitsFor.linesThatJoin;
  }
  if (last === next) return bitsFor.repeatedSign;
  return alone + (last.sign.beforeLetter + afterLetter > 0 ? bitsFor.oddSignsTogether : 0);
}

/** Latin, Greek, Cyrillic and the common signs. */
const usualInNoise = /[\0-\u052f\u2000-\u25ff]/;

/** The bits that `next` costs in a string of characters that were picked with no regard to spelling. */
export function noiseBits(last: Traits, next: Traits): number {
  if (!next.isLetter && (next.isAscii || next.isJunk)) return next.sign.alone;
  const isNewKind = last.isLetter ? last.writing !== next.writing : !last.isAscii && next.isLetter;
  const change = isNewKind || (last.isLower && next.isUpper) ? noiseBitsFor.changeOfKind : 0;
  if (next.isAscii) return change + noiseBitsFor.asciiLetter;
  if (!usualInNoise.test(next.character)) return change + noiseBitsFor.other;
  return change + (next.isLetter ? noiseBitsFor.letter : noiseBitsFor.sign);
}
