import iconv from 'iconv-lite';

// Garbles text with iconv-lite, whose tables are not ours.

const words = (list: string): string[] => list.split(' ');

/** A chain is the encodings that a text was written and read in, for each step in turn. */
export const utf8Chains = [
  ...words('cp1252 latin1 cp1250 cp1251 cp1253 cp1254 cp1255 cp1256 cp1257 cp1258 cp874'),
  ...[2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...words('cp437 cp850 cp852 cp866 macroman maccyrillic koi8-r koi8-u'),
  ...words('gbk big5 shift_jis euc-jp euc-kr'),
].map((readAs) => ['utf8', readAs]);

export const repeatedChains = [
  ...words('cp1252 latin1 cp1251 macroman cp437').map((name) => ['utf8', name, 'utf8', name]),
  words('utf8 cp1252 utf8 macroman'),
  words('utf8 latin1 utf8 latin1 utf8 latin1'),
  words('cp1251 latin1 utf8 cp1252'),
];

/** Each with the languages that were written in its first encoding. */
// prettier-ignore
export const legacyChains = [
  ['ru uk be bg sr mk', 'cp1251', 'latin1 cp1252 koi8-r cp866 macroman cp437'],
  ['ru bg', 'koi8-r', 'latin1 cp1251 cp866'],
  ['ru bg', 'cp866', 'cp1252 cp1251 cp437'],
  ['ru bg', 'iso-8859-5', 'latin1 cp1251'],
  ['el', 'cp1253', 'cp1252'], ['he', 'cp1255', 'cp1252'], ['ar fa ur', 'cp1256', 'cp1252'],
  ['th', 'cp874', 'cp1252'],
  ['zh', 'gbk', 'latin1 cp437 big5 shift_jis euc-kr'], ['zh', 'big5', 'latin1 gbk'],
  ['ja', 'shift_jis', 'latin1 cp1252 cp437 gbk'], ['ja', 'euc-jp', 'latin1 shift_jis'],
  ['ko', 'euc-kr', 'latin1 gbk'],
].flatMap(chainsOfRow);

const western = 'fr de es pt sv da gl af ast br fo oc wa';

/** One Latin alphabet read as another, where most words come out as they were. */
// prettier-ignore
export const latinChains = [
  ['pl cs sk hu hr sl ro', 'cp1250', 'cp1252'], ['pl cs sk hr sl', 'iso-8859-2', 'latin1 cp1250'],
  ['tr', 'cp1254', 'cp1252'], ['lt lv', 'cp1257', 'cp1252'],
  [western, 'cp1252', 'latin1 cp437 cp850 macroman cp1251'],
  [western, 'cp850', 'cp1252'], [western, 'macroman', 'cp1252'],
].flatMap(chainsOfRow);

function chainsOfRow([languages, writtenAs, readings]: string[]): {
  languages: string[];
  chain: string[];
}[] {
  return words(readings).map((readAs) => ({
    languages: words(languages),
    chain: [writtenAs, readAs],
  }));
}

/** The text after a chain, or undefined if that loses a byte or changes nothing. */
export function garble(text: string, chain: readonly string[]): string | undefined {
  let garbled = text;
  for (let step = 0; step < chain.length; step += 2) {
    const bytes = iconv.encode(garbled, chain[step]);
    if (iconv.decode(bytes, chain[step], { stripBOM: false }) !== garbled) return undefined;
    garbled = iconv.decode(bytes, chain[step + 1]);
    if (garbled.includes('\ufffd') || !iconv.encode(garbled, chain[step + 1]).equals(bytes))
      return undefined;
  }
  return garbled === text ? undefined : garbled;
}

/** Runs of two and three words in turn. Where words have no spaces, two characters count as one. */
export function phrasesOf(line: string): string[] {
  const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|\p{sc=Thai}{1,5}/u;
  const parts =
    line.match(new RegExp(`(?:${unspaced.source}|(?:(?!${unspaced.source})\\S)+)\\s*`, 'gu')) ?? [];
  const phrases = [];
  for (let at = 0, size = 2; at + size <= parts.length; at += size, size = 5 - size) {
    phrases.push(
      parts
        .slice(at, at + size)
        .join('')
        .trim(),
    );
  }
  return phrases;
}

/** The company in which good words most often look garbled. */
// prettier-ignore
export const settings = [
  '“_”', '„_“', '«_»', '»_«', '‘_’', '«\xa0_\xa0»', '_…', '…_', '_—and', '—_', '_–', '_\xa0!', '_?',
  '_®', '_™', '_²', '5\xa0_', '_°', '_†', 'l’_', '_’s', '│_│', '┌─_─┐', '╔═_═╗', '├──_', '• _ ·', '¿_?',
];
