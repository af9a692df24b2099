import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outsideData } from '../../../scripts/testing/outside-data.ts';
import { concatBytes } from '../../text/helpers.ts';
import { utf8 } from '../../text/index.ts';
import { bytesOf } from '../testing/bytes.ts';
import { detectEncoding, readingOf } from './guess.ts';
import { encodingNames, nameForLabel } from '../encodings/catalogue.ts';
import { encodingNamed } from '../encodings/writable.ts';

const folder = outsideData('STDLAB_TEXT_FILES_DIR', 'the saved text files');
const menu = 'Café “menu” – 5 €\nnaïve façade, déjà vu\n';

describe.skipIf(!folder)('saved files', () => {
  test.each([
    ['empty', 'UTF-8', ''],
    ['mixed-line-ends', 'UTF-8', 'one\r\ntwo\nthree\rfour\u2028five'],
    ['shift-jis', 'Shift_JIS', 'これは日本語の文章です。文字コードを調べています。\n'],
    ['utf16be-bom', 'UTF-16BE', `\ufeff${menu}`],
    ['utf16le-bom', 'UTF-16LE', `\ufeff${menu}`],
    ['utf16le', 'UTF-16LE', menu],
    ['utf32le-bom', 'UTF-32LE', `\ufeff${menu}`],
    ['utf8-bom', 'UTF-8', `\ufeff${menu}`],
    ['utf8-crlf', 'UTF-8', menu.replaceAll('\n', '\r\n')],
    ['utf8-one-bad-byte', 'UTF-8', `${menu}cut off here: \ufffd\n${menu}`],
    ['utf8', 'UTF-8', menu],
    ['windows-1252', 'Windows-1252', menu],
  ])('%s is %s', (name, expected, text) => {
    const bytes = readFileSync(join(folder, `${name}.txt`));
    const { encoding } = readingOf(bytes, 'file');
    expect([encoding, `${encodingNamed(encoding).lossy(bytes)}`]).toEqual([expected, text]);
  });
});

const wide = ['UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'];
const russian = 'Вчера вечером шёл сильный дождь';
const japanese = '昨日の夜は雨がたくさん降りました。';

test.each([
  ...[
    'Hi',
    russian,
    japanese,
    '昨天晚上下了很大的雨',
    '어젯밤에비가많이왔다',
    'कलरातबारिशहुई',
    'Καλημέρα',
    '🔥🔥 ok',
  ].flatMap((text) => wide.map((encoding) => [text, encoding])),
  ...['café', 'it’s', '£5', '5 €', 'Größe', 'año', '“ok”', 'São João'].map((text) => [
    text,
    'Windows-1252',
  ]),
  ...['Windows-1251', 'KOI8-R', 'IBM866', 'ISO-8859-5'].map((encoding) => [russian, encoding]),
  [japanese, 'Shift_JIS'],
  [japanese, 'EUC-JP'],
  ['昨天晚上下了很大的雨，我们没有出门。', 'GB18030'],
  ['昨天晚上下了很大的雨，我們沒有出門。', 'Big5'],
  ['어젯밤에 비가 많이 왔습니다.', 'EUC-KR'],
  ['Wczoraj wieczorem padał śnieg, więc zostałem w domu.', 'Windows-1250'],
  ['Dün akşam çok yağmur yağdı, dışarı çıkmadık.', 'Windows-1254'],
  ['Χθες το βράδυ έβρεξε πολύ', 'Windows-1253'],
  ['أمطرت السماء كثيرا ليلة أمس', 'Windows-1256'],
  ['אתמול בערב ירד הרבה גשם', 'Windows-1255'],
  ['เมื่อคืนฝนตกหนักมาก', 'Windows-874'],
])('%s is recognised in %s', (text, encoding) => {
  const { bytes } = encodingNamed(encoding).from(text);
  expect(readingOf(bytes, 'file')).toMatchObject({ encoding, basis: 'guess' });
});

test('one bad byte, wherever it is, leaves UTF-8 as UTF-8', () => {
  for (const text of [menu, russian, japanese, 'naïve', 'ok 🔥']) {
    const { bytes } = utf8.from(text);
    for (let at = 0; at <= bytes.length; at++) {
      const damaged = concatBytes([bytes.subarray(0, at), [0xff], bytes.subarray(at)]);
      expect(readingOf(damaged, 'file').encoding, `${text} at ${at}`).toBe('UTF-8');
    }
  }
});

test.each([
  ['Shift_JIS', '東京'],
  ['Shift_JIS', '山田'],
  ['Windows-1251', 'Москва'],
  ['EUC-KR', '서울'],
])('a table in %s is recognised by its one word, %s', (name, word) => {
  const { bytes } = encodingNamed(name).from(`id,city\n${'1,Lyon\n'.repeat(900)}2,${word}\n`);
  expect(detectEncoding(bytes)[0].name).toBe(name);
});

