import { decode } from './decode';
import { utf8Bytes } from './encode';
import { Layout } from './layout';
import { classTable, output, pin, transitions, units } from './memory';
import { loadCodePoint, utf16Bytes } from './surrogates';

/**
 * Writes the byte offset of each grapheme that starts in a validated chunk to `output`, in 16 bits.
 * Returns their count, times 16, plus the last state.
 */
export function findGraphemes(layout: Layout, length: i32, state: i32): i32 {
  const size = decode(layout, length);
  let count = 0;
  let position = 0;
  const aboveAscii = inline.always(pin(i16x8.splat(<i16>0xff80)));
  const carriageReturn = inline.always(pin(i16x8.splat(0x0d)));
  const steps = inline.always(pin(i16x8(0, 1, 2, 3, 4, 5, 6, 7)));
  let isAfterAscii = false;
  for (let offset = 0; offset < size;) {
    if (isAfterAscii && offset + 16 <= size) {
      // In a run of ASCII without CR, each byte of UTF-8 starts a grapheme.
      const lanes = v128.load(offset, units);
      if (!v128.any_true(v128.or(v128.and(lanes, aboveAscii), i16x8.eq(lanes, carriageReturn)))) {
        v128.store(2 * count, i16x8.add(i16x8.splat(<i16>position), steps), output);
        state = inline.always(step(state, load<u16>(offset, units + 14))) >> 1;
        count += 8;
        position += 8;
        offset += 16;
        continue;
      }
    }
    const codePoint = inline.always(loadCodePoint(units + offset));
    const transition = inline.always(step(state, codePoint));
    // Always written and only sometimes kept, since a branch here could not be predicted.
    store<u16>(2 * count, position, output);
    count += transition & 1;
    state = transition >> 1;
    offset += inline.always(utf16Bytes(codePoint));
    position += inline.always(bytesIn(layout, codePoint));
    isAfterAscii = layout === Layout.Utf8 && <u32>(codePoint - 0x21) < 0x5f;
  }
  return (count << 4) | state;
}

function bytesIn(layout: Layout, codePoint: i32): i32 {
  if (layout === Layout.Utf8) return inline.always(utf8Bytes(codePoint));
  if (layout === Layout.SingleByte) return 1;
  return layout >= Layout.Utf32le ? 4 : inline.always(utf16Bytes(codePoint));
}

/** Twice the next state, plus 1 if a grapheme starts here. */
export function step(state: i32, codePoint: i32): i32 {
  return load<u8>(<i32>load<u8>(codePoint, classTable) + state, transitions);
}
