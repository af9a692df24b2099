import { decodeUtf8 } from './decode-utf8';
import { Layout, order16, order32 } from './layout';
import { byteTable, input, units } from './memory';
import { storeCodePoint } from './surrogates';

/** Turns a validated chunk into `units`, and returns their size in bytes. */
export function decode(layout: Layout, length: i32): i32 {
  if (layout === Layout.Utf8) return decodeUtf8(length) - units;
  if (layout === Layout.SingleByte) return decodeSingleByte(length);
  if (layout >= Layout.Utf32le) return decodeUtf32(order32(layout), length);
  reorder(input, units, length, order16(layout));
  return length;
}

export function reorder(from: i32, to: i32, length: i32, order: v128): void {
  for (let offset = 0; offset < length; offset += 16) {
    v128.store(to + offset, i8x16.swizzle(v128.load(from + offset), order));
  }
}

function decodeSingleByte(length: i32): i32 {
  for (let offset = 0; offset < length; offset += 16) {
    const bytes = v128.load(offset, input);
    v128.store(2 * offset, i16x8.extend_low_i8x16_u(bytes), units);
    v128.store(2 * offset, i16x8.extend_high_i8x16_u(bytes), units + 16);
    for (let high = i8x16.bitmask(bytes); high !== 0; high &= high - 1) {
      const index = offset + ctz(high);
      store<u16>(2 * index, load<u16>(2 * <i32>load<u8>(index, input), byteTable), units);
    }
  }
  return 2 * length;
}

function decodeUtf32(order: v128, length: i32): i32 {
  let target = units;
  for (let offset = 0; offset < length;) {
    const lanes = i8x16.swizzle(v128.load(offset, input), order);
    if (offset + 16 <= length && !v128.any_true(i32x4.shr_u(lanes, 16))) {
      v128.store(target, i16x8.narrow_i32x4_u(lanes, lanes));
      target += 8;
      offset += 16;
    } else {
      target = inline.always(storeCodePoint(target, i32x4.extract_lane(lanes, 0)));
      offset += 4;
    }
  }
  return target - units;
}
