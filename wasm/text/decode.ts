import { Layout, order16, order32 } from './layout';
import { byteTable, input, packLanes, pad, pinBytes, units } from './memory';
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

/** Continuation bytes start nothing, so kernels can run on into them. */
export function padUtf8(length: i32): void {
  inline.always(pad(input + length, i8x16.splat(<i8>0x80)));
}

/** Turns valid UTF-8 into `units`, and returns the address after the last. */
function decodeUtf8(length: i32): i32 {
  const lastContinuation = inline.always(pinBytes(0xbf));
  const lastOfTwo = inline.always(pinBytes(0xdf));
  const toLongStart = inline.always(pinBytes(0xf0 - 0x80));
  const sixBits = inline.always(pinBytes(0x3f));
  const fourBits = inline.always(pinBytes(0x0f));

  inline.always(padUtf8(length));
  let target = units;
  for (let offset = 0; offset < length; offset += 16) {
    const first = v128.load(offset, input);
    if (i8x16.bitmask(first) === 0) {
      v128.store(target, i16x8.extend_low_i8x16_u(first));
      v128.store(target, i16x8.extend_high_i8x16_u(first), 16);
      target += 32;
      continue;
    }
    let starts = i8x16.bitmask(i8x16.gt_s(first, lastContinuation));
    if (i8x16.bitmask(i8x16.sub_sat_u(first, toLongStart)) !== 0) {
      for (; starts !== 0; starts &= starts - 1) {
        const codePoint = inline.always(decodeOne(input + offset + ctz(starts)));
        target = inline.always(storeCodePoint(target, codePoint));
      }
      continue;
    }
    // Decodes at every byte as if a sequence started there, and keeps the units where one does.
    const second = v128.load(offset, input + 1);
    const isLong = i8x16.lt_s(first, i8x16.splat(0));
    const hasThree = i8x16.gt_s(first, lastOfTwo);
    const middle = v128.bitselect(second, first, hasThree);
    const last = v128.bitselect(v128.load(offset, input + 2), second, hasThree);
    const top = v128.and(i16x8.shl(first, 4), hasThree);
    const low = v128.bitselect(v128.bitselect(last, i16x8.shl(middle, 6), sixBits), first, isLong);
    const high = v128.and(v128.bitselect(i16x8.shr_u(middle, 2), top, fourBits), isLong);
    target = inline.always(storeUnits(target, low, high, starts));
  }
  return target;
}

/** Writes the units that `wanted` has a bit for, given as their low and their high bytes. */
function storeUnits(target: i32, low: v128, high: v128, wanted: i32): i32 {
  // prettier-ignore
  const front = i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  // prettier-ignore
  const back = i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  v128.store(target, i8x16.swizzle(front, v128.load((wanted & 0xff) << 4, packLanes)));
  const halfway = target + 2 * popcnt(wanted & 0xff);
  v128.store(halfway, i8x16.swizzle(back, v128.load((wanted >> 8) << 4, packLanes)));
  return target + 2 * popcnt(wanted);
}

function decodeOne(address: i32): i32 {
  const lead = <i32>load<u8>(address);
  if (lead < 0x80) return lead;
  const length = clz(~lead << 24);
  const bits =
    ((lead & (0x7f >> length)) << 18) |
    (((<i32>load<u8>(address, 1)) & 0x3f) << 12) |
    (((<i32>load<u8>(address, 2)) & 0x3f) << 6) |
    ((<i32>load<u8>(address, 3)) & 0x3f);
  return bits >> (6 * (4 - length));
}
