import { codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';
import { GraphemeClass, WordClass } from '../unicode/classes.ts';
import { graphemeClasses, wordClasses } from '../unicode/tables.ts';
import { endOfNewline } from './segments.ts';

const { Other, Newline, Extend, ZWJ, RegionalIndicator, Katakana, HebrewLetter } = WordClass;
const { ALetter, SingleQuote, DoubleQuote, MidLetter, MidNum, Numeric } = WordClass;
const { ExtendNumLet, WSegSpace } = WordClass;

/** The next word boundary of UAX #29 after the one at `start`. */
export function endOfWord(source: Source, start: number): number {
  const classes = wordClasses();
  // `adjacent` is the class just before. `previous` and `earlier` skip what WB4 ignores.
  let adjacent = classes[codePointOf(source.read(start))];
  let previous = adjacent;
  let earlier: number = Other;
  if (adjacent === Newline) return endOfNewline(source, start); // WB3, WB3a

  let offset = source.after(start);
  while (offset < source.bytes.length) {
    const sequence = source.read(offset);
    const next = classes[codePointOf(sequence)];
    const end = offset + lengthOf(sequence);
    if (next !== Extend && next !== ZWJ) {
      const isJoined =
        joinsPair(previous, next) ||
        (adjacent === WSegSpace && next === WSegSpace) || // WB3d
        (adjacent === ZWJ && isPictographic(codePointOf(sequence))) || // WB3c
        joinsAcross(earlier, previous, next) || // WB7, WB7c, WB11
        (isMiddle(next) && joinsAcross(previous, next, classFrom(source, end))) || // WB6, WB7b, WB12
        (previous === RegionalIndicator && next === previous && earlier !== previous); // WB15, WB16
      if (!isJoined) break;
      earlier = previous;
      previous = next;
    }
    adjacent = next;
    offset = end;
  }
  return offset;
}

function joinsPair(previous: number, next: number): boolean {
  if (isAlphanumeric(previous) && isAlphanumeric(next)) return true; // WB5, WB8, WB9, WB10
  if (previous === HebrewLetter && next === SingleQuote) return true; // WB7a
  if (previous === Katakana && next === Katakana) return true; // WB13
  if (next === ExtendNumLet) return takesConnector(previous); // WB13a
  return previous === ExtendNumLet && takesConnector(next); // WB13b
}

/** Whether punctuation is inside a word, as in "can't" and "3.14". */
function joinsAcross(left: number, middle: number, right: number): boolean {
  if (middle === DoubleQuote) return left === HebrewLetter && right === HebrewLetter;
  if (!isMiddle(middle)) return false;
  if (left === Numeric && right === Numeric) return middle !== MidLetter;
  return isLetter(left) && isLetter(right) && middle !== MidNum;
}

/** The first class from `start` on that WB4 does not ignore. */
function classFrom(source: Source, start: number): number {
  for (let offset = start; offset < source.bytes.length; offset = source.after(offset)) {
    const found = wordClasses()[codePointOf(source.read(offset))];
    if (found !== Extend && found !== ZWJ) return found;
  }
  return Other;
}

const isLetter = (found: number): boolean => found === ALetter || found === HebrewLetter;
const isAlphanumeric = (found: number): boolean => isLetter(found) || found === Numeric;
const takesConnector = (found: number): boolean =>
  isAlphanumeric(found) || found === Katakana || found === ExtendNumLet;

/** The classes of punctuation that can stand inside a word are numbered in a row. */
const isMiddle = (found: number): boolean => found >= SingleQuote && found <= MidNum;

const isPictographic = (codePoint: number): boolean =>
  graphemeClasses()[codePoint] === GraphemeClass.Pictographic;
