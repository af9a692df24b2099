import { Layout, order16, order32 } from './layout';
import { byteTable, input, pad, pin, pinBytes } from './memory';
import { leadLanes, trailLanes } from './surrogates';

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

// The lookup method of Keiser and Lemire. Each kind of fault has a bit, and shows in a pair of
// bytes. Three tables, one for each of the pair's first three nibbles, say which faults that nibble
// allows, and a fault is there if all three agree.
const cutShort: i8 = 1;
const stray: i8 = 2;
const overlong2: i8 = 4;
const overlong3: i8 = 8;
const surrogate: i8 = 16;
/** F4 or above, then 90 to BF. */
const tooLarge: i8 = 32;
/** F0, or F5 or above, then 80 to 8F. */
const badFour: i8 = 64;
/** No fault in a third or fourth byte, where it is required. */
const twoContinuations: i8 = -128;

const anyLow: i8 = cutShort | stray | twoContinuations;
const aboveF4: i8 = anyLow | tooLarge | badFour;
const continuation: i8 = stray | twoContinuations | overlong2;

/** Returns `length` if the chunk is valid, and otherwise the start of the block with a fault. */
function validateUtf8(length: i32): i32 {
  // prettier-ignore
  const byFirstHigh = inline.always(pin(i8x16(
    stray, stray, stray, stray, stray, stray, stray, stray,
    twoContinuations, twoContinuations, twoContinuations, twoContinuations,
    cutShort | overlong2, cutShort, cutShort | overlong3 | surrogate, cutShort | tooLarge | badFour,
  )));
  // prettier-ignore
  const byFirstLow = inline.always(pin(i8x16(
    anyLow | overlong2 | overlong3 | badFour, anyLow | overlong2, anyLow, anyLow,
    anyLow | tooLarge, aboveF4, aboveF4, aboveF4,
    aboveF4, aboveF4, aboveF4, aboveF4, aboveF4, aboveF4 | surrogate, aboveF4, aboveF4,
  )));
  // prettier-ignore
  const bySecondHigh = inline.always(pin(i8x16(
    cutShort, cutShort, cutShort, cutShort, cutShort, cutShort, cutShort, cutShort,
    continuation | overlong3 | badFour, continuation | overlong3 | tooLarge,
    continuation | surrogate | tooLarge, continuation | surrogate | tooLarge,
    cutShort, cutShort, cutShort, cutShort,
  )));
  const nibble = inline.always(pinBytes(0xf));
  const toThird = inline.always(pinBytes(0xe0 - 0x80));
  const toFourth = inline.always(pinBytes(0xf0 - 0x80));
  const topBit = inline.always(pinBytes(0x80));

  inline.always(pad(input + length, i8x16.splat(0)));
  // The block after a last full one is read too, to catch a sequence that the end cuts short.
  for (let block = 0; block <= length; block += 64) {
    const all = v128.or(
      v128.or(v128.load(block, input), v128.load(block, input + 16)),
      v128.or(v128.load(block, input + 32), v128.load(block, input + 48)),
    );
    if (i8x16.bitmask(v128.or(all, v128.load(block, input - 1))) === 0) continue;

    let faults = i8x16.splat(0);
    let offset = block;
    do {
      const first = v128.load(offset, input - 1);
      const second = v128.load(offset, input);
      const inPair = v128.and(
        v128.and(
          i8x16.swizzle(byFirstHigh, v128.and(i16x8.shr_u(first, 4), nibble)),
          i8x16.swizzle(byFirstLow, v128.and(first, nibble)),
        ),
        i8x16.swizzle(bySecondHigh, v128.and(i16x8.shr_u(second, 4), nibble)),
      );
      // The top bit is set two bytes after E0 or above, and three bytes after F0 or above.
      const isThirdOrFourth = v128.or(
        i8x16.sub_sat_u(v128.load(offset, input - 2), toThird),
        i8x16.sub_sat_u(v128.load(offset, input - 3), toFourth),
      );
      faults = v128.or(faults, v128.xor(inPair, v128.and(isThirdOrFourth, topBit)));
      offset += 16;
    } while (offset & 63);
    if (v128.any_true(faults)) return min(block, length - 1);
  }
  return length;
}
