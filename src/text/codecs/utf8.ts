import { decoded, Layout, malformed, type Decoded, type KnownCodec } from './codec.ts';
import { isSurrogate } from './utf16.ts';

export const utf8Codec: KnownCodec = {
  name: 'UTF-8',
  layout: Layout.Utf8,
  unitBytes: 1,
  maxBytes: 4,
  decode: (bytes, offset) => decode(bytes, offset, false),
  encode: (codePoint, bytes, offset) =>
    isSurrogate(codePoint) ? 0 : encode(codePoint, bytes, offset),
  synchronize,
};

/** UTF-8 with lone surrogates. A pair must take its four-byte form, so that text has one spelling. */
export const wtf8Codec: KnownCodec = {
  name: 'WTF-8',
  layout: Layout.Utf8,
  unitBytes: 1,
  maxBytes: 4,
  decode: (bytes, offset) =>
    isSplitPair(bytes, offset) ? malformed('surrogate', 6) : decode(bytes, offset, true),
  encode,
  synchronize(bytes, offset) {
    const start = synchronize(bytes, offset);
    return start >= 3 && isSplitPair(bytes, start - 3) ? start - 3 : start;
  },
};

export function utf8Length(codePoint: number): number {
  if (codePoint < 0x800) return codePoint < 0x80 ? 1 : 2;
  return codePoint < 0x10000 ? 3 : 4;
}

/** A bad sequence is the longest start of a good one, or else one byte: WHATWG's maximal subpart. */
function decode(bytes: Uint8Array, offset: number, allowSurrogates: boolean): Decoded {
  const lead = bytes[offset];
  if (lead < 0x80) return decoded(lead, 1);
  if (lead < 0xc2) return malformed(lead < 0xc0 ? 'stray-continuation' : 'overlong', 1);
  if (lead > 0xf4) return malformed('out-of-range', 1);

  if (!continuesAt(bytes, offset + 1)) return malformed('cut-short', 1);
  const second = bytes[offset + 1] & 0x3f;
  if (lead < 0xe0) return decoded(((lead & 0x1f) << 6) | second, 2);
  if (lead === 0xe0 ? second < 0x20 : lead === 0xf0 && second < 0x10) {
    return malformed('overlong', 1);
  }
  if (lead === 0xed && second >= 0x20 && !allowSurrogates) return malformed('surrogate', 1);
  if (lead === 0xf4 && second >= 0x10) return malformed('out-of-range', 1);

  if (!continuesAt(bytes, offset + 2)) return malformed('cut-short', 2);
  const firstThree = ((lead & 0xf) << 12) | (second << 6) | (bytes[offset + 2] & 0x3f);
  if (lead < 0xf0) return decoded(firstThree, 3);

  if (!continuesAt(bytes, offset + 3)) return malformed('cut-short', 3);
  return decoded((firstThree << 6) | (bytes[offset + 3] & 0x3f), 4);
}

function encode(codePoint: number, bytes: Uint8Array, offset: number): number {
  const length = utf8Length(codePoint);
  let rest = codePoint;
  for (let index = length - 1; index > 0; index--, rest >>= 6) {
    bytes[offset + index] = 0x80 | (rest & 0x3f);
  }
  bytes[offset] = length === 1 ? rest : (0xff00 >> length) | rest;
  return length;
}

function synchronize(bytes: Uint8Array, offset: number): number {
  for (let start = offset; start >= 0 && start > offset - 4; start--) {
    if (!continuesAt(bytes, start)) return start;
  }
  return offset;
}

function continuesAt(bytes: Uint8Array, offset: number): boolean {
  return offset < bytes.length && (bytes[offset] & 0xc0) === 0x80;
}

function isSplitPair(bytes: Uint8Array, offset: number): boolean {
  return isSurrogateAt(bytes, offset, 0xa0) && isSurrogateAt(bytes, offset + 3, 0xb0);
}

function isSurrogateAt(bytes: Uint8Array, offset: number, secondByteTop: number): boolean {
  return (
    bytes[offset] === 0xed &&
    continuesAt(bytes, offset + 2) &&
    (bytes[offset + 1] & 0xf0) === secondByteTop
  );
}
