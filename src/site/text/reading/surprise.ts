import type { TextView } from '../../../text/index.ts';
import { isEastAsian, scriptOf } from '../characters/script-of.ts';
import { countForeignLetters, finalLetters } from './alphabets.ts';
import { frequentLetters, isCommonSyllable } from './alphabets.ts';
import { isRareControl } from './controls.ts';

interface Traits {
  readonly character: string;
  readonly bits: number;
  /** Set for letters and marks only. */
  readonly script: string | undefined;
  readonly isAscii: boolean;
  readonly isUpper: boolean;
  readonly isLower: boolean;
  readonly isMark: boolean;
  /** A control, or no character at all. */
  readonly isJunk: boolean;
  /** A sign that doesn't stand against a letter in real text. */
  readonly isLoner: boolean;
}

interface ScriptsSeen {
  last: string | undefined;
  lastBeyondAscii: string | undefined;
}

const bitsFor = { badSequence: 18, nextBadByte: 5, mostForUtf8: 13, foreignLetter: 7 };
const traitsByCodePoint = new Map<number, Traits>();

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
      bits += isUtf8 ? (isSameFault ? bitsFor.nextBadByte : bitsFor.badSequence) : 30;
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

function traitsOf(codePoint: number): Traits {
  let traits = traitsByCodePoint.get(codePoint);
  if (!traits) {
    const character = String.fromCodePoint(codePoint);
    const is = (pattern: RegExp): boolean => pattern.test(character);
    const isAscii = codePoint < 0x80;
    const isJunk = isAscii ? isRareControl(codePoint) : is(/[\p{Cc}\p{Cn}\p{Co}]/u);
    const borrowed = is(/[\u0300-\u0323ºª]/) ? 'Latin' : is(/ー/) ? 'Katakana' : undefined;
    const script = is(/[\p{L}\p{M}]/u) ? (scriptOf(character) ?? borrowed) : undefined;
    traits = {
      character,
      bits: isJunk ? (codePoint === 0 ? 11 : isAscii ? 16 : 26) : ownBits(character, script),
      script,
      isAscii,
      isJunk,
      isUpper: is(/\p{Lu}/u),
      isLower: is(/\p{Ll}/u),
      isMark: is(/\p{M}/u),
      isLoner: !script && is(/[^\p{M}\0-\x7f\s‘’‚“”„«»–—…¿¡·°®™²،؛؟।、-】！-？]/u),
    };
    traitsByCodePoint.set(codePoint, traits);
  }
  return traits;
}

function ownBits(character: string, script: string | undefined): number {
  if (character < '\x80') return /[a-z\d\s.,]/.test(character) ? 4.5 : script ? 5.5 : 7;
  if (/[‘’“”„«»–—…€£©®°§•×¿¡\xa0،।、。，：；？！（）「」\u3000]/.test(character)) return 9;
  const isFrequent = frequentLetters.has(character.toLowerCase());
  switch (script) {
    case undefined:
      return /\p{Emoji_Presentation}|\u200d|\ufe0f|[\u064b-\u0652]/u.test(character) ? 11 : 14;
    case 'Latin':
      return isFrequent ? 7 : 8.5;
    case 'Hiragana':
    case 'Katakana':
      return character > '\uff00' ? 10 : 5.5;
    case 'Hangul':
      return isCommonSyllable(character) ? 9 : 20;
    case 'Han':
      return isCommonSyllable(character) ? 11 : 19;
    default:
      return isFrequent ? 4 : 7;
  }
}
