import { expect, test } from 'vitest';
import {
  ascii,
  BoundaryError,
  detectBom,
  EncodingError,
  latin1,
  utf16le,
  utf8,
  windows1252,
  wtf8,
} from './index.ts';
import { hex, strings, thrownBy } from './testing/inputs.ts';

test('a cut never leaves half a character', () => {
  expect(`${utf8.from('a\u{1f7e1}').truncate({ bytes: 3 })}`).toBe('a');
  expect(`${utf8.from('a\u{1f7e1}').truncate({ utf16Units: 2 })}`).toBe('a');
  expect(`${utf16le.from('a\u{1f7e1}').truncate({ bytes: 4 })}`).toBe('a');
});

test('the flag of England is one grapheme', () => {
  const flag = utf8.fromCodePoints([0x1f3f4, 0xe0067, 0xe0062, 0xe0065, 0xe006e, 0xe0067, 0xe007f]);
  expect(flag.countGraphemes()).toBe(1);
});

test('a Devanagari conjunct stays whole', () => {
  expect(strings(utf8.from('हिन्दी').graphemes())).toEqual([
    '\u0939\u093f',
    '\u0928\u094d\u0926\u0940',
  ]);
});

test('a character may be cut between chunks', () => {
  const decoder = utf8.decoder();
  expect([decoder.write(hex('E4 B8')), decoder.write(hex('AD')), decoder.end()]).toEqual([
    '',
    '中',
    '',
  ]);
});

test('the byte 0A inside a UTF-16 unit ends no line', () => {
  const bytes = hex('FF FE 0A 4E 00 4E');
  expect(detectBom(bytes)).toEqual({ encoding: utf16le, length: 2 });
  expect(strings(utf16le.view(bytes).lines())).toEqual(['\ufeff上一']);
});

test('a BOM is reported, and kept until it is sliced off', () => {
  const text = utf8.view(hex('EF BB BF 49 64'));
  expect(`${text}`).toBe('\ufeffId');
  expect(`${text.sliceBytes(detectBom(text.bytes).length)}`).toBe('Id');
  expect(`${utf8.from('\ufeff'.repeat(20_000))}`).toHaveLength(20_000);
});

test('the byte 92 depends on the encoding', () => {
  expect(`${windows1252.view(hex('92'))}`).toBe('\u2019');
  expect(`${latin1.view(hex('92'))}`).toBe('\u0092');
  expect(() => utf8.view(hex('92'))).toThrow(EncodingError);
  expect(() => ascii.view(hex('92'))).toThrow(EncodingError);
});

test('lower case knows the final sigma and the Turkish dotted I', () => {
  expect(`${utf8.from('\u0391\u03a3').toLowerCase()}`).toBe('\u03b1\u03c2');
  expect(`${utf8.from('\u0130').toLowerCase()}`).toBe('i\u0307');
  expect(`${utf8.from('\u0130').toLowerCase('tr')}`).toBe('i');
});

test('jamo and their syllable differ, but are canonically equal', () => {
  const jamo = utf8.from('\u1110\u1166');
  expect(jamo.equals('\ud14c')).toBe(false);
  expect(jamo.canonicallyEquals(utf16le.from('\ud14c'))).toBe(true);
});

test('a zero width space is not white space', () => {
  expect(`${utf8.from(' \u200ba\u200b\n').trim()}`).toBe('\u200ba\u200b');
});

test('a heart with its emoji selector is one grapheme of two columns', () => {
  const heart = utf8.from('\u2764\ufe0f');
  expect([heart.countGraphemes(), heart.terminalWidth()]).toEqual([1, 2]);
});

test('a slice inside a character names the boundary', () => {
  const error = thrownBy(() => utf8.from('長').sliceBytes(0, 1));
  expect(error).toBeInstanceOf(BoundaryError);
  expect(error.message).toBe('Byte 1 is not a character boundary: the nearest are 0 and 3.');
});

test('an encoded surrogate is three faults in UTF-8 and a code point in WTF-8', () => {
  expect(`${utf8.lossy(hex('ED A0 80'))}`).toBe('\ufffd\ufffd\ufffd');
  expect([...wtf8.view(hex('ED A0 80')).codePoints()]).toEqual([0xd800]);
});
