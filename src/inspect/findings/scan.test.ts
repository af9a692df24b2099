import { expect, test } from 'vitest';
import { latin1, utf16le, utf8, windows1252, wtf8 } from '../../text/index.ts';
import { encodingNamed } from '../encodings/writable.ts';
import { bytesOf, hexOf } from '../testing/bytes.ts';
import { findingsIn } from '../inspect.ts';
import { needsDeepChecks } from './scan.ts';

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
  ['Stra?e in K?ln', ['question-marks 0-6', 'question-marks 10-14']],
  ['ÿþHi', ['utf-16-read-as-bytes 0-4']],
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

test('the few lines that make a file other than ASCII are shown, and a file of such lines is fine', () => {
  const plain = 'plain text\n'.repeat(5000);
  expect(findingsIn(windows1252.from(`${plain}un café crème\n${plain}`))).toMatchObject([
    { id: 'beyond-ascii', count: 1, places: [{ line: 5001, column: 7, label: 'é crè' }] },
  ]);
  expect(findingsIn(windows1252.from('plain\nun café\n'.repeat(500)))).toEqual([]);
  expect(findingsIn(`${plain}un café`)).toEqual([]);
});

test('progress is told in order, up to nearly all', () => {
  const shares = [];
  findingsIn('word\n'.repeat(40_000), (share) => shares.push(share));
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], shares.at(-1) > 0.9]).toEqual([0, true]);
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

test('places have lines and columns, whatever ends the lines and however far in', () => {
  const text = utf16le.from(`\ufeffa\r\nb\rc\n${'word\n'.repeat(9000)}🔥é\u200b`);
  const { places } = findingsIn(text).find(({ id }) => id === 'invisible');
  expect(places).toMatchObject([{ line: 9004, column: 3 }]);
});

test('each place shows what the fix will do to it', () => {
  const [{ places }] = findingsIn('one\npay\u200bpal now\ntwo');
  expect(places[0].preview).toEqual({ before: 'pay\u200bpal now', after: 'paypal now' });
});

test.each([
  ['a non-joiner after Latin, before Persian', 'PDF\u200cها'],
  ['a Mongolian vowel separator and suffix space', 'ᠬᠠᠷ\u180eᠠ ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ'],
  ['spaces of no width in Thai and Khmer', 'ภาษา\u200bไทย ភាសា\u200bខ្មែរ'],
  ['joiners in Sinhala and Malayalam', 'ශ්\u200dරී അവന്\u200d'],
  ['a mark of direction in Hebrew', 'שלום C++\u200e'],
  ['French spacing', 'café…\xa0» Quoi\u202f?'],
  ['an ideographic space in Japanese', '山田\u3000太郎'],
  ['the indent of a Chinese paragraph', '\u3000\u3000“你好”\n\u3000\u30001949年'],
  ['a question mark in an address or in code', 'Why?see /a?b and find?q=x, x?y:z, a?.b'],
  ['a variant of an ideograph', '葛\u{e0100}'],
  ['a blank in braille', '⠁\u2800⠃'],
  ['curly quotes in prose', 'She did say “hi” – twice.\nsay “hi” to the others'],
  [
    'curly quotes inside straight ones, or in a comment',
    '#!/bin/sh\necho "“hi”" # it’s – fine\ncat <<END\n“hi”\nEND\n',
  ],
  ['CR LF outside a script', '# Title\r\ntext\r\n'],
])('%s is no finding', (_, text) => {
  expect(placesIn(text).filter((place) => !place.startsWith('scripts'))).toEqual([]);
});

