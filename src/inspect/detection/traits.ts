import { scriptOf } from '../script-of.ts';
import { frequentLetters, isCommonSyllable } from './alphabets.ts';
import { isRareControl } from './controls.ts';

/** What is known of a character out of context. `bits` is how surprising it is in any text. */
export interface Traits {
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

const traitsByCodePoint = new Map<number, Traits>();

export function traitsOf(codePoint: number): Traits {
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
