import { Layout, order16, order32 } from './layout';
import { byteTable, input, pad } from './memory';
import { leadLanes, trailLanes } from './surrogates';
import { validateUtf8 } from './validate-utf8';

/**
 * Returns `length` if the chunk is all Unicode scalar values. Otherwise returns less: a length
 * within which only the last sequence may be bad.
 */
export function validate(layout: Layout, length: i32): i32 {
  if (layout === Layout.Utf8) return validateUtf8(length);
  inline.always(pad(input + length, i8x16.splat(0)));
  if (layout === Layout.SingleByte) return validateSingleByte(length);
  return layout <= Layout.Utf16be
    ? validateUtf16(order16(layout), length & ~1)
    : validateUtf32(order32(layout), length & ~3);
}

/** Of the built-in encodings only ASCII has bad bytes, and they are all those from 0x80. */
function validateSingleByte(length: i32): i32 {
  if (load<u16>(byteTable + 2 * 0x80) !== 0xfffd) return length;
  for (let offset = 0; offset < length; offset += 16) {
    if (i8x16.bitmask(v128.load(offset, input)) !== 0) return offset;
  }
  return length;
}

function validateUtf16(order: v128, length: i32): i32 {
  for (let offset = 0; offset <= length; offset += 16) {
    const afterLead = inline.always(leadLanes(i8x16.swizzle(v128.load(offset, input - 2), order)));
    const trail = inline.always(trailLanes(i8x16.swizzle(v128.load(offset, input), order)));
    if (v128.any_true(v128.xor(afterLead, trail))) return min(offset, length - 1);
  }
  return length;
}

function validateUtf32(order: v128, length: i32): i32 {
  for (let offset = 0; offset < length; offset += 16) {
    const blocks = i32x4.shr_u(i8x16.swizzle(v128.load(offset, input), order), 11);
    const isTooLarge = i32x4.gt_s(blocks, i32x4.splat(0x10ffff >> 11));
    const isSurrogate = i32x4.eq(blocks, i32x4.splat(0xd800 >> 11));
    if (v128.any_true(v128.or(isTooLarge, isSurrogate))) return offset;
  }
  return length;
}
