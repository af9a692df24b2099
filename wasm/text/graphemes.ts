import { decode } from './decode';
import { utf8Bytes } from './encode';
import { Layout } from './layout';
import { classTable, output, transitions, units } from './memory';
import { loadCodePoint, utf16Bytes } from './surrogates';

/**
 * Writes the byte offset of each grapheme that starts in a validated chunk to `output`, in 16 bits.
 * Returns their count, times 16, plus the last state.
 */
export function findGraphemes(layout: Layout, length: i32, state: i32): i32 {
  const size = decode(layout, length);
  let count = 0;
  let position = 0;
  for (let offset = 0; offset < size;) {
    const codePoint = inline.always(loadCodePoint(units + offset));
    const transition = inline.always(step(state, codePoint));
    // Always written and only sometimes kept, since a branch here could not be predicted.
    store<u16>(2 * count, position, output);
    count += transition & 1;
    state = transition >> 1;
    offset += inline.always(utf16Bytes(codePoint));
    position += inline.always(bytesIn(layout, codePoint));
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
