import { isDrawing, linesJoin } from '../model/shape.ts';
import { scriptOf } from '../script-of.ts';
import type { Run } from './undo.ts';

// Good text can look misread by chance. `IRMÃ”` is also the UTF-8 of `IRMÔ`, and no count of letters
// can tell which was meant, so words of such shapes are never taken as proof.

/** `innocent` is as good text often looks, `doubtful` as it may, and `garbled` as it doesn't. */
export type Look = 'innocent' | 'doubtful' | 'garbled';

const closers = String.raw`’”‘“»«›‹…–—•·®™©°²³¹†‡§¶ºª΄№?\xa0\xad \ufffd`;
const letterThenClosers = new RegExp(`^[^\\P{L}\\u2000-\\uffff][${closers}]+$`, 'u');
const accentThenCloser = new RegExp(`^\\p{sc=Inherited}[${closers}]$`, 'u');
const wordThenSign = /^\p{L}\xa0[^\p{L}\p{Cc}]$/u;
const capitalsAroundApostrophe = new RegExp(`^(?:[À-ſ]’)+[À-ſ][${closers}]$`);
const wordThenClosers = new RegExp(`^(?:\\p{Lu}+|\\p{Lu}?\\p{Ll}+)[${closers}]*$`, 'u');
/** These can stand between two words with no space. */
const endsInJoiner = /[’–—…·?\xa0\xad \ufffd]$/;
/** These follow a small letter in good text too, as in `kΩ` and `mÅ²`. */
const unitThenCloser = new RegExp(`^(?:[ΩΔα-ω][${closers}±½]+|Å²)$`);
/** As in `дБ` and `кВ`. */
export const cyrillicUnit = /^[гдкмн][А-Я]$/;
/** Languages of the Caucasus write a capital stroke after a small letter. */
const withPalochka = new RegExp(`^[а-я]І[${closers}]?$`);
const syllables = /^[\p{Ideo}가-힣]{2,}$/u;
const openerThenText = /^[«»“”‘’–—…\xa0][\p{L}•°§£¢®©™†¶±≤≥∞¥]$/u;
const mathematics = /^[√≈∆¬×÷][πΩµ∞∑∏∂∫±≤≥≠½¼¾²³£¢€\xa0 ]$/;
/** Alone, these are far more often the first byte of UTF-8 than a word. */
const seldomWords = /^[ÃÂÎÏÐÑÄĂ]/;

const MAX_LOOK_BACK = 24;

const isLetter = (character: string): boolean => /[\p{L}\p{M}]/u.test(character);
const isCapital = (character: string): boolean => /\p{Lu}/u.test(character);
const isSmall = (character: string): boolean => /\p{Ll}/u.test(character);

/** Whether a run that is well-formed UTF-8 could as well be good text. */
export function lookOfUtf8(text: string, { start, end, sequences }: Run): Look {
  const seen = text.slice(start, end);
  const [before, after] = [text.charAt(start - 1), text.charAt(end)];
  const endsLine = seen.length === 2 && isJoinedDrawing(before + seen[0]) && before !== '';
  if (endsLine || (!isLetter(before) && !isLetter(after) && isJoinedDrawing(seen)))
    return 'innocent';
  if (unitThenCloser.test(seen) && !isSmall(after)) return 'innocent';
  if (sequences.length === 1 && (isInLetterRanges(text, start) || withPalochka.test(seen)))
    return 'innocent';
  if (isSmall(before) && isCapital(seen[0]))
    return seen.endsWith(' ') && !/^[ÂÃÅĂ]/.test(seen) ? 'doubtful' : 'garbled';
  if (sequences.every(({ isLost, length }) => isLost && length <= 2)) return 'innocent';
  if (isCapital(before) && capitalsAroundApostrophe.test(seen)) return 'innocent';
  if (sequences.length === 2 && /^[А-Я]+$/.test(seen)) return 'doubtful';
  const isInLatinWord =
    /[a-z]/i.test(before + after) &&
    sequences.every(({ text }) => (scriptOf(text) ?? 'Latin') === 'Latin');
  if (syllables.test(seen) && seen.length === sequences.length && !isInLatinWord)
    return lookOfSyllables(seen);
  if (sequences.length > 1) return 'garbled';
  if (isWreckOfNoBreakSpace(text, start)) return 'garbled';
  if (cyrillicUnit.test(seen) && !isLetter(before) && !isLetter(after)) return 'innocent';
  if (isMeasurement(text, start, seen) || wordThenSign.test(seen)) return 'innocent';
  if (accentThenCloser.test(seen) && !isLetter(after)) return 'innocent';
  if (/[a-z]/i.test(before) && isLetter(seen[0]) && scriptOf(seen[0]) !== 'Latin') {
    // Chinese is written right up against a name, as in `Tom猫`.
    const followsName = /[A-Z][A-Za-z]*$/.test(
      text.slice(Math.max(0, start - MAX_LOOK_BACK), start),
    );
    return followsName && scriptOf(seen[0]) === 'Han' && !isLetter(after) ? 'doubtful' : 'garbled';
  }

  if (/^[\p{Ideo}가-힣]$/u.test(seen)) return /[a-z]/i.test(after) ? 'garbled' : 'innocent';
  // A soft hyphen belongs between two letters of a word, and so of one case.
  const isBreakInWord = isLetter(after) && isCapital(after) === isCapital(seen[0]);
  if (seen.endsWith('\xad') && !isBreakInWord) return 'garbled';
  if (letterThenClosers.test(seen)) {
    const stem = /[\p{L}\p{M}“‘«»„]*$/u.exec(text.slice(Math.max(0, start - 3), start))![0];
    return stem === '' ? lookOfLoneLetter(before, seen, after) : lookOfWordEnd(stem, seen, after);
  }
  if (openerThenText.test(seen))
    return isLetter(before) && /^…\p{L}/u.test(seen) ? 'doubtful' : 'innocent';
  const followsVariable = seen[0] === '≈' && !isLetter(text.charAt(start - 2)) && !isLetter(after);
  if (mathematics.test(seen) && (!isLetter(before) || followsVariable))
    return isSmall(after) && /[≠≥∫]/.test(seen) ? 'garbled' : 'innocent';
  const isPairOfSigns = /^(?:[^\p{L}\p{M}\p{Cc}]|[ƒªºµΩΔα-ω]){2}$/u.test(seen);
  if (isPairOfSigns && !isLetter(before) && !isLetter(after))
    return /^[√┬├]/.test(seen) ? 'garbled' : 'innocent';
  if (/^\p{M}$/u.test(sequences[0].text)) return 'doubtful';
  if (/^[ÃĂ]/.test(seen) && !isLetter(before) && !isLetter(after)) return 'garbled';
  const fitsCase = isSmall(seen[1]) ? !isCapital(before) : !(isCapital(seen[1]) && isSmall(after));
  return wordThenClosers.test(seen) && fitsCase ? 'doubtful' : 'garbled';
}

