import { reorder } from './decode';
import { Layout, order16, order32 } from './layout';
import { byteTable, output, packBytes, units } from './memory';
import { loadCodePoint, surrogateLanes, utf16Bytes } from './surrogates';

/** Writes `size` bytes of `units` to `output`. Returns the length, or -1 if a character has no form. */
export function encode(layout: Layout, size: i32): i32 {
  if (layout === Layout.Utf8) return encodeUtf8(size);
  if (layout === Layout.SingleByte) return encodeSingleByte(size);
  if (layout >= Layout.Utf32le) return encodeUtf32(order32(layout), size);
  reorder(units, output, size, order16(layout));
  return size;
}

function encodeUtf8(size: i32): i32 {
  let target = output;
  for (let offset = 0; offset < size;) {
    const lanes = v128.load(offset, units);
    if (offset + 16 > size || v128.any_true(inline.always(surrogateLanes(lanes)))) {
      const codePoint = inline.always(loadCodePoint(units + offset));
      target = inline.always(storeUtf8(target, codePoint));
      offset += inline.always(utf16Bytes(codePoint));
      continue;
    }
    if (v128.any_true(i16x8.shr_u(lanes, 7))) {
      target = inline.always(storeFourAsUtf8(target, i32x4.extend_low_i16x8_u(lanes)));
      target = inline.always(storeFourAsUtf8(target, i32x4.extend_high_i16x8_u(lanes)));
    } else {
      v128.store(target, i8x16.narrow_i16x8_u(lanes, lanes));
      target += 8;
    }
    offset += 16;
  }
  return target - output;
}

/** Spells each lane in three bytes, drops a byte where two will do, and packs the lanes together. */
function storeFourAsUtf8(target: i32, lanes: v128): i32 {
  const payload = v128.or(
    v128.or(i32x4.shr_u(lanes, 12), i32x4.shl(lanes, 16)),
    v128.and(i32x4.shl(lanes, 2), i32x4.splat(0x3f00)),
  );
  const three = v128.or(v128.and(payload, i32x4.splat(0x3f3f0f)), i32x4.splat(0x8080e0));
  const two = v128.or(i32x4.shr_u(three, 8), i32x4.splat(0xc0));
  const hasSecond = i32x4.gt_s(lanes, i32x4.splat(0x7f));
  const hasThird = i32x4.gt_s(lanes, i32x4.splat(0x7ff));
  const spelt = v128.bitselect(v128.bitselect(three, two, hasThird), lanes, hasSecond);
  const lengths = i16x8.bitmask(v128.or(i32x4.shr_u(hasSecond, 16), i32x4.shl(hasThird, 16)));
  v128.store(target, i8x16.swizzle(spelt, v128.load(lengths << 4, packBytes)));
  return target + 4 + popcnt(lengths);
}

function storeUtf8(target: i32, codePoint: i32): i32 {
  const length = inline.always(utf8Bytes(codePoint));
  let rest = codePoint;
  for (let index = length - 1; index > 0; index--, rest >>= 6) {
    store<u8>(target + index, 0x80 | (rest & 0x3f));
  }
  store<u8>(target, length === 1 ? rest : (0xff00 >> length) | rest);
  return target + length;
}

export function utf8Bytes(codePoint: i32): i32 {
  return 1 + i32(codePoint > 0x7f) + i32(codePoint > 0x7ff) + i32(codePoint > 0xffff);
}

function encodeUtf32(order: v128, size: i32): i32 {
  let target = output;
  for (let offset = 0; offset < size;) {
    const lanes = v128.load16x4_u(offset, units);
    if (offset + 8 > size || v128.any_true(inline.always(surrogateLanes(lanes)))) {
      const codePoint = inline.always(loadCodePoint(units + offset));
      v128.store(target, i8x16.swizzle(i32x4.splat(codePoint), order));
      target += 4;
      offset += inline.always(utf16Bytes(codePoint));
    } else {
      v128.store(target, i8x16.swizzle(lanes, order));
      target += 16;
      offset += 8;
    }
  }
  return target - output;
}

function encodeSingleByte(size: i32): i32 {
  for (let offset = 0; offset < size; offset += 16) {
    const lanes = v128.load(offset, units);
    v128.store(offset >> 1, i8x16.narrow_i16x8_u(lanes, lanes), output);
    let high = i16x8.bitmask(i16x8.gt_u(lanes, i16x8.splat(0x7f)));
    for (; high !== 0 && offset + 2 * ctz(high) < size; high &= high - 1) {
      const index = (offset >> 1) + ctz(high);
      const byte = findByte(load<u16>(2 * index, units));
      if (byte < 0) return -1;
      store<u8>(index, byte, output);
    }
  }
  return size >> 1;
}

function findByte(unit: i32): i32 {
  if (unit === 0xfffd) return -1;
  for (let byte = 0x80; byte < 0x100; byte += 8) {
    const found = i16x8.bitmask(i16x8.eq(v128.load(2 * byte, byteTable), i16x8.splat(<i16>unit)));
    if (found !== 0) return byte + ctz(found);
  }
  return -1;
}
