import { decode, padUtf8 } from './decode';
import { Layout } from './layout';
import { input, pad, pinBytes, units } from './memory';
import { leadLanes, surrogateLanes } from './surrogates';

// Each of these takes a validated chunk.

export function countCodePoints(layout: Layout, length: i32): i32 {
  if (layout === Layout.Utf8) return countInUtf8(length, 0);
  const size = decodePadded(layout, length);
  let pairs = 0;
  for (let offset = 0; offset < size; offset += 16) {
    pairs += inline.always(countLanes(inline.always(leadLanes(v128.load(offset, units)))));
  }
  return (size >> 1) - pairs;
}

export function countUtf16Units(layout: Layout, length: i32): i32 {
  return layout === Layout.Utf8 ? countInUtf8(length, 1) : decode(layout, length) >> 1;
}

export function countUtf8Bytes(layout: Layout, length: i32): i32 {
  if (layout === Layout.Utf8) return length;
  const size = decodePadded(layout, length);
  let count = size >> 1;
  for (let offset = 0; offset < size; offset += 16) {
    const lanes = v128.load(offset, units);
    // Each half of a pair stands for two of its four bytes.
    const hasThird = v128.andnot(
      i16x8.gt_u(lanes, i16x8.splat(0x7ff)),
      inline.always(surrogateLanes(lanes)),
    );
    const hasSecond = i16x8.gt_u(lanes, i16x8.splat(0x7f));
    count += popcnt(i8x16.bitmask(i8x16.narrow_i16x8_s(hasSecond, hasThird)));
  }
  return count;
}

function countInUtf8(length: i32, extraForLong: i32): i32 {
  const lastContinuation = inline.always(pinBytes(0xbf));
  const toLongStart = inline.always(pinBytes(0xf0 - 0x80));
  inline.always(padUtf8(length));
  let starts = 0;
  let longStarts = 0;
  for (let offset = 0; offset < length; offset += 16) {
    const bytes = v128.load(offset, input);
    starts += popcnt(i8x16.bitmask(i8x16.gt_s(bytes, lastContinuation)));
    longStarts += popcnt(i8x16.bitmask(i8x16.sub_sat_u(bytes, toLongStart)));
  }
  return starts + longStarts * extraForLong;
}

function decodePadded(layout: Layout, length: i32): i32 {
  const size = decode(layout, length);
  inline.always(pad(units + size, i8x16.splat(0)));
  return size;
}

function countLanes(mask: v128): i32 {
  return popcnt(i16x8.bitmask(mask));
}
