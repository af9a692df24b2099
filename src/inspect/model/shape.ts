import { weights } from '../weights.ts';
import type { Traits } from './traits.ts';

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
  if (last.isLetter) {
    const isOtherScript = last.writing && next.writing && last.writing !== next.writing;
    return isOtherScript ? scriptBits(last, next) : caseBits(second, last, next);
  }
  const own = next.isUpper ? bitsFor.capitalAtStart : next.isMark ? bitsFor.markOnNothing : 0;
  if (next.isUnspaced) return own;
  const isInWord = second.isLetter && !second.isUnspaced;
  return own + last.sign.beforeLetter + (isInWord ? last.sign.inWord : 0);
}

/** Chinese, Japanese and Korean are written right up against Latin words. */
function scriptBits(last: Traits, next: Traits): number {
  const isUsual = (last.isUnspaced && next.isAscii) || (last.isAscii && next.isUnspaced);
  if (!isUsual) return bitsFor.otherScriptInWord;
  return next.isUpper ? bitsFor.capitalAtStart : 0;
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
