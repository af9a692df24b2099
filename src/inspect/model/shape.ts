import type { Traits } from './traits.ts';

// What holds in any language: where capitals come, and how signs sit among letters.

const bitsFor = {
  capitalAtStart: 2,
  secondCapital: 2.5,
  laterCapital: 0.2,
  smallAfterCapitals: 7,
  capitalAfterSmall: 10,
  /** As in the names of a program. */
  asciiCamelCase: 6,
  repeatedSign: 2,
  oddSignsTogether: 2,
  linesThatJoin: 3,
  linesThatClash: 14,
  joinerInItsPlace: 4,
};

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
  if (last.isLetter) return caseBits(second, last, next);
  const own = next.isUpper ? bitsFor.capitalAtStart : 0;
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
  const isJoiner = next.character === '\u200c' || next.character === '\u200d';
  if (isJoiner && last.character >= '\u0600' && /[^\u2000-\u25ff]/.test(last.character)) {
    return bitsFor.joinerInItsPlace;
  }
  if (last.isLetter) return alone + (last.isUnspaced ? 0 : afterLetter);
  if (last.isAscii || next.isAscii || next.isJunk) return alone;
  if (isDrawing(last.character) && isDrawing(next.character)) {
    return linesJoin(last.character, next.character)
      ? bitsFor.linesThatJoin
      : bitsFor.linesThatClash;
  }
  if (last === next) return bitsFor.repeatedSign;
  return alone + (last.sign.beforeLetter + afterLetter > 0 ? bitsFor.oddSignsTogether : 0);
}
