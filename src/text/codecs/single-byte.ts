import { decoded, Layout, malformed, type KnownCodec } from './codec.ts';

export const asciiCodec = /* @__PURE__ */ singleByteCodec('ASCII', 0x7f, '');
export const latin1Codec = /* @__PURE__ */ singleByteCodec('Latin-1', 0xff, '');

/** As in WHATWG, the five bytes that Windows leaves unassigned stand for the C1 controls. */
export const windows1252Codec = /* @__PURE__ */ singleByteCodec(
  'Windows-1252',
  0xff,
  '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ',
);

/** A byte up to `lastByte` is its own code point, but for those from 0x80 on that `from80` lists. */
export function singleByteCodec(name: string, lastByte: number, from80: string): KnownCodec {
  const isListed = (byte: number): boolean => byte >= 0x80 && byte < 0x80 + from80.length;
  return {
    name,
    layout: Layout.SingleByte,
    unitBytes: 1,
    maxBytes: 1,
    decode(bytes, offset) {
      const byte = bytes[offset];
      if (byte > lastByte) return malformed('out-of-range', 1);
      return decoded(isListed(byte) ? from80.charCodeAt(byte - 0x80) : byte, 1);
    },
    encode(codePoint, bytes, offset) {
      if (codePoint <= lastByte && !isListed(codePoint)) {
        bytes[offset] = codePoint;
        return 1;
      }
      const index = from80.indexOf(String.fromCodePoint(codePoint));
      if (index < 0) return 0;
      bytes[offset] = 0x80 + index;
      return 1;
    },
  };
}
