import { formatCodePoint } from '../../text/helpers.ts';
import { wtf8 } from '../../text/index.ts';
import { isEastAsian, scriptOf } from '../script-of.ts';
import { eachOf, type Check, type Match, type Remark } from './check.ts';

/** Scripts whose words don't stand apart, or that take Latin words as stems. */
const runsOn = (script: string): boolean =>
  isEastAsian(script) || ['Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan'].includes(script);

/** Units with a Greek letter for micro or ohm, such as `10μm`, `μmol` and `5kΩ`. */
const unit =
  /^\d*(?:\u03bc(?:[mgslLAVWFHJNSTCKM]|[AW]h|Pa|Hz|Sv|Gy|eV|Ci|mol|rad|sec|bar)|(?:[mkKMG\xb5\u03bc]\d*)?[\u03a9\u2126](?:c?m)?)\d?$/;

const MAX_WORD_LENGTH = 256;
const [NO_SCRIPT, BETWEEN_WORDS] = ['none', 'between words'];

/** By UTF-16 unit, its script or one of the two above. */
const kinds = new Array<string | undefined>(0x10000);

function kindOf(character: string): string {
  const script = scriptOf(character);
  if (!/[\p{L}\p{M}\d]/u.test(character)) return BETWEEN_WORDS;
  return !script || runsOn(script) ? NO_SCRIPT : script;
}

function describeMix(word: string): string {
  const lettersByScript = new Map<string, string>();
  for (const letter of word) {
    const kind = kindOf(letter);
    if (kind !== NO_SCRIPT) lettersByScript.set(kind, (lettersByScript.get(kind) ?? '') + letter);
  }
  const [[main], ...others] = [...lettersByScript].sort((a, b) => b[1].length - a[1].length);
  const odd = others.map(([script, [first]]) => `${script} ${first} (${listCodePoints(first)})`);
  return `${word}: ${main} with ${odd.join(' and ')}`;
}

/** A table finds the few words that change script, far faster than a pattern finds all words. */
function findMixes(text: string): Match[] {
  const matches: Match[] = [];
  for (let [at, start, script, isMixed] = [0, 0, '', false]; at <= text.length; at++) {
    const kind =
      at < text.length ? (kinds[text.charCodeAt(at)] ??= kindOf(text[at])) : BETWEEN_WORDS;
    if (kind !== BETWEEN_WORDS && at - start < MAX_WORD_LENGTH) {
      if (kind !== NO_SCRIPT) isMixed ||= kind !== (script ||= kind);
      continue;
    }
    const word = isMixed && text.slice(start, at);
    if (word && !unit.test(word))
      matches.push({ index: start, text: word, label: describeMix(word) });
    start = at + 1;
    script = '';
    isMixed = false;
  }
  return matches;
}

const listCodePoints = (text: string): string =>
  Array.from(text.slice(0, 8), (character) => formatCodePoint(character.codePointAt(0)!)).join(' ');

/** Normalising a run of marks takes quadratic time, and no real text has one this long. */
export const endlessMarks = /\p{M}{200}/u;
/** Far quicker to search for. */
const endlessWord = /(?:^|[\0-\u02ff])[^\0-\u02ff]{200}/;

/** NFC swaps each of these for its plain twin, though a name may be written with just this one. */
const compatibilityIdeograph = /(?!\p{UIdeo})[\uf900-\ufad9\u{2f800}-\u{2fa1d}]/u;
/** NFC would put two Hebrew vowels on one letter in the wrong order, as in the name of Jerusalem. */
const twoHebrewVowels = /[\u05b0-\u05bb][^]*[\u05b0-\u05bb]/;
const MAX_GRAPHEME_LENGTH = 200;

function inNfc(found: string): Remark {
  const composed = found.normalize('NFC');
  const label = `${listCodePoints(found)}, in NFC ${listCodePoints(composed)}`;
  return { label, repaired: twoHebrewVowels.test(found) ? undefined : composed };
}

function* findUnnormalised(text: string): Generator<Match> {
  const isEndless = (some: string): boolean => endlessWord.test(some) && endlessMarks.test(some);
  const isNormal = (some: string): boolean => !isEndless(some) && some.normalize('NFC') === some;
  for (const { 0: word, index: start } of isNormal(text) ? [] : text.matchAll(/[^ \n]+/g)) {
    let index = start;
    for (const found of isNormal(word) ? [] : Array.from(wtf8.from(word).graphemes(), String)) {
      const isOdd = found.length <= MAX_GRAPHEME_LENGTH && found.normalize('NFC') !== found;
      if (isOdd && !compatibilityIdeograph.test(found))
        yield { index, text: found, ...inNfc(found) };
      index += found.length;
    }
  }
}

export const spellingChecks: Check[] = [
  {
    id: 'scripts',
    title: 'Mixed scripts in a word',
    tone: 'warning',
    advice: 'Letters of different scripts can look alike, which is how names are forged.',
    needs: /[\u0370-\u2fff\ua000-\uffff]/,
    find: findMixes,
  },
  {
    id: 'nfc',
    title: 'Not in NFC',
    tone: 'info',
    advice: 'The same characters have another spelling, which looks the same but compares unequal.',
    needs: /[^\0-\u02ff]/,
    find: findUnnormalised,
    repair: 'Normalise',
  },
  {
    id: 'compatibility-ideographs',
    title: 'Ideographs that NFC replaces',
    tone: 'info',
    advice: 'Each is a variant that any program that normalises will turn into the common form.',
    ...eachOf(compatibilityIdeograph, inNfc),
    repair: 'Normalise',
    warning: 'The glyph will change, which in the name of a person or a place is a misspelling.',
  },
];
