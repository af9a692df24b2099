import { formatCodePoint, wtf8 } from '../../text/index.ts';
import { isEastAsian, scriptOf } from '../script-of.ts';
import { matching, type Check, type Match } from './check.ts';

/** Scripts whose words don't stand apart, or that take Latin words as stems. */
const runsOn = (script: string): boolean =>
  isEastAsian(script) || ['Thai', 'Lao', 'Khmer', 'Myanmar', 'Tibetan'].includes(script);

/** Units with a Greek letter for micro or ohm, such as `10μm`, `μmol` and `5kΩ`. */
const unit =
  /^\d*(?:\u03bc(?:[mgslLAVWFHJNSTCKM]|[AW]h|Pa|Hz|Sv|Gy|eV|Ci|mol|rad|sec|bar)|(?:[mkKMG\xb5\u03bc]\d*)?[\u03a9\u2126](?:c?m)?)\d?$/;

function describeMix(word: string): { label: string } | undefined {
  if (unit.test(word)) return undefined;
  const lettersByScript = new Map<string, string>();
  for (const letter of word) {
    const script = scriptOf(letter);
    if (!script || runsOn(script)) continue;
    lettersByScript.set(script, (lettersByScript.get(script) ?? '') + letter);
  }
  if (lettersByScript.size < 2) return undefined;
  const [[main], ...others] = [...lettersByScript].sort((a, b) => b[1].length - a[1].length);
  const odd = others.map(([script, [letter]]) => {
    return `${script} ${letter} (${formatCodePoint(letter.codePointAt(0)!)})`;
  });
  return { label: `${word}: ${main} with ${odd.join(' and ')}` };
}

const [NO_SCRIPT, BETWEEN_WORDS] = [1, 2];
const MAX_WORD_LENGTH = 256;
const inWord = /[\p{L}\p{M}\d]/u;
const scriptNames: (string | undefined)[] = [];
/** By UTF-16 unit: one of the two above, or a greater number for each script. */
const kinds = new Uint8Array(0x10000);

function kindOf(character: string): number {
  const script = scriptOf(character);
  if (!inWord.test(character)) return BETWEEN_WORDS;
  if (!script || runsOn(script)) return NO_SCRIPT;
  if (!scriptNames.includes(script)) scriptNames.push(script);
  return BETWEEN_WORDS + 1 + scriptNames.indexOf(script);
}

/** A table finds the few words that change script, far faster than a pattern finds all words. */
function findMixes(text: string): Match[] {
  const matches: Match[] = [];
  for (let [at, start, script, isMixed] = [0, 0, 0, false]; at <= text.length; at++) {
    const kind =
      at < text.length ? (kinds[text.charCodeAt(at)] ||= kindOf(text[at])) : BETWEEN_WORDS;
    if (kind > BETWEEN_WORDS) isMixed ||= kind !== (script ||= kind);
    if (kind !== BETWEEN_WORDS && at - start < MAX_WORD_LENGTH) continue;
    const word = isMixed ? text.slice(start, at) : '';
    const mix = word && describeMix(word);
    if (mix) matches.push({ index: start, text: word, ...mix });
    start = at + 1;
    script = 0;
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
const compatibilityIdeograph = /(?!\p{UIdeo})[\uf900-\ufad9\u{2f800}-\u{2fa1d}]/gu;
/** NFC would put two Hebrew vowels on one letter in the wrong order, as in the name of Jerusalem. */
const twoHebrewVowels = /[\u05b0-\u05bb][^]*[\u05b0-\u05bb]/;
const MAX_GRAPHEME_LENGTH = 200;

function describeChange(found: string, repaired: string): Pick<Match, 'label' | 'repaired'> {
  return { label: `${listCodePoints(found)}, in NFC ${listCodePoints(repaired)}`, repaired };
}

function* findUnnormalised(text: string): Generator<Match> {
  const isEndless = (some: string): boolean => endlessWord.test(some) && endlessMarks.test(some);
  const isNormal = (some: string): boolean => !isEndless(some) && some.normalize('NFC') === some;
  if (isNormal(text)) return;
  for (const { 0: word, index } of text.matchAll(/[^ \n]+/g))
    if (!isNormal(word)) yield* unnormalisedIn(word, index);
}

function* unnormalisedIn(word: string, index: number): Generator<Match> {
  for (const grapheme of wtf8.from(word).graphemes()) {
    const found = grapheme.toString();
    const composed = found.length > MAX_GRAPHEME_LENGTH ? found : found.normalize('NFC');
    if (composed !== found && found.search(compatibilityIdeograph) < 0) {
      const { label, repaired } = describeChange(found, composed);
      yield {
        index,
        text: found,
        label,
        repaired: twoHebrewVowels.test(found) ? undefined : repaired,
      };
    }
    index += found.length;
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
    needs: /[\uf900-\ufad9\u{2f800}-\u{2fa1d}]/u,
    find: (text) =>
      matching(text, compatibilityIdeograph, (found) =>
        describeChange(found, found.normalize('NFC')),
      ),
    repair: 'Normalise',
    warning: 'The glyph will change, which in the name of a person or a place is a misspelling.',
  },
];
