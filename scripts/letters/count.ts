import {
  EDGE,
  SCRIPT_TOTAL,
  HAN,
  HANGUL,
  OTHER,
  packCounts,
  symbolOf,
  type Counts,
  type PackedLanguage,
} from '../../src/inspect/model/format.ts';
import { scriptOf } from '../../src/inspect/script-of.ts';
import { compilerMessages, declarations, everydayWords } from './prose.ts';

/** The languages that older encodings were made for, each with the code of its declaration. */
// prettier-ignore
const modelled: Record<string, string> = {
  en: 'eng', fr: 'fra', de: 'deu_1996', es: 'spa', pt: 'por_BR', it: 'ita', ca: 'cat', nl: 'nld',
  sv: 'swe', da: 'dan', no: 'nob', fi: 'fin', is: 'isl', et: 'est', ga: 'gle', gd: 'gla', sq: 'als',
  pl: 'pol', cs: 'ces', sk: 'slk', hu: 'hun', hr: 'hrv', ro: 'ron_2006', tr: 'tur', lt: 'lit',
  lv: 'lav', eo: 'epo', fy: 'fri', cy: 'cym', lb: 'ltz', fur: 'fur', ku: 'kmr', mt: 'mlt',
  az: 'azj_latn', tk: 'tuk_latn', vi: 'vie', kk: 'kaz', ru: 'rus', uk: 'ukr', be: 'bel', bg: 'bul', sr: 'srp_cyrl',
  el: 'ell_monotonic', he: 'heb', ar: 'arb', fa: 'pes_1', th: 'tha', zh: 'cmn_hans',
  'zh-Hant': 'cmn_hant', ja: 'jpn', ko: 'kor',
};

/** Each source is scaled to so many symbols. What then counts less than one is dropped. */
const symbolsPerSource = 20_000;
/** A letter seen less often in a text is more likely a slip than part of the alphabet. */
const MIN_SIGHTINGS = 3;

/** What counts less than this is not listed, which keeps the statistics small. */
const minCount = { triple: 6, syllablePair: 1.72 };

const symbols = new Map<string, string>();

function cachedSymbol(character: string): string {
  if (!symbols.has(character)) symbols.set(character, symbolOf(character));
  return symbols.get(character)!;
}

function add(counts: Counts, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** A word counts for less each time that it comes again, or one text's subject would rule. */
function countTriples(sources: readonly string[]): Record<string, string> {
  const words: Counts = new Map();
  for (const word of Array.from(sources.join(EDGE), cachedSymbol).join('').split(EDGE))
    add(words, word, 1);
  const triples = new Map<string, Counts>();
  for (const [word, count] of words) {
    const spelling = [EDGE, ...word, EDGE];
    for (let at = 2; at < spelling.length; at++) {
      const pair = spelling[at - 2] + spelling[at - 1];
      if (!triples.has(pair)) triples.set(pair, new Map());
      add(triples.get(pair)!, spelling[at], Math.sqrt(count));
    }
  }
  return packSequels(triples, minCount.triple);
}

/** Two ideographs or Hangul syllables are often a word. */
function countSyllablePairs(sources: readonly string[]): Record<string, string> {
  const counts: Counts = new Map();
  for (const [, first, second] of sources
    .join(EDGE)
    .matchAll(/([\p{Ideo}가-힣])(?=([\p{Ideo}가-힣]))/gu))
    add(counts, first + second, 1);
  const pairs = new Map<string, Counts>();
  for (const [[first, second], count] of counts) {
    if (!pairs.has(first)) pairs.set(first, new Map());
    add(pairs.get(first)!, second, Math.sqrt(count));
  }
  return packSequels(pairs, minCount.syllablePair);
}

/** Each listed count gives one up, as the chance of something that was never seen. */
function packSequels(sequels: Map<string, Counts>, least: number): Record<string, string> {
  const packed = [...sequels].flatMap(([context, counts]) => {
    const listed: Counts = new Map();
    for (const [symbol, count] of counts) {
      const kept = count < least ? 0 : count - 1;
      add(listed, symbol, kept);
      add(listed, OTHER, count - kept);
    }
    const isTelling = [...counts.values()].some((count) => count >= least);
    return isTelling ? [[context, packCounts(listed)]] : [];
  });
  return Object.fromEntries(packed);
}

function countLanguage(sources: readonly string[]): PackedLanguage {
  const pairs = new Map<string, Counts>();
  const syllables: Counts = new Map();
  for (const text of sources) {
    const weight = symbolsPerSource / text.length;
    let previous = EDGE;
    for (const character of text) {
      const symbol = cachedSymbol(character);
      if (symbol === HAN || symbol === HANGUL) add(syllables, character, weight);
      if (!pairs.has(previous)) pairs.set(previous, new Map());
      if (symbol !== EDGE || previous !== EDGE) add(pairs.get(previous)!, symbol, weight);
      previous = symbol;
    }
  }
  const packed = [...pairs].map(([symbol, counts]) => [symbol, packCounts(counts)]);
  return {
    pairs: Object.fromEntries(packed.filter(([, counts]) => counts)),
    sequels: { ...countTriples(sources), ...countSyllablePairs(sources) },
    syllables: packCounts(syllables),
  };
}

/** Windows-1258 writes most of Vietnamese's tones as separate marks. */
const withSeparateTones = (text: string): string =>
  text.replace(/[ãõìòýĩũ\u1ea0-\u1ef9]/giu, (letter) => {
    const [tone] = letter.normalize('NFD').match(/[\u0300\u0301\u0303\u0309\u0323]/)!;
    return letter.normalize('NFD').replace(tone, '').normalize('NFC') + tone;
  });

/** Romanian was written with cedillas, as the older encodings have no letters with a comma. */
const withCedillas = (text: string): string => text.replace(/ș/gi, 'ş').replace(/ț/gi, 'ţ');

export function countLanguages(): Record<string, PackedLanguage> {
  const sourcesOf = (tag: string): string[] =>
    [
      declarations.find(({ code }) => code === modelled[tag])!.lines(),
      everydayWords(tag),
      compilerMessages(tag),
    ]
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join(' ').normalize('NFC'));
  return {
    ...Object.fromEntries(Object.keys(modelled).map((tag) => [tag, countLanguage(sourcesOf(tag))])),
    'vi-1258': countLanguage(sourcesOf('vi').map(withSeparateTones)),
    'ro-cedilla': countLanguage(sourcesOf('ro').map(withCedillas)),
  };
}

/** Each letter's mean share of its script, over all the languages that are written in that script. */
export function countAlphabets(): string {
  const shares: Counts = new Map();
  const languagesByScript: Counts = new Map();
  const scriptKey = (letter: string): string => scriptOf(letter) ?? '';
  for (const { lines } of declarations.filter(({ isHeldOut }) => !isHeldOut)) {
    const counts: Counts = new Map();
    for (const character of lines().join(' ')) add(counts, cachedSymbol(character), 1);
    counts.delete(EDGE);
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    for (const [letter, count] of counts) {
      if (count < MIN_SIGHTINGS) continue;
      add(shares, letter, count / total);
      add(languagesByScript, scriptKey(letter), count / total);
    }
  }
  const scaled = [...shares].map(([letter, share]) => {
    const languages = Math.max(1, languagesByScript.get(scriptKey(letter))!);
    return [letter, Math.max(1, (SCRIPT_TOTAL * share) / languages)] as const;
  });
  return packCounts(new Map(scaled));
}