test.each([
  ['invisible', 'a\u200bb ภาษา\u200bไทย', 'ab ภาษา\u200bไทย'],
  ['invisible', 'dÃ\xada de verÃ£o\u200b', 'dÃ\xada de verÃ£o'],
  ['spaces', 'voilÃ\xa0 la fÃªte a\xa0b', 'voilÃ\xa0 la fÃªte a b'],
  ['controls', '\x1b[31mred\x1b[0m\fit\x92s a\x1fb', 'red\fit\x92s a\x1fb'],
  ['controls', '\x1b]0;title\x07\x1b[1m\x1b[Kok\x1b[?25h\x1b]8;;\x1b\\', 'ok'],
  ['bidi', 'שלום \u2066C++\u2069\na\u200eb', 'שלום \u2066C++\u2069\nab'],
  ['nfc', 'e\u0301 \ufa10 ל\u05b7\u05b4', 'é \ufa10 ל\u05b7\u05b4'],
  ['shell', 'tool –-force', 'tool --force'],
  ['shell', 'say “hi”', 'say "hi"'],
  ['shell', '$ ls –l\xa0x –name', '$ ls -l x –name'],
  ['script-crlf', '#!/bin/sh\r\nls\r\n', '#!/bin/sh\nls\n'],
  ['script-bom', '\ufeff#!/bin/sh\n', '#!/bin/sh\n'],
])('the fix for %s turns %j into %j', (id, text, fixed) => {
  expect(`${repaired(text, id)}`).toBe(fixed);
});

test('normalising an ideograph comes with a warning', () => {
  const [{ fix }] = findingsIn('\ufa10本');
  expect([fix.label, fix.warning, `${fix.apply()}`]).toEqual([
    'Normalise',
    expect.stringMatching(/glyph.*name/),
    '塚本',
  ]);
});

test.each([
  ['61 EDA0BDEDB880 FF', 'cesu-8', 'ED A0 BD ED B8 80 is U+1F600', '61f09f9880ff'],
  [
    'C3A9 20 636166E9 20 93 61 94 20 E282',
    'stray-bytes',
    'E9',
    'c3a920636166c3a920e2809c61e2809d20e282',
  ],
])('in %s, %s is explained and mended, and other bad bytes stay', (hex, id, label, fixed) => {
  const { places, fix } = findingsIn(utf8.lossy(bytesOf(hex))).find((finding) => finding.id === id);
  expect([places[0].label, hexOf(fix.apply().bytes)]).toEqual([label, fixed]);
});

test.each(['63 61 66 C3', 'D0BF D1 20', '61 FF 62', 'E697A5 E6 E69CAC'])(
  '%s is not Windows-1252',
  (hex) => {
    expect(findingsIn(utf8.lossy(bytesOf(hex))).map(({ id }) => id)).toEqual(['bad-bytes']);
  },
);

const sentence = 'this file has only plain words!\n';
test.each([
  ['ASCII as UTF-16LE', Buffer.from(sentence)],
  ['ASCII as UTF-16BE', Buffer.from(sentence).swap16()],
  ['UTF-16 in the wrong order', Buffer.from(sentence, 'utf16le').swap16()],
])('%s is read again', (_, bytes) => {
  const { fix } = findingsIn(bytes.toString('utf16le')).find(({ id }) => id === 'read-as-utf-16');
  expect(`${fix.apply()}`).toBe(sentence);
});

test('Chinese whose bytes are all letters is not taken for them', () => {
  expect(findingsIn('慢步桥案摘晨汤')).toEqual([]);
});

test('a repair that its encoding cannot hold says so, and gives UTF-8', () => {
  const [{ fix }] = findingsIn(windows1252.from('é: ÐŸÑ€Ð¸Ð²ÐµÑ‚'));
  expect(fix.warning).toContain('will become UTF-8');
  expect([fix.apply().encoding, `${fix.apply()}`]).toEqual([utf8, 'é: Привет']);
});

test.each([
  ['锟斤拷', 'mojibake', /read as GBK.*2 characters are beyond repair/],
  ['mĂĄ', 'mojibake-choice-1', /toss-up/],
  ['?????? ???', 'question-marks', /they are gone/],
])('%s is not called fine', (text, id, advice) => {
  expect(findingsIn(text)[0]).toMatchObject({ id, advice: expect.stringMatching(advice) });
});

test.each([
  'tool –-force',
  'say “hi”',
  'ls\xa0-l',
  '#!/bin/sh\r\n',
  'Â£',
  'zurьck',
  '??? ???',
  '\x1b$BF|\x1b(B',
  'it\x92s',
])('a page knows that %j needs the deep checks', (text) =>
  expect(needsDeepChecks(utf8.from(text))).toBe(true),
);

test.each([utf8, wtf8])('in %s, converting CESU-8 keeps what follows it', (encoding) => {
  const text = encoding.lossy(bytesOf('EDA0BDEDB880 EDA0BDEDB880 616263646566'));
  expect(`${repaired(text, 'cesu-8')}`).toBe('😀😀abcdef');
});
