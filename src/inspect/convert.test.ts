import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { utf8 } from '../text/index.ts';
import { convert, encodingNamed } from './index.ts';
import { bytesOf, hexOf } from './testing/bytes.ts';

test.each([
  [{ encoding: 'utf-8' }, 'c3a90d0a610d620a'],
  [{ encoding: 'utf-8', bom: true, lineEnd: '\n' }, 'efbbbfc3a90a610a620a'],
  [{ encoding: 'utf-16be', bom: true, lineEnd: '\r' }, 'feff00e9000d0061000d0062000d'],
  [{ encoding: 'cp850', lineEnd: '\r\n' }, '820d0a610d0a620d0a'],
])('with %j a text is %s', (options, hex) => {
  const { bytes, misfits } = convert(utf8.from('\ufeffé\r\na\rb\n'), options);
  expect([hexOf(bytes), misfits]).toEqual([hex, []]);
});

test.each([
  ['gb18030', '中€한😀'],
  ['euc-jp', '日本ｱ'],
  ['big5', '中文包'],
  ['shift_jis', '日本語ｱ'],
  ['cp437', '╔ß½'],
  ['cp852', 'Łódź'],
])('%s is written as another library writes it', (encoding, text) => {
  expect(hexOf(convert(utf8.from(text), { encoding }).bytes)).toBe(
    hexOf(iconv.encode(text, encoding)),
  );
});

test.each([
  ['big5', '十', 'a451'],
  ['shift_jis', '髙¥', 'fbfc5c'],
  ['windows-1258', 'Tiếng Việt', '5469eaec6e67205669eaf274'],
  ['windows-1258', 'Tiếng Việt'.normalize('NFD'), '5469eaec6e67205669eaf274'],
  ['windows-1255', '\ufb2c', 'f9ccd1'],
  ['latin1', 'cafe\u0301', '636166e9'],
])('in %s, %s is %s', (encoding, text, hex) => {
  const { bytes, misfits } = convert(utf8.from(text), { encoding });
  expect([hexOf(bytes), misfits]).toEqual([hex, []]);
});

test('a code of Big5 that is a letter and a mark gives both, and is kept or counted', () => {
  const big5 = encodingNamed('big5');
  const text = big5.view(bytesOf('8862 88A5 A451 0A'));
  expect(`${convert(text, { encoding: 'utf-8' }).bytes}`).toBe(
    `${utf8.from('Ê\u0304ê\u030c十\n').bytes}`,
  );
  expect(hexOf(convert(text, { encoding: 'big5', lineEnd: '\r' }).bytes)).toBe('886288a5a4510d');
  const { misfits } = convert(text, { encoding: 'latin1' });
  expect(misfits.map(({ codePoint }) => codePoint)).toEqual([0x304, 0x30c, 0x5341]);
  expect(`${big5.lossy(bytesOf('A488 62 A4A4 8862 88'))}`).toBe('\ufffdb中Ê\u0304\ufffd');
});

test('characters that will not fit are named, counted and placed', () => {
  const { bytes, misfits } = convert(utf8.from('é\n€ 😀\n€'), { encoding: 'latin1' });
  expect(Buffer.from(bytes).toString('latin1')).toBe('é\n? ?\n?');
  expect(misfits).toEqual([
    { codePoint: 0x20ac, count: 2, line: 2 },
    { codePoint: 0x1f600, count: 1, line: 2 },
  ]);
});

test('a bad byte is a loss even in UTF-8, and a saved U+FFFD is not', () => {
  const misfitsIn = (hex) => convert(utf8.lossy(bytesOf(hex)), { encoding: 'utf-8' }).misfits;
  expect([misfitsIn('61 FF'), misfitsIn('EFBFBD')]).toEqual([
    [{ codePoint: 0xfffd, count: 1, line: 1 }],
    [],
  ]);
});

test('an encoding with no byte order mark refuses one', () => {
  expect(() => convert(utf8.from('a'), { encoding: 'cp437', bom: true })).toThrow(
    'has no byte order mark',
  );
});
