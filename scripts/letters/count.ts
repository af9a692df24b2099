import {
  EAST_ASIAN,
  EDGE,
  symbolOf,
  writingOf,
  type PackedLanguage,
} from '../../src/inspect/model/format.ts';
import { declarations, everydayWords, programTexts } from './prose.ts';
import { add, packRuns, sum, weighRuns, type Counts } from './weigh.ts';

/** The languages that older encodings were made for, each with the code of its declaration. */
// prettier-ignore
const modelled: Record<string, string> = {
  en: 'eng', fr: 'fra', de: 'deu_1996', es: 'spa', pt: 'por_BR', it: 'ita', ca: 'cat', nl: 'nld',
  sv: 'swe', da: 'dan', no: 'nob', fi: 'fin', is: 'isl', et: 'est', ga: 'gle', gd: 'gla', sq: 'als',
  pl: 'pol', cs: 'ces', sk: 'slk', hu: 'hun', hr: 'hrv', ro: 'ron_2006', tr: 'tur', lt: 'lit',
  lv: 'lav', eo: 'epo', fy: 'fri', cy: 'cym', lb: 'ltz', fur: 'fur', ku: 'kmr', mt: 'mlt',
  az: 'azj_latn', tk: 'tuk_latn', vi: 'vie', kk: 'kaz', ru: 'rus', uk: 'ukr', be: 'bel', bg: 'bul', sr: 'srp_cyrl',
  el: 'ell_monotonic', he: 'heb', ar: 'arb', fa: 'pes_1', th: 'tha', zh: 'cmn_hans',
  'zh-Hant': 'cmn_hant', ja: 'jpn', ko: 'kor', sl: 'slv', gl: 'glg', mk: 'mkd', ur: 'urd',
};

/** A misreading changes only a letter here and there in these, so it takes more detail to see one. */
const detailed = 'fr de es pt gl it ca sv da no fi et pl cs sk sl hu hr ro tr lt lv'.split(' ');

/** The bits for each symbol that a run must save to be listed. They set the size of the statistics. */
const leastSaving: Record<string, number> = {
  detailed: 2e-5,
  pooled: 5e-5,
  Latin: 1e-4,
  [EAST_ASIAN]: 1e-4,
  other: 2.5e-4,
};
const POOLED_RUN_LENGTH = 3;
/** A letter seen less often in a text is more likely a slip than part of the alphabet. */
const MIN_SIGHTINGS = 3;
/** A word counts for less each time that it comes again, or one text's subject would rule. */
const REPEAT_POWER = 0.8;
const RAREST_LEVEL = 11;

const letters = new Map<string, { symbol: string; writing?: string }>();

function describe(character: string): { symbol: string; writing?: string } {
  if (!letters.has(character)) {
    // The format has room for one UTF-16 unit.
    const symbol = character.length > 1 ? EDGE : symbolOf(character);
    letters.set(character, { symbol, writing: writingOf(symbol) });
  }
  return letters.get(character)!;
}

function wordsIn(lines: readonly string[]): Counts {
  const words: Counts = new Map();
  for (const word of lines
    .join(EDGE)
    .normalize('NFC')
    .match(/[\p{L}\p{M}]+/gu) ?? [])
    add(words, word, 1);
  return words;
}

function lettersIn(...sources: Counts[]): Counts {
  const counts: Counts = new Map();
  for (const [word, count] of sources.flatMap((words) => [...words]))
    for (const character of word) add(counts, describe(character).symbol, count);
  counts.delete(EDGE);
  return counts;
}

/** What is in one script in some sources, as words of symbols. */
function mergeWords(sources: readonly Counts[], writing: string): Counts {
  const merged: Counts = new Map();
  for (const words of sources) {
    for (const [word, count] of words) {
      let symbols = '';
      for (const character of word) {
        const letter = describe(character);
        symbols += (letter.writing ?? writing) === writing ? letter.symbol : EDGE;
      }
      for (const part of symbols.split(EDGE)) if (part) add(merged, part, count ** REPEAT_POWER);
    }
  }
  return merged;
}

/** Windows-1258 writes most of Vietnamese's tones as separate marks. */
const withSeparateTones = (text: string): string =>
  text.replace(/[ãõìòýĩũ\u1ea0-\u1ef9]/giu, (letter) => {
    const [tone] = letter.normalize('NFD').match(/[\u0300\u0301\u0303\u0309\u0323]/)!;
    return letter.normalize('NFD').replace(tone, '').normalize('NFC') + tone;
  });

/** Romanian was written with cedillas, as the older encodings have no letters with a comma. */
const withCedillas = (text: string): string => text.replace(/ș/gi, 'ş').replace(/ț/gi, 'ţ');

const olderSpellings: Partial<Record<string, (text: string) => string>> = {
  vi: withSeparateTones,
  ro: withCedillas,
};

function countLanguage(tag: string): PackedLanguage {
  const declaration = wordsIn(declarations.find(({ code }) => code === modelled[tag])!.lines());
  const everyday = wordsIn(everydayWords(tag));
  const [[commonest]] = [...lettersIn(declaration)].sort(([, a], [, b]) => b - a);
  const writing = writingOf(commonest)!;

  const respell = olderSpellings[tag];
  const sources = [declaration, everyday, ...programTexts(tag).map(wordsIn)];
  const words = mergeWords(sources, writing);
  for (const [word, count] of respell ? [...words] : []) add(words, respell!(word), count);
  const least = detailed.includes(tag)
    ? leastSaving.detailed
    : (leastSaving[writing] ?? leastSaving.other);
  return packRuns(writing, weighRuns(words, least));
}

/** Letters by their mean share of their script, over its languages. Those at index 3 have an eighth. */
function countAlphabets(texts: readonly Counts[]): string[] {
  const shares: Counts = new Map();
  const languagesByScript: Counts = new Map();
  for (const counts of texts.map((words) => lettersIn(words))) {
    const total = sum(counts.values());
    for (const [letter, count] of counts) {
      const { writing = '' } = describe(letter);
      if (count < MIN_SIGHTINGS || writing === EAST_ASIAN) continue;
      add(shares, letter, count / total);
      add(languagesByScript, writing, count / total);
    }
  }
  const alphabets = new Array<string>(RAREST_LEVEL + 1).fill('');
  for (const letter of [...shares.keys()].sort()) {
    const languages = Math.max(1, languagesByScript.get(describe(letter).writing ?? '')!);
    const level = Math.round(Math.log2(languages / shares.get(letter)!));
    alphabets[Math.min(level, RAREST_LEVEL)] += letter;
  }
  return alphabets;
}

export function countLetters(): { languages: Record<string, PackedLanguage>; alphabets: string[] } {
  const texts = declarations
    .filter(({ isHeldOut }) => !isHeldOut)
    .map(({ lines }) => wordsIn(lines()));
  const own = Object.keys(modelled).map((tag) => [tag, countLanguage(tag)]);
  // What all the languages of a script have in common stands in for one that has no statistics.
  const pooled = ['Latin', 'Cyrillic'].map((writing) => {
    const weights = weighRuns(mergeWords(texts, writing), leastSaving.pooled, POOLED_RUN_LENGTH);
    return [`und-${writing}`, packRuns(writing, weights)];
  });
  return { languages: Object.fromEntries([...own, ...pooled]), alphabets: countAlphabets(texts) };
}
