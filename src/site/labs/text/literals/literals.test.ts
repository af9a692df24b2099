import fc from 'fast-check';
import { expect, test } from 'vitest';
import { utf16le, utf8, wtf8 } from '../../../../text/index.ts';
import { bytesOf } from '../testing/bytes.ts';
import { languages, literalOf } from './literals.ts';

const literals = (text, options) =>
  Object.fromEntries(languages.map((each) => [each.name, literalOf(text, each, { ...options })]));

test('escapes never run into what follows, form a trigraph, or leave a bidi control bare', () => {
  expect(literals(utf8.from('\x001é\x85a??/\u202e"\\\u{e0041}'))).toEqual({
    Zig: String.raw`"\x001é\u{85}a??/\u{202E}\"\\\u{E0041}"`,
    Rust: String.raw`"\x001é\u{85}a??/\u{202E}\"\\\u{E0041}"`,
    C: String.raw`"\0001é\302\205a?\?/\342\200\256\"\\\363\240\201\201"`,
    JavaScript: String.raw`"\x001é\u0085a??/\u202E\"\\\u{E0041}"`,
    Python: String.raw`"\x001é\x85a??/\u202E\"\\\U000E0041"`,
    JSON: String.raw`"\u00001é\u0085a??/\u202E\"\\\uDB40\uDC41"`,
  });
});

test('bad bytes make literals of bytes', () => {
  expect(literals(utf8.lossy(bytesOf('E9 61 0D')))).toEqual({
    Zig: String.raw`"\xE9a\r"`,
    Rust: String.raw`b"\xE9a\r"`,
    C: String.raw`"\351a\r"`,
    JavaScript: 'new Uint8Array([0xE9, 0x61, 0x0D])',
    Python: String.raw`b"\xE9a\r"`,
    JSON: '[233, 97, 13]',
  });
});

test('a lone surrogate is a string only where strings can hold one', () => {
  expect(literals(wtf8.from('\ud800'))).toMatchObject({
    Rust: String.raw`b"\xED\xA0\x80"`,
    Python: String.raw`"\uD800"`,
  });
});

test('another encoding gives its characters, or on request its bytes', () => {
  const text = utf16le.from('é');
  expect(literals(text, { asciiOnly: true }).Rust).toBe(String.raw`"\u{E9}"`);
  expect(literals(text, { asBytes: true }).Rust).toBe(String.raw`b"\xE9\x00"`);
});

test('JavaScript and JSON read back any string', () => {
  const property = fc.property(fc.string({ unit: 'binary' }), fc.boolean(), (text, asciiOnly) => {
    const written = literals(wtf8.from(`${text}\udc00`), { asciiOnly });
    expect(JSON.parse(written.JSON)).toBe(`${text}\udc00`);
    expect(new Function(`'use strict'; return ${written.JavaScript}`)()).toBe(`${text}\udc00`);
  });
  fc.assert(property, { seed: 9, numRuns: 200 });
});
