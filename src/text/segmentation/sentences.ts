import { codePointOf, lengthOf } from '../codecs/codec.ts';
import type { Source } from '../core/source.ts';
import { SentenceClass } from '../unicode/classes.ts';
import { sentenceClasses } from '../unicode/tables.ts';
import { endOfNewline } from './segments.ts';

const { Other, Sep, Extend, Sp, Lower, Upper, OLetter, Numeric } = SentenceClass;
const { ATerm, STerm, SContinue, Close } = SentenceClass;

/** The next sentence boundary of UAX #29 after the one at `start`. */
export function endOfSentence(source: Source, start: number): number {
  const classes = sentenceClasses();
  let previous: number = Other;
  let earlier: number = Other;
  /** ATerm or STerm while the text so far ends in `SATerm Close* Sp*`. */
  let terminator: number | undefined;

  for (let offset = start, length; offset < source.bytes.length; offset += length) {
    const sequence = source.read(offset);
    const next = classes[codePointOf(sequence)];
    length = lengthOf(sequence);
    if (next === Sep) return endOfNewline(source, offset); // SB3, SB4
    if (next === Extend) continue; // SB5

    if (next === ATerm || next === STerm) {
      terminator = next; // SB8a
    } else if (terminator !== undefined && !isTrailing(previous, next)) {
      const goesOn =
        next === SContinue || // SB8a
        (previous === ATerm && next === Numeric) || // SB6
        (previous === ATerm && next === Upper && (earlier === Upper || earlier === Lower)) || // SB7
        (terminator === ATerm && reachesLowerCase(source, offset)); // SB8
      if (!goesOn) return offset; // SB11
      terminator = undefined;
    }
    earlier = previous;
    previous = next;
  }
  return source.bytes.length;
}

/** SB9 and SB10: closing marks, and then spaces, stay with the terminator. */
function isTrailing(previous: number, next: number): boolean {
  return next === Sp || (next === Close && previous !== Sp);
}

/** Runs once for a terminator and stops at the next one, which keeps the whole scan linear. */
function reachesLowerCase(source: Source, start: number): boolean {
  const classes = sentenceClasses();
  for (let offset = start; offset < source.bytes.length; offset = source.after(offset)) {
    const found = classes[codePointOf(source.read(offset))];
    if (found === Lower) return true;
    if (found === OLetter || found === Upper || found === Sep) return false;
    if (found === ATerm || found === STerm) return false;
  }
  return false;
}
