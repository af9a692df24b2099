import { decoded, Layout, malformed, MAX_CODE_POINT, type KnownCodec } from './codec.ts';
import { isSurrogate } from './utf16.ts';

export const utf32leCodec = /* @__PURE__ */ utf32Codec('UTF-32LE', Layout.Utf32le);
export const utf32beCodec = /* @__PURE__ */ utf32Codec('UTF-32BE', Layout.Utf32be);

function utf32Codec(name: string, layout: Layout): KnownCodec {
  const [lowest, low, high, highest] = layout === Layout.Utf32le ? [0, 1, 2, 3] : [3, 2, 1, 0];
  return {
    name,
    layout,
    unitBytes: 4,
    maxBytes: 4,
    decode(bytes, offset) {
      if (offset + 4 > bytes.length) return malformed('cut-short', bytes.length - offset);
      const value =
        (bytes[offset + high] << 16) | (bytes[offset + low] << 8) | bytes[offset + lowest];
      if (bytes[offset + highest] > 0 || value > MAX_CODE_POINT)
        return malformed('out-of-range', 4);
      return isSurrogate(value) ? malformed('surrogate', 4) : decoded(value, 4);
    },
    encode(codePoint, bytes, offset) {
      if (isSurrogate(codePoint)) return 0;
      bytes[offset + lowest] = codePoint;
      bytes[offset + low] = codePoint >> 8;
      bytes[offset + high] = codePoint >> 16;
      bytes[offset + highest] = 0;
      return 4;
    },
  };
}
