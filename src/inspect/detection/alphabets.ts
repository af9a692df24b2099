/** The letters beyond ASCII that each language uses. Real text keeps to one of these. */
const latinAlphabets = [
  'àâçéèêëîïôùûœ', // French
  'äöüßé', // German
  'áéíñóúüºª', // Spanish
  'áàâãçéêíóôõúºª', // Portuguese
  'àçèéíïìòóùúü', // Italian, Catalan
  'éèëïöüáó', // Dutch
  'åäöé', // Swedish, Finnish
  'åæøéóòô', // Danish, Norwegian
  'áðéíóúýþæöø', // Icelandic, Faroese
  'äöõüšž', // Estonian
  'ąćęłńóśźż', // Polish
  'áčďéěíňóřšťúůýž', // Czech
  'áäčďéíĺľňóôŕšťúýž', // Slovak
  'áéíóöőúüű', // Hungarian
  'čćđšž', // Croatian, Slovene
  'ăâîșțşţ', // Romanian
  'çğıİöşüâî', // Turkish
  'ąčęėįšųūž', // Lithuanian
  'āčēģīķļņšūž', // Latvian
  'àáâèéêíóôùúăđơư\u0300\u0301\u0303\u0309\u0323', // Vietnamese, as Windows-1258 spells it
].map((letters) => new Set(letters + letters.toUpperCase()));

/** How many of these Latin letters lie outside the alphabet that suits them best. */
export function countForeignLetters(letters: readonly string[]): number {
  return Math.min(
    ...latinAlphabets.map((alphabet) => letters.filter((letter) => !alphabet.has(letter)).length),
  );
}

/** The letters that make up most of a text in each script. */
export const frequentLetters = new Set(
  'éèàçáíóúãñäöüåø' +
    'оеаинтсрвлкмдпуі' +
    'αοιετσνηυρπκμλςάέίό' +
    'יוהלמארבתנש' +
    'اليمونرتبةعد' +
    'านรอกเงมยลวดทสตะ่้ัิี',
);

/** Letters that only end a word. */
export const finalLetters = new Set('ςךםןףץة');

/** The characters that national standards put first, in the rows given, as the most used. */
const commonRows = { gbk: [0xb0, 0xd7], 'euc-jp': [0xb0, 0xcf], big5: [0xa4, 0xc5] };
const commonHangulRows = [0xb0, 0xc8];
let commonCharacters: Set<string> | undefined;

export function isCommonSyllable(character: string): boolean {
  commonCharacters ??= new Set(
    Object.entries({ ...commonRows, 'euc-kr': commonHangulRows }).flatMap(([label, rows]) => {
      const bytes = [];
      for (let row = rows[0]; row <= rows[1]; row++) {
        for (let cell = label === 'big5' ? 0x40 : 0xa1; cell < 0xff; cell++) {
          if (cell < 0x7f || cell > 0xa0) bytes.push(row, cell);
        }
      }
      return [...new TextDecoder(label).decode(Uint8Array.from(bytes))];
    }),
  );
  return commonCharacters.has(character);
}
