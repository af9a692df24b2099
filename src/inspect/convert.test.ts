import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { utf8 } from '../text/index.ts';
import { convert } from './index.ts';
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
  ['euc-jp', '日本éｱ'],
  ['big5', '中文包'],
  ['shift_jis', '日本語ｱ'],
  ['cp437', '╔ß½'],
  ['cp852', 'Łódź'],
])('%s is written as another library writes it', (encoding, text) => {
  expect(hexOf(convert(utf8.from(text), { encoding }).bytes)).toBe(
    hexOf(iconv.encode(text, encoding)),
  );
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
