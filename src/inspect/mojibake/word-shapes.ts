import { isEastAsian, latinTwinOf, scriptOf } from '../script-of.ts';
import { countClashes, isJoinedDrawing, type Look } from './innocence.ts';

// Any bytes spell something in a legacy encoding, so being readable proves nothing there. What
// counts is that a word is ill-formed as it stands, and well-formed once it is mended.

const betweenWords =
  /[\0-@[-`{-~\xa0\xad´’”‘“„»«…–—‐•®™©°†¿¡€£№،؛؟־\u3000-\u303f！-／：-？\u200c-\u200f\ufffd]+|(?<=l)·/i;
/** Signs, and the letters that serve as signs, as in `m³`, `Δt` and `√x`. */
const sign = String.raw`(?:[^\p{L}\p{M}]|[µªºƒˆ])`;
const signsAtEdges = new RegExp(
  `^${sign}+|${sign}+$|^\\p{sc=Greek}(?=[a-z])|(?<=[a-zé])\\p{sc=Greek}$`,
  'giu',
);
/** Currencies or fractions as a pattern lists them, or a short word tied to a section sign. */
const plainSigns = /^[\0-@[-`{-\x7f]*(?:\p{Sc}+|\p{No}+|\p{L}\xa0[§№]\xa0?)[\0-@[-`{-\x7f]*$/u;
/** Hardly a word in a Latin alphabet, though many are in Cyrillic. */
const twoAccentedLetters = /^(?:[À-ÿ][ß-ÿ]|[À-Þ]{2})$/;
/** As in `hÉireann`, where a small letter comes before the capital. */
const irishPrefix = /^[hnt](?=[ÁÉÍÓÚ])/;
/** Fewer characters than this, with no word around them, can be anything. */
const MIN_TELLING_LENGTH = 3;

/** A drawing may have a slip in it, but not so many lines that fail to meet. */
const MIN_TELLING_CLASHES = 2;

const isAscii = (letters: string): boolean => !/[^\0-\x7f]/.test(letters);
export const isLatin = (text: string): boolean => !/[\u0370-\u1dff\u3040-\uffff]/.test(text);

/** Whether a word keeps to letters, to one script, and to the usual places for capitals. */
function isWellFormed(word: string): boolean {
  // ASCII has capitals anywhere, as in `iPhone`, so a run of it counts by its two ends alone.
  const ends = word.replace(irishPrefix, '').replace(/([a-z])[a-z]*([a-z])/gi, '$1字$2');
  if (/[^\p{L}\p{M}]|[ˆˇ]|[ªº].|^\p{M}|\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(ends)) return false;
  const scripts = Array.from(word, scriptOf).filter((script) => script && !isEastAsian(script));
  return new Set(scripts).size <= 1;
}

function isDrawing(seen: string): boolean {
  const lines = seen.replace(/[ -~\s]/g, '');
  const isInWord = /[a-z][^\0-\x7f]+[a-z]/.test(seen);
  return !isInWord && (isJoinedDrawing(lines) || /^[─│┌┐└┘├┤┬┴┼]+$|───|═══/.test(lines));
}

/** Characters in the order of their codes, as a table or a program lists them. */
function isAlphabet(seen: string): boolean {
  const codes = Array.from(seen.replace(/[\0-\x7f]/g, ''), (each) => each.charCodeAt(0));
  const rises = codes.filter((code, index) => code > codes[index - 1]).length;
  return codes.length >= 8 && rises >= codes.length - 2;
}

/** One character over and over, which spells nothing, or a syllable twice, as in `큭큭`. */
function isRepetition(seen: string): boolean {
  return /^[\0-\x7f]*(?:(.)\1{2,}|([\u3040-\ud7a3])\2)[\0-\x7f]*$/u.test(seen);
}

/** A look-alike in a Latin word is more likely a slip or a forgery, and a Greek letter a symbol. */
function isDisguisedLatin(letters: string): boolean {
  const unmasked = letters
    .replace(/[α-ωΔΩ]/g, '')
    .replace(/[Α-ԝ]/g, (letter) => latinTwinOf(letter) ?? letter);
  return /[a-z]/i.test(letters) && !isAscii(letters) && isAscii(unmasked);
}

/** Big5 and Shift_JIS may end a character in an ASCII letter, as in `ƒpƒbƒP`, which then looks like a word. */
function isSyllablesInSigns(seen: string, mended: string): boolean {
  const signs = seen.match(/[^\0-\x7f\p{L}\p{M}]|[ƒªºµ]/gu) ?? [];
  return signs.length >= MIN_TELLING_LENGTH && isLatin(seen) && /[\u3040-\ud7a3]{3}/.test(mended);
}

/** NEL apart, which ends a line. */
export const losesControls = (seen: string, mended: string): boolean =>
  /[\x80-\x84\x86-\x9f]/.test(seen) && !/[\x80-\x9f]/.test(mended);

/** Whether a word that spells another in some legacy encoding could as well be good text. */
export function lookOfLegacy(seen: string, mended: string): Look {
  if (losesControls(seen, mended)) return 'garbled';
  // A root stands between letters in a formula, as in `a√bc`.
  if (isAscii(seen.replaceAll('√', '')) || plainSigns.test(seen)) return 'innocent';
  const mendedWords = mended.split(betweenWords);
  const mendedLetters = mendedWords.join('');
  if (isAscii(mendedLetters.replace(/[ªº]/g, '')) || !mendedWords.every(isWellFormed))
    return 'innocent';

  const words = seen.split(betweenWords).map((word) => word.replace(signsAtEdges, ''));
  const letters = words.join('');
  const core = seen.replace(/[\0-@[-`{-\x7f]/g, '');
  const isTooShort =
    core.length < MIN_TELLING_LENGTH &&
    !/[\u3040-\ud7a3]/.test(core) &&
    !twoAccentedLetters.test(core);
  if (
    isTooShort ||
    isDrawing(seen) ||
    isAlphabet(seen) ||
    isRepetition(seen) ||
    isDisguisedLatin(letters)
  )
    return 'innocent';
  if (countClashes(seen) >= MIN_TELLING_CLASHES || isSyllablesInSigns(seen, mended))
    return 'garbled';
  if (!words.every(isWellFormed) || (letters === '' && !/^[─═│║╔┌]/.test(seen))) return 'garbled';
  // Only signs around the word would change.
  if (mended.includes(letters) || /^[─═│║╔┌].*[─═│║╗┐]\s*$/.test(seen)) return 'innocent';

  const isMostlyAscii =
    isLatin(letters) && 3 * letters.replace(/[^a-z]/gi, '').length >= letters.length;
  const staysLatin = isLatin(mendedLetters) && mendedLetters.length >= letters.length;
  // A good word would lose a letter to a sign, as `ñe` would in becoming `–e`.
  if (isLatin(letters) && isLatin(mended) && !staysLatin) return 'innocent';
  return staysLatin || !isMostlyAscii ? 'doubtful' : 'innocent';
}
