/** One wrong turn in a text's past: its bytes were written in one encoding and read in another. */
export interface Misreading {
  readonly writtenAs: string;
  readonly readAs: string;
  /** How rare it is: the bits by which undoing it must make the text more like real text. */
  readonly rarity: number;
  /** Whether it was written as UTF-8, which is seldom well-formed by chance. */
  readonly isOfUtf8: boolean;
  /** The languages that it can be mended into. Undefined where any will do. */
  readonly languages: readonly string[] | undefined;
}

const list = (names: string): string[] => names.split(', ');
const windows = (pages: string): string[] => pages.split(' ').map((page) => `Windows-${page}`);
const iso = (parts: string): string[] => parts.split(' ').map((part) => `ISO-8859-${part}`);

const western = windows('1252');
const westernOrLatin1 = [...western, 'Latin-1'];
const dosAndMac = list('CP437, CP850, Mac Roman');
const commonCyrillic = list('Windows-1251, KOI8-R, CP866');
const cyrillic = [...commonCyrillic, ...list('ISO-8859-5, Mac Cyrillic, KOI8-U')];
const commonCentral = list('Windows-1250, ISO-8859-2');
const central = [...commonCentral, 'CP852'];
const eastAsian = list('GBK, Shift_JIS, Big5, EUC-KR, EUC-JP');
const otherScripts = [...windows('1253 1255 1256 874'), ...iso('7 6')];

/** Written as, read as, and rarity. Where rows overlap, the first counts. */
const table: readonly (readonly [string[], string[], number])[] = [
  [['UTF-8'], westernOrLatin1, 6],
  [['UTF-8'], [...windows('1250 1251'), ...iso('2'), ...dosAndMac], 10],
  [['UTF-8'], [...windows('1254 1257'), 'CP866', 'KOI8-R', 'GBK'], 12],
  [
    ['UTF-8'],
    [...cyrillic, ...central, ...otherScripts, ...eastAsian, ...windows('1258'), ...iso('15')],
    14,
  ],
  [['UTF-8'], iso('9 13 4 3 8 11'), 16],
  [['UTF-8'], iso('10 14 16'), 18],
  [western, ['Latin-1'], 6],
  [windows('1251'), westernOrLatin1, 8],
  [[...windows('1250 1254 1257'), ...iso('2')], westernOrLatin1, 8],
  [[...commonCyrillic, ...iso('5'), ...otherScripts, ...eastAsian], westernOrLatin1, 10],
  [[...dosAndMac], westernOrLatin1, 10],
  [[...cyrillic, ...windows('1258'), 'CP852'], westernOrLatin1, 13],
  [commonCyrillic, commonCyrillic, 10],
  [cyrillic, cyrillic, 14],
  [western, [...dosAndMac, ...windows('1250 1251')], 9],
  [['CP852'], iso('2'), 15],
  [commonCentral, commonCentral, 8],
  [central, central, 11],
  [eastAsian, ['CP437'], 12],
  [commonCyrillic, list('CP437, Mac Roman'), 14],
  [windows('1250 1253'), [...dosAndMac, ...windows('1251')], 15],
  [commonCyrillic, ['CP850', ...windows('1250')], 16],
  [eastAsian, [...dosAndMac, ...windows('1251')], 17],
  [eastAsian, eastAsian, 12],
];

/** The languages with statistics that each legacy encoding was made for. */
const languagesByEncodings: readonly (readonly [string[], string])[] = [
  [[...western, ...dosAndMac], 'en fr de es pt gl it ca nl sv da no fi is et ga sq'],
  [central, 'pl cs sk sl hu hr ro de'],
  [windows('1254'), 'tr'],
  [windows('1257'), 'lt lv et'],
  [windows('1258'), 'vi'],
  [cyrillic, 'ru uk be bg sr mk'],
  [[...windows('1253'), ...iso('7')], 'el'],
  [windows('1255'), 'he'],
  [[...windows('1256'), ...iso('6')], 'ar fa ur'],
  [windows('874'), 'th'],
  [['GBK'], 'zh zh-Hant'],
  [['Big5'], 'zh-Hant zh'],
  [list('Shift_JIS, EUC-JP'), 'ja'],
  [['EUC-KR'], 'ko'],
];

function misreadingOf(writtenAs: string, readAs: string, rarity: number): Misreading {
  // Quotes and dashes that became controls are in no language.
  const isOfSigns = writtenAs === western[0] && readAs === 'Latin-1';
  const row = isOfSigns
    ? undefined
    : languagesByEncodings.find(([names]) => names.includes(writtenAs));
  return {
    writtenAs,
    readAs,
    rarity,
    isOfUtf8: writtenAs === 'UTF-8',
    languages: row?.[1].split(' '),
  };
}

/** All that are looked for, the commonest first. */
export const misreadings: readonly Misreading[] = table
  .flatMap(([written, read, rarity]) =>
    written.flatMap((writtenAs) => read.map((readAs) => misreadingOf(writtenAs, readAs, rarity))),
  )
  .filter(
    ({ writtenAs, readAs }, index, all) =>
      !(writtenAs.startsWith('KOI8') && readAs.startsWith('KOI8')) &&
      writtenAs !== readAs &&
      index === all.findIndex((other) => other.writtenAs === writtenAs && other.readAs === readAs),
  );

/** It leaves controls where curly quotes and dashes were. */
export const windowsAsLatin1 = misreadings.find((some) => !some.isOfUtf8 && !some.languages)!;
