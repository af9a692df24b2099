import { decoded, Layout, malformed, type KnownCodec } from './codec.ts';

export function isSurrogate(value: number): boolean {
  return value >>> 11 === 0xd800 >> 11;
}

export function isLeadSurrogate(value: number): boolean {
  return value >>> 10 === 0xd800 >> 10;
}

export function isTrailSurrogate(value: number): boolean {
  return value >>> 10 === 0xdc00 >> 10;
}

export function joinSurrogates(lead: number, trail: number): number {
  return 0x10000 + ((lead & 0x3ff) << 10) + (trail & 0x3ff);
}

export function leadSurrogateOf(codePoint: number): number {
  return 0xd800 + ((codePoint - 0x10000) >> 10);
}

export function trailSurrogateOf(codePoint: number): number {
  return 0xdc00 + (codePoint & 0x3ff);
}

export const utf16leCodec = /* @__PURE__ */ utf16Codec('UTF-16LE', Layout.Utf16le, false);
export const utf16beCodec = /* @__PURE__ */ utf16Codec('UTF-16BE', Layout.Utf16be, false);
export const wtf16Codec = /* @__PURE__ */ utf16Codec('WTF-16', Layout.Utf16le, true);

function utf16Codec(name: string, layout: Layout, allowLoneSurrogates: boolean): KnownCodec {
  const low = layout === Layout.Utf16le ? 0 : 1;
  const high = 1 - low;
  const read = (bytes: Uint8Array, offset: number): number =>
    (bytes[offset + high] << 8) | bytes[offset + low];
  const write = (unit: number, bytes: Uint8Array, offset: number): void => {
    bytes[offset + high] = unit >> 8;
    bytes[offset + low] = unit;
  };

  return {
    name,
    layout,
    unitBytes: 2,
    maxBytes: 4,
    decode(bytes, offset) {
      const left = bytes.length - offset;
      if (left < 2) return malformed('cut-short', left);
      const unit = read(bytes, offset);
      if (!isSurrogate(unit)) return decoded(unit, 2);
      if (isLeadSurrogate(unit) && left >= 4 && isTrailSurrogate(read(bytes, offset + 2))) {
        return decoded(joinSurrogates(unit, read(bytes, offset + 2)), 4);
      }
      if (allowLoneSurrogates) return decoded(unit, 2);
      return isLeadSurrogate(unit) && left < 4
        ? malformed('cut-short', left)
        : malformed('surrogate', 2);
    },
    encode(codePoint, bytes, offset) {
      if (codePoint > 0xffff) {
        write(leadSurrogateOf(codePoint), bytes, offset);
        write(trailSurrogateOf(codePoint), bytes, offset + 2);
        return 4;
      }
      if (isSurrogate(codePoint) && !allowLoneSurrogates) return 0;
      write(codePoint, bytes, offset);
      return 2;
    },
    synchronize(bytes, offset) {
      const start = offset - (offset % 2);
      return start > 0 && isLeadSurrogate(read(bytes, start - 2)) ? start - 2 : start;
    },
  };
}
