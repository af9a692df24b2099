import type { TextView } from '../../text/index.ts';
import { isEastAsian } from '../script-of.ts';
import { countForeignLetters, finalLetters } from './alphabets.ts';
import { traitsOf, type Traits } from './traits.ts';

interface ScriptsSeen {
  last: string | undefined;
  lastBeyondAscii: string | undefined;
}

const bitsFor = { badUtf8: 18, badOther: 30, mostForUtf8: 13, foreignLetter: 7 };
/** The rest of a broken character, by how many more bytes it could still have. */
const bitsForStrays = [1, 1, 5];

/**
 * How unlike real text a reading is, as roughly the bits that it would take to write it down.
 * Readings of the same bytes can be compared by it, even when they are a few letters long.
 */
export function surpriseOf(text: TextView): { bits: number; junkShare: number } {
  const isUtf8 = text.encoding.name === 'UTF-8';
  const suitsKana = /UTF|JIS|JP/.test(text.encoding.name);
  const latinLetters: string[] = [];
  let [bits, junk, count] = [0, 0, 0];
  let previous = traitsOf(0x20);
  const seen: ScriptsSeen = { last: undefined, lastBeyondAscii: undefined };
  /** How many more stray bytes could belong to the broken character just read. */
  let straysOwed = 0;
  for (const { codePoint, cause, length } of text.sequences()) {
    const traits = traitsOf(cause ? 0x20 : codePoint);
    count++;
    if (cause || traits.isJunk) junk++;
    const isSameFault = cause === 'stray-continuation' && straysOwed > 0;
    straysOwed = isSameFault ? straysOwed - 1 : cause && cause !== 'stray-continuation' ? 3 : 0;
    if (cause) {
      // Broken UTF-8 is common, and a broken file in another encoding is not.
      const inUtf8 = isSameFault ? bitsForStrays[straysOwed] : bitsFor.badUtf8;
      bits += isUtf8 ? inUtf8 : bitsFor.badOther;
    } else {
      const own = traits.bits + contextBits(previous, traits, seen);
      // A well-formed sequence is evidence in itself, whichever character it makes.
      bits += isUtf8 && length > 1 ? Math.min(own, bitsFor.mostForUtf8) : own;
    }
    if (!isUtf8 && traits.script === 'Latin' && !traits.isAscii)
      latinLetters.push(traits.character);
    // Chinese and Korean encodings have kana too, some at the same bytes as EUC-JP.
    if (!suitsKana && traits.script?.endsWith('ana')) bits += 3;
    previous = traits;
    if (traits.script) seen.last = traits.script;
    if (traits.script && !traits.isAscii) seen.lastBeyondAscii = traits.script;
  }
  bits += bitsFor.foreignLetter * countForeignLetters(latinLetters);
  return { bits, junkShare: junk / count };
}

function contextBits(previous: Traits, next: Traits, seen: ScriptsSeen): number {
  if (previous.isAscii && next.isAscii) return 0;
  if (!next.script) return previous.script && next.isLoner ? 6 : 0;
  const isSame = (script: string | undefined): boolean =>
    script === next.script || (isEastAsian(script) && isEastAsian(next.script));
  const staysInScript = next.script === 'Latin' || isSame(seen.last);
  let bits = staysInScript ? 0 : isSame(seen.lastBeyondAscii) ? 4 : 9;
  if (next === previous) bits += 3;
  if (previous.isLoner) bits += 6;
  const needsLetterBefore = next.isMark || 'ъьы'.includes(next.character);
  if (!previous.script) return bits + (needsLetterBefore ? 10 : 0) + (next.isUpper ? 1 : 0);
  if (!isSame(previous.script)) {
    bits += isEastAsian(previous.script) || isEastAsian(next.script) ? 7 : 12;
  } else if ((previous.script === 'Hangul') !== (next.script === 'Hangul')) bits += 6;
  if (next.isUpper) bits += previous.isLower ? 9 : 1.5;
  if (finalLetters.has(previous.character)) bits += 8;
  if (next.script === 'Latin' && !previous.isAscii && !next.isAscii && !next.isMark) bits += 2;
  return bits;
}
