import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hexOf } from '../testing/bytes.ts';
import { formatHex, parseBytes } from '../notations/index.ts';
import { checkSize, InputError, MAX_BYTES } from '../input-error.ts';

const parseHex = (source) => parseBytes(source, 'hex').bytes;

test.each([
  'C3 A9',
  '-61, -87',
  '195 169',
  '08: c3 a9',
  '0xffffffc3 0xffffffa9',
  String.raw`b'\xc3\xa9'`,
  'c3a9',
  '0xC3,0xA9',
  '0xC3A9',
  '0xc30xa9',
  'C3-A9',
  'c3:a9',
  '\\xC3\\xA9',
  '%C3%A9',
  'C3h A9h',
  "x'C3A9'",
  '<Buffer c3 a9>',
  '[]byte{0xc3, 0xa9}',
  '[195, 169]',
  '[195 169]',
  '{ 195, 169 }',
  'vec![\n  195,\n  169,\n];',
  '[]byte{195, 169}',
  'Uint8Array(2) [ 195, 169 ]',
  '[-61, -87]',
  '[c3, a9]',
  '&[0xC3u8, 0xA9]',
  '{ 0xC3, /* lead */ 0xA9 }; // é',
  '\ufeff C3\u00a0A9\r\n',
  '00000000: c3a9                                     ..',
  '0000   c3 a9                                             ..',
])('%j is C3 A9', (source) => {
  expect(hexOf(parseHex(source))).toBe('c3a9');
});

const dumps = readFileSync(new URL('fixtures/dumps.txt', import.meta.url), 'utf8')
  .split(/^## /m)
  .slice(1)
  .map((section) => section.split(/\n(.*)/s, 2));

test.each(dumps)('the output of %s is read, and its text column is not', (_, dump) => {
  const file = Buffer.from(`cafe babe 12 34 é${'\0'.repeat(62)}ab cd`);
  expect(hexOf(parseHex(dump))).toBe(hexOf(file));
  expect(hexOf(parseHex(dump.replaceAll('\n', '\r\n')))).toBe(hexOf(file));
});

test.each([
  ['00000000: 6162                                     ab', '6162'],
  ['00000000: 6361 6665 cafe', '63616665'],
  ['00000000: 6361 66ff  cafe', '636166ff'],
  ['$ xxd file\n00000000: 7c61 7c  |a|', '7c617c'],
  ['00000000  7c 61 62  ||ab|\n00000003', '7c6162'],
  ['0000000 30 30 00', '303000'],
  ['F09F94A5 20 41', 'f09f94a52041'],
  ['00000041 00000042', '0000004100000042'],
  ['0041 0042\n0043 0044', '0041004200430044'],
  ['0xA, 0x0', '0a00'],
  ['c3a9 c3a8  // two letters', 'c3a9c3a8'],
  ['', ''],
])('%j is %s', (source, expected) => {
  expect(hexOf(parseHex(source))).toBe(expected);
});

test.each([
  ['C3 A', 'Line 1, column 4: this has an odd number of digits'],
  ['C3\nA9 zz', 'Line 2, column 4: "z" is not a hex digit'],
  ['[255, 256]', '256 does not fit in a byte'],
  ['C3 U+00E9', 'choose Escapes'],
  ['c3 -87', '"-" is not a hex digit'],
  ['data: c3 a9', 'is not a hex digit'],
  ['abc0: c3\nff: a9 zz', 'damaged'],
  ['00000000: 6162  ab\nwhat', 'damaged after offset 00000000'],
  ['00000000  00 00  |..|\n*', 'how many lines'],
  ['00000000  00 00  |..|\n*\n04000002', 'over the limit of 64 MB'],
])('%j is refused', (source, message) => {
  expect(() => parseHex(source)).toThrow(message);
});

test.each([
  ['[72, 69, 76]', '48454c', 'The numbers were read as decimal.'],
  ['[195]', 'c3', undefined],
  ['[72 101 0]', '486500', undefined],
  ['[0041, 0042]', '00410042', undefined],
  ['72 69', '7269', undefined],
])('%s is %s, with the note %s', (source, hex, note) => {
  const paste = parseBytes(source, 'hex');
  expect([hexOf(paste.bytes), paste.note]).toEqual([hex, note]);
});

test('the size limit is 64 MB exactly', () => {
  expect(() => checkSize(MAX_BYTES)).not.toThrow();
  expect(() => checkSize(MAX_BYTES + 1)).toThrow('67,108,865 bytes, over the limit of 64 MB');
});

test('formatted bytes read back', () => {
  const property = fc.property(fc.uint8Array({ maxLength: 80, size: 'max' }), (bytes) => {
    expect(parseHex(formatHex(bytes))).toEqual(bytes);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('any input gives bytes or an error for the visitor', () => {
  const pieces = [
    '0000000',
    '00000010',
    ':',
    ' ',
    '  ',
    '\n',
    '*',
    '|',
    '0x',
    'ab',
    '7',
    '777',
    '[',
    ']',
    '.',
    '🔥',
  ];
  const source = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max' });
  const property = fc.property(source, (text) => {
    try {
      return parseHex(text) instanceof Uint8Array;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 4, numRuns: 3000 });
});
