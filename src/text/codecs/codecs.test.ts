import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ascii,
  decoded,
  defineEncoding,
  encodings,
  malformed,
  utf16be,
  utf16le,
  utf32be,
  utf32le,
  utf8,
  windows1252,
  wtf16,
  wtf8,
} from '../index.ts';
import { check, damagedBytes, doubleByte, hex, thrownBy } from '../testing/inputs.ts';

test.each([
  [utf8, '41 80', 1, 1, 'stray-continuation'],
  [utf8, 'C0 80', 0, 1, 'overlong'],
  [utf8, 'E0 9F BF', 0, 1, 'overlong'],
  [utf8, 'F0 8F BF BF', 0, 1, 'overlong'],
  [utf8, 'ED A0 80', 0, 1, 'surrogate'],
  [utf8, 'F4 90 80 80', 0, 1, 'out-of-range'],
  [utf8, 'FF', 0, 1, 'out-of-range'],
  [utf8, 'C3 A9 E2 82', 2, 2, 'cut-short'],
  [utf8, 'F0 9F 94 41', 0, 3, 'cut-short'],
  [wtf8, 'ED A0 BD ED B8 80', 0, 6, 'surrogate'],
  [utf16le, '41 00 42', 2, 1, 'cut-short'],
  [utf16le, '3D D8', 0, 2, 'cut-short'],
  [utf16le, '3D D8 41 00', 0, 2, 'surrogate'],
  [utf16be, '00 41 DE 00', 2, 2, 'surrogate'],
  [wtf16, '3D D8 41', 2, 1, 'cut-short'],
  [utf32le, '00 00 11 00', 0, 4, 'out-of-range'],
  [utf32le, '41 00 00 80', 0, 4, 'out-of-range'],
  [utf32be, '00 00 D8 00', 0, 4, 'surrogate'],
  [utf32be, '00 00 00 41 00 00', 4, 2, 'cut-short'],
  [ascii, '41 E9', 1, 1, 'out-of-range'],
])('%s finds the fault in %s', (encoding, bytes, offset, length, cause) => {
  const fault = { offset, length, cause };
  expect(encoding.isValid(hex(bytes))).toBe(false);
  expect(thrownBy(() => encoding.view(hex(bytes)))).toMatchObject({
    name: 'EncodingError',
    ...fault,
  });
  expect(encoding.lossy(hex(bytes)).errors().peek()).toMatchObject(fault);
});

test.each([utf8, utf16le, utf16be])('$name reads any bytes as TextDecoder does', (encoding) => {
  const reference = new TextDecoder(encoding.name, { ignoreBOM: true });
  check(
    fc.property(damagedBytes(encoding), (bytes) => {
      expect(`${encoding.lossy(bytes)}`).toBe(reference.decode(bytes));
      expect(`${encoding.scalar.lossy(bytes)}`).toBe(reference.decode(bytes));
    }),
    1000,
  );
});

test('Windows-1252 has the 27 characters of its own, and gives every byte back', () => {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const text = `${windows1252.view(everyByte)}`;
  const differing = [...text].filter((character, byte) => character.charCodeAt(0) !== byte);
  expect(differing.map((character) => character.charCodeAt(0).toString(16)).join(' ')).toBe(
    '20ac 201a 192 201e 2026 2020 2021 2c6 2030 160 2039 152 17d 2018 2019 201c 201d 2022 2013 ' +
      '2014 2dc 2122 161 203a 153 17e 178',
  );
  expect(windows1252.from(text).bytes).toEqual(everyByte);
  expect(windows1252.canEncode(0x92)).toBe(false);
});

test.each([...encodings, doubleByte])(
  '$name finds the same sequences from anywhere',
  (encoding) => {
    check(
      fc.property(damagedBytes(encoding), (bytes) => {
        const text = encoding.lossy(bytes);
        const sequences = [...text.sequences()];
        const starts = sequences.flatMap(({ offset, length }) => Array(length).fill(offset));
        expect(Array.from(bytes, (_, offset) => text.floorCodePointBoundary(offset))).toEqual(
          starts,
        );
        expect([...text.sequences({ backwards: true })].reverse()).toEqual(sequences);
        expect([...text.errors()]).toEqual(sequences.filter(({ cause }) => cause));
      }),
      100,
    );
  },
);

describe('a faulty codec', () => {
  const codec = {
    name: 'Mine',
    unitBytes: 1,
    maxBytes: 2,
    decode: () => decoded(65, 1),
    encode: () => 1,
  };

  test.each([
    ['reads no bytes', { decode: () => decoded(65, 0) }],
    ['reads past the end', { decode: () => decoded(65, 2) }],
    ['returns nothing', { decode: () => undefined }],
    ['reads no code point', { decode: () => decoded(0x110000, 1) }],
    ['returns no length', { encode: () => undefined }],
    ['has no sizes', { maxBytes: undefined }],
    ['synchronizes forwards', { synchronize: () => 9 }],
  ])('is named in an error when it %s', (_, change) => {
    const use = () =>
      `${defineEncoding({ ...codec, ...change })
        .from('A')
        .trimEnd()}`;
    expect(use).toThrow(/The codec "Mine"/);
  });

  test('cannot invent a cause', () => {
    expect(() => malformed('bad', 1)).toThrow(/cut-short/);
  });
});
