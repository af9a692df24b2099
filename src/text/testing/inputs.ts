import fc from 'fast-check';
import { decoded, defineEncoding, malformed } from '../index.ts';

export const hex = (text) =>
  Uint8Array.from(text.match(/\w\w/g) ?? [], (byte) => parseInt(byte, 16));

export const strings = (views) => Array.from(views, String);

export function check(property, numRuns = 200) {
  fc.assert(property, { seed: 29, numRuns });
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** One or more of every grapheme class and sequence length, and some that hide ASCII in UTF-16. */
// prettier-ignore
export const tellingCodePoints = [
  0x00, 0x0a, 0x0d, 0x20, 0x2c, 0x2e, 0x41, 0x61, 0x7f, 0x80, 0xa9, 0xe9, 0x301, 0x600, 0x7ff, 0x800,
  0x903, 0x915, 0x94d, 0x1100, 0x1160, 0x11a8, 0x1cf5, 0x200c, 0x200d, 0x2019, 0x2c00, 0x4e0a, 0xac00,
  0xac01, 0xd7ff, 0xe000, 0xfe0f, 0xfeff, 0xfffd, 0xffff, 0x10000, 0x1f1fa, 0x1f3fb, 0x1f600, 0x10ffff,
];

const character = fc.constantFrom(...tellingCodePoints).map((value) => String.fromCodePoint(value));

export const anyText = fc.string({ unit: character, maxLength: 40, size: 'max' });

/** Long runs of one character among single ones, so that whole vectors take each fast path. */
export const textWithRuns = fc
  .array(fc.tuple(character, fc.constantFrom(1, 1, 1, 1, 2, 3, 17, 40)), {
    maxLength: 40,
    size: 'max',
  })
  .map((runs) => runs.map(([text, count]) => text.repeat(count)).join(''));

// prettier-ignore
const tellingByte = fc.constantFrom(
  0x00, 0x0a, 0x10, 0x11, 0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xb0, 0xbf, 0xc0, 0xc1, 0xc2,
  0xd8, 0xdb, 0xdc, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff,
);

/** Text in an encoding, with bad bytes and halves of surrogate pairs among it. */
export function damagedBytes(encoding, text = anyText) {
  const encode = (value) => [...encoding.scalar.from(value, { replacement: true }).bytes];
  const piece = fc.oneof(
    text.map(encode),
    fc.array(tellingByte, { maxLength: 6 }),
    fc.constantFrom('\ud83d', '\ude00').map(encode),
  );
  return fc.array(piece, { maxLength: 6 }).map((pieces) => Uint8Array.from(pieces.flat()));
}

/** Like Shift_JIS, its second bytes look like ASCII and like first bytes. It holds up to U+7FFF. */
export const doubleByte = defineEncoding({
  name: 'Double-byte',
  unitBytes: 1,
  maxBytes: 2,
  decode(bytes, offset) {
    if (bytes[offset] < 0x80) return decoded(bytes[offset], 1);
    if (offset + 1 === bytes.length) return malformed('cut-short', 1);
    return decoded(((bytes[offset] & 0x7f) << 8) | bytes[offset + 1], 2);
  },
  encode(codePoint, bytes, offset) {
    if (codePoint > 0x7fff) return 0;
    const sequence = codePoint < 0x80 ? [codePoint] : [0x80 | (codePoint >> 8), codePoint & 0xff];
    bytes.set(sequence, offset);
    return sequence.length;
  },
});

/** A fixed-width encoding that counts its reads, to tell linear work from quadratic without a clock. */
export function countingEncoding() {
  const counter = { reads: 0 };
  const encoding = defineEncoding({
    name: 'Counting',
    unitBytes: 3,
    maxBytes: 3,
    decode(bytes, offset) {
      counter.reads++;
      return decoded((bytes[offset] << 16) | (bytes[offset + 1] << 8) | bytes[offset + 2], 3);
    },
    encode(codePoint, bytes, offset) {
      for (let index = 0; index < 3; index++) bytes[offset + index] = codePoint >> (16 - 8 * index);
      return 3;
    },
  });
  return { encoding, counter };
}