test('a legacy letter is found after a long run of ASCII', () => {
  const bytes = concatBytes([utf8.from('plain text\n'.repeat(9999)).bytes, bytesOf('63 61 66 E9')]);
  expect(readingOf(bytes, 'file').encoding).toBe('Windows-1252');
});

test.each([
  ['compressed data', gzipSync(Array.from({ length: 400 }, (_, n) => n ** 3).join())],
  ['a PNG', bytesOf('89504E470D0A1A0A0000000D49484452000000100000001008060000001FF3FF61')],
])('%s is called binary', (_, bytes) => {
  expect(readingOf(bytes, 'file')).toMatchObject({ encoding: 'UTF-8', basis: 'binary' });
});

test.each([
  ['92', 'Windows-1252'],
  ['ED A0 80', 'WTF-8'],
  ['63 61 66 E9', 'Windows-1252'],
  ['61 0D 0A 00 FF 62', 'UTF-16LE'],
])('%s, spelt out, stays UTF-8 and offers %s', (hex, candidate) => {
  const { encoding, candidates } = readingOf(bytesOf(hex), 'spelt-out');
  expect([encoding, candidates[0]]).toEqual(['UTF-8', candidate]);
});

test('FF FE is UTF-16LE unless what follows can be UTF-32', () => {
  expect(readingOf(bytesOf('FF FE 0A 4E 00 4E'), 'file').encoding).toBe('UTF-16LE');
  expect(readingOf(bytesOf('FF FE 00 00 61 00 62 00'), 'file').encoding).toBe('UTF-16LE');
});

test.each(encodingNames)('any bytes can be read as %s', (name) => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    const lengths = Array.from(encodingNamed(name).lossy(bytes).sequences(), (each) => each.length);
    expect(lengths.reduce((sum, length) => sum + length, 0)).toBe(bytes.length);
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});

test('a legacy encoding places its bad bytes, and reads four-byte forms', () => {
  const read = (name, hex) => `${encodingNamed(name).lossy(bytesOf(hex))}`;
  expect(read('Shift_JIS', '82 A0 82 20 95 5C 82')).toBe('あ\ufffd 表\ufffd');
  expect(read('GB18030', '94 39 FC 36')).toBe('😀');
});

test('labels are those of the core and of the browser', () => {
  const labels = ['sjis', 'cp1251', 'gb2312', 'latin1', 'utf-16', 'nonsense'];
  expect(labels.map(nameForLabel).join()).toBe('Shift_JIS,Windows-1251,GB18030,Latin-1,UTF-16LE,');
});

const inEncoding = (name, text) => encodingNamed(name).from(text).bytes;

test.each([
  ['CP437', '╔════════╗\n║ Menü ½ ║\n╚════════╝\nGröße ändern'],
  ['CP850', 'A operação não está disponível. São João'],
  [
    'Windows-1250',
    `${'Az élet szép, és a világ körülöttünk változik.\n'.repeat(3000)}Az első idő.\n`,
  ],
])('a file in %s is recognised', (name, text) => {
  const bytes = inEncoding(name, text);
  expect(detectEncoding(bytes)[0]).toMatchObject({
    name,
    reason: expect.stringContaining('guess'),
  });
});

test.each([
  ['<?xml version="1.0" encoding="ISO-8859-2"?><a>ő</a>', 'ISO-8859-2', 'ISO-8859-2', 'declared'],
  ['<html><meta charset=koi8-r><p>я', 'KOI8-R', 'KOI8-R', 'declared'],
  [
    '<meta http-equiv="Content-Type" content="text/html; charset=iso-8859-1">“é”',
    'Windows-1252',
    'Windows-1252',
    'declared',
  ],
  ['<meta charset="windows-1251">plain', 'ASCII', 'Windows-1251', 'declared'],
  ['<meta charset="iso-8859-1">café', 'UTF-8', 'UTF-8', 'default'],
  ['<?xml version="1.0" encoding="UTF-16"?><a/>', 'UTF-8', 'UTF-8', 'default'],
  ['<meta charset="utf-8">café crème', 'Windows-1252', 'Windows-1252', 'guess'],
  [`<meta charset="windows-1252">${russian}`, 'Windows-1251', 'Windows-1251', 'guess'],
  ['<!-- <meta charset="koi8-r"> -->café crème', 'Windows-1252', 'Windows-1252', 'guess'],
])('%s, written in %s, is read as %s', (text, written, name, basis) => {
  expect(detectEncoding(inEncoding(written, text))[0]).toMatchObject({ name, basis });
});

test('CESU-8 is read as the UTF-8 that it was meant to be', () => {
  expect(detectEncoding(bytesOf('ED A0 BD ED B8 80'))[0].name).toBe('UTF-8');
});

test.each([
  ['Windows-1252', '92', '’'],
  ['EUC-KR', '8C 63', '똠'],
  ['Shift_JIS', '1A 7F', '\x1a\x7f'],
  ['ISO-8859-16', 'BA', 'ș'],
])('%s reads %s as the standard says, which Node does not', (name, hex, text) => {
  expect(`${encodingNamed(name).view(bytesOf(hex))}`).toBe(text);
});
