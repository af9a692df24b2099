import fc from 'fast-check';
import { expect, test } from 'vitest';
import { utf8 } from '../../text/index.ts';
import { hexOf } from '../testing/bytes.ts';
import { formatEscapes, parseEscapes } from './escapes.ts';
import { InputError } from '../input-error.ts';

test.each([
  ...[
    '\\xC3\\xA9',
    '\\u00E9',
    '\\u{E9}',
    'U+00E9',
    '%C3%A9',
    '\\303\\251',
    '\\U000000e9',
    '&#233;',
    '&#xE9;',
    'é',
  ].map((source) => [source, 'c3a9']),
  ['\\uD83D\\uDD25', 'f09f94a5'],
  ['\\uD800', 'eda080'],
  ['U+0065 U+0301, U+1F525 !', '65cc81f09f94a52021'],
  ['\\r\\n\\0\\\\\\"\\xff', '0d0a005c22ff'],
  ['5% a+b', '352520612b62'],
])('%s is %s', (source, expected) => {
  expect(hexOf(parseEscapes(source))).toBe(expected);
});

test.each([
  ['a\\xZ', 'Line 1, column 2: \\x needs two hex digits'],
  ['\\u12', 'needs four hex digits'],
  ['\\u{110000}', 'end at U+10FFFF'],
  ['C:\\dir', 'not an escape'],
  ['\\', 'not an escape'],
])('%s is refused', (source, message) => {
  expect(() => parseEscapes(source)).toThrow(message);
});

const pieces = [
  '\\',
  'x',
  'u',
  'U',
  '+',
  '%',
  '&#',
  '{',
  '}',
  ';',
  '00',
  'e9',
  ' ',
  '\n',
  'é',
  '🔥',
];
const tricky = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20, size: 'max' });

test('formatted bytes read back', () => {
  const bytes = fc.oneof(
    fc.uint8Array(),
    tricky.map((text) => utf8.from(text).bytes),
  );
  const property = fc.property(bytes, fc.boolean(), (some, isUtf8) => {
    expect(hexOf(parseEscapes(formatEscapes(some, isUtf8)))).toBe(hexOf(some));
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

test('any input gives bytes or an error for the visitor', () => {
  const property = fc.property(tricky, (source) => {
    try {
      return parseEscapes(source) instanceof Uint8Array;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});
