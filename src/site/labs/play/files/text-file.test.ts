import fc from 'fast-check';
import { expect, test } from 'vitest';
import { utf16be, utf16le, utf32le, utf8, windows1252 } from '../../../../text/index.ts';
import { TextFile } from './text-file.ts';

/** Bytes are written here as Latin-1, one character each. */
function save(bytes, edit, encoding = utf8) {
  const file = new TextFile(Buffer.from(bytes, 'latin1'), encoding);
  return Buffer.from(file.edited(edit(file.text)).bytes).toString('latin1');
}

test.each([
  ['CRLF', 'a\r\nb\r\n', ['a', 'x\ny'], 'x\r\ny\r\nb\r\n'],
  ['mixed line ends', 'a\r\nb\nc\rd', ['b', 'b\nB'], 'a\r\nb\nB\nc\rd'],
  ['a last line with no end', 'a\r\nb', ['b', 'b\nc'], 'a\r\nb\r\nc'],
  ['a BOM', '\xef\xbb\xbfa', ['a', 'b'], '\xef\xbb\xbfb'],
  ['a BOM when all else goes', '\xef\xbb\xbfa', ['a', ''], '\xef\xbb\xbf'],
  [
    'bad bytes on the edited line',
    '\xff a \xe4\xb8 a \xfe',
    [/a/g, 'é'],
    '\xff \xc3\xa9 \xe4\xb8 \xc3\xa9 \xfe',
  ],
  ['an empty file', '', [/^/, 'a\n'], 'a\n'],
  ['two line ends that come to meet', 'a\rb\n', ['b', ''], 'a\r\r\n'],
  ['half of a surrogate pair in common', '\xf0\x9f\x94\xa5', ['🔥', '🔦'], '\xf0\x9f\x94\xa6'],
])('saving keeps %s', (_, before, [old, typed], after) => {
  expect(save(before, (text) => text.replace(old, typed))).toBe(after);
});

test('what is typed goes in the encoding of the file, or is refused', () => {
  expect(save('caf\xe9\x81', (text) => `€${text}`, windows1252)).toBe('\x80caf\xe9\x81');
  expect(save('\xff\xfea\0\r\0\n\0', (text) => `${text}b\n`, utf16le)).toBe(
    '\xff\xfea\0\r\0\n\0b\0\r\0\n\0',
  );
  expect(() => save('caf\xe9', (text) => `${text}長`, windows1252)).toThrow('U+9577');
  const converted = new TextFile(Buffer.from('\xe9\r\n', 'latin1'), windows1252).inUtf8();
  expect(Buffer.from(converted.edited('é\n長\n').bytes).toString()).toBe('é\r\n長\r\n');
});

test('a change to each of many lines keeps the rest of each', () => {
  const lines = Array.from({ length: 5000 }, (_, n) => `${n} \xff${n % 2 ? '\n' : '\r\n'}`);
  const indent = (text) => text.replace(/^(?=.)/gm, '  ');
  expect(save(lines.join(''), indent)).toBe(lines.map((line) => `  ${line}`).join(''));
});

const encodings = fc.constantFrom(utf8, utf16le, utf16be, utf32le, windows1252);
const seeded = { seed: 1, numRuns: 500 };

test('any bytes that are not edited are saved as they were', () => {
  const byte = fc.constantFrom(0, 0x0a, 0x0d, 0x61, 0xbb, 0xbf, 0xd8, 0xdc, 0xef, 0xfe, 0xff);
  const property = fc.property(fc.array(byte), encodings, (bytes, encoding) => {
    const file = new TextFile(Uint8Array.from(bytes), encoding);
    expect([...file.edited(file.text).bytes]).toEqual(bytes);
  });
  fc.assert(property, seeded);
});

test('after any edit, the file reads as the editor did', () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom('a', 'é', '\n', ...units) });
  const property = fc.property(textOf('\r'), textOf('€'), encodings, (old, typed, encoding) => {
    expect(new TextFile(encoding.from(old).bytes, encoding).edited(typed).text).toBe(typed);
  });
  fc.assert(property, seeded);
});