/** Many common syllables are each two bytes of UTF-8, so two in a row are no rarity: `谢谢` is `лл`. */
function lookOfSyllables(seen: string): Look {
  const { size } = new Set(seen);
  return size <= 2 ? 'innocent' : size === 3 ? 'doubtful' : 'garbled';
}

/** As in `5Â km`, `<p>Â </p>` and `Â Â Â `, where `Â` is no word. */
function isWreckOfNoBreakSpace(text: string, start: number): boolean {
  const around = text.slice(Math.max(0, start - 2), start) + '_' + text.slice(start + 2, start + 4);
  return text.startsWith('Â ', start) && /[\d.:;!?%)]_|>_<|Â _|_Â /.test(around);
}

/** Whether a place is in a pattern's ranges of letters, as `яА` is in `[а-яА-Я]`. */
export function isInLetterRanges(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - MAX_LOOK_BACK), at);
  const after = text.slice(at, at + MAX_LOOK_BACK);
  return (
    /\[\^?(?:\p{L}-\p{L})*\p{L}-(?:\p{L}{1,3})?$/u.test(before) && /^[\p{L}\d_\\ -]+\]/u.test(after)
  );
}

/** A diameter, as in `Ø½"`, or a tolerance after a length, as in `25 Å± 2`. */
function isMeasurement(text: string, start: number, seen: string): boolean {
  const followsNumber = /\d\s?$/.test(text.slice(Math.max(0, start - 2), start));
  return (
    /^Ø[¼½¾±]$/.test(seen) || (seen === 'Å±' && followsNumber && !isLetter(text.charAt(start + 2)))
  );
}

/** As in `Å²` and `É…`, but also in `Â£` and `Å\xa0irina`. */
function lookOfLoneLetter(before: string, seen: string, after: string): Look {
  const isWelshWord = /^Â[…’–—†‡•?\xa0]/.test(seen) && before.trim() === '';
  const isMarkedWord =
    seen[0] === 'Â'
      ? /^.[²³°®™]/.test(seen) && before + after === ''
      : /^.[®™]$/.test(seen) && !isLetter(after);
  if (/ $|^Ä[–—…]/.test(seen) || isWelshWord || isMarkedWord) return 'innocent';
  if (seldomWords.test(seen) || (isLetter(after) && !endsInJoiner.test(seen))) return 'garbled';
  return /[©®]/.test(seen) || (seen.endsWith('\xa0') && isSmall(after)) ? 'doubtful' : 'innocent';
}

/** As in `IRMÃ”` and `KYLLÄ…`, but also in `ESPAÃ‘A`, `KÃ–LN` and `NÂº`. */
function lookOfWordEnd(stem: string, seen: string, after: string): Look {
  if (/^NÂ[º°]/.test(stem + seen)) return 'garbled';
  if (!isLetter(after)) return 'innocent';
  if (!endsInJoiner.test(seen)) return 'garbled';
  if (seen.length > 2 && isSmall(after)) return 'doubtful';
  return stem.length < 3 && /[–…]$/.test(seen) && isCapital(after) ? 'doubtful' : 'innocent';
}

/** Box drawing and nothing else, whose lines all meet. */
export function isJoinedDrawing(seen: string): boolean {
  return [...seen].every(
    (character, index) =>
      isDrawing(character) && (index === 0 || linesJoin(seen[index - 1], character)),
  );
}
