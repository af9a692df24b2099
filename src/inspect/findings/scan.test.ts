import { expect, test } from 'vitest';
import { latin1, utf16le, utf8, windows1252 } from '../../text/index.ts';
import { encodingNamed } from '../encodings/catalogue.ts';
import { bytesOf, hexOf } from '../testing/bytes.ts';
import { findingsIn } from '../inspect.ts';

const placesIn = (text) =>
  findingsIn(text).flatMap(({ id, places }) =>
    places.map(({ start, end }) => `${id} ${start}-${end}`),
  );

function repaired(text, id) {
  const view = typeof text === 'string' ? utf8.from(text) : text;
  return findingsIn(view)
    .find((finding) => finding.id === id)
    .fix.apply();
}

test.each([
  ['\u200bab\u200b', ['invisible 0-3', 'invisible 5-8']],
  ['é\u202eb', ['bidi 2-5']],
  ['p\u0430ypal ok', ['scripts 0-7']],
  ['a\r\nb\r\nc\nd', ['line-ends 7-8']],
  ['a\u2028b', ['line-ends 1-4']],
  ['a\x85b', ['line-ends 1-3']],
  ['\u2029\u2029\n', ['line-ends 0-3', 'line-ends 3-6']],
  ['\u03bcser', ['scripts 0-5']],
  ['🔥e\u0301', ['nfc 4-7']],
  ['cafÃ©', ['mojibake 3-7']],
  ['\ufeffId\ufeff', ['invisible 5-8', 'bom 0-3']],
  ['a\0\u00a0', ['controls 1-2', 'spaces 2-4']],
  ['a\u{e0068}\u{e0069}', ['tags 1-9']],
  ['a\ud800', ['surrogates 1-4']],
  ['a\u200db\ufe0f', ['invisible 1-4', 'invisible 5-8']],
])('%j has %j', (text, expected) => {
  expect(placesIn(text)).toEqual(expected);
});

test.each([
  'Café “menu” – 5 €\r\nnaïve\r\n',
  '👩🏽‍💻 ❤️ 1️⃣ 🏳️‍🌈 \u{1f3f4}\u{e0067}\u{e0062}\u{e0065}\u{e006e}\u{e0067}\u{e007f}',
  'می\u200cخواهم',
  'Tシャツを買う iPhone을',
  '„Fuß“ «CAFÉ» NÃO Âge',
  '10\u03bcm 5k\u03a9 3 \u03bcmol 4k7\u03a9 20\u03bcm2',
  'IRMÃ E MAÇÃ ',
  'Ні, ВІН Рівне. Всё',
])('%s is ordinary', (text) => {
  expect(placesIn(text)).toEqual([]);
});

test('bad bytes are told from a saved U+FFFD', () => {
  const text = utf8.lossy(bytesOf('E2 82 20 EF BF BD'));
  expect(placesIn(text)).toEqual(['bad-bytes 0-2', 'replacement 3-6']);
});

test('places are in the bytes of the encoding, far into the text, and all are counted', () => {
  const text = utf16le.from(`${'🔥 word '.repeat(9000)}${'\u200b'.repeat(150)}`);
  const [{ count, places }] = findingsIn(text);
  expect([count, places.length, places[0].start]).toEqual([150, 100, 144_000]);
});

test.each([
  ['It’s déjà vu 🔥 Łódź', windows1252],
  ['“Größe” 日本語', latin1],
  ['Привет, я тут', windows1252],
  ['Привет', encodingNamed('Windows-1251')],
  ['café – it’s', encodingNamed('Macintosh')],
])('%s is repaired after being read as %s', (text, misread) => {
  const garble = (some) => `${misread.lossy(utf8.from(some).bytes)}`;
  expect(`${repaired(garble(text), 'mojibake')}`).toBe(text);
});

test('text that was garbled twice is repaired at once', () => {
  expect(`${repaired('dÃƒÂ©jÃƒÂ\u00a0 é', 'mojibake')}`).toBe('déjà é');
});

test('mojibake whose no-break space became a plain one is repaired with the rest', () => {
  expect(`${repaired('voilÃ  la fÃªte', 'mojibake')}`).toBe('voilà la fête');
  expect(`${repaired('dÃƒÂ©jÃƒÂ  vu', 'mojibake')}`).toBe('déjà vu');
});

test('a repair touches nothing else', () => {
  const text = utf8.lossy(bytesOf('EFBBBF FF 0D E2808B 00'));
  expect(hexOf(repaired(text, 'invisible').bytes)).toBe('efbbbfff0d00');
  expect(`${repaired('a\r\nb\r\nc\rd', 'line-ends')}`).toBe('a\r\nb\r\nc\r\nd');
  expect(`${repaired('\u1110\u1166', 'nfc')}`).toBe('\ud14c');
  expect(`${repaired('a \x1b$BF|K\\\x1b(B', 'iso-2022-jp')}`).toBe('a 日本');
});

test('a long run of marks is not normalised, which would take quadratic time', () => {
  expect(placesIn(`a${'\u0301\u0316'.repeat(50_000)}`)).toEqual([]);
});
