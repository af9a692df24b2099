/** The same numbers as `Layout` in src/text/codecs/codec.ts. */
export const enum Layout {
  Utf8 = 1,
  SingleByte,
  Utf16le,
  Utf16be,
  Utf32le,
  Utf32be,
}

/** Turns 16-bit lanes between the layout's byte order and the machine's. */
export function order16(layout: Layout): v128 {
  const inOrder = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.xor(inOrder, i8x16.splat(layout === Layout.Utf16be ? 1 : 0));
}

/** Turns 32-bit lanes between the layout's byte order and the machine's. */
export function order32(layout: Layout): v128 {
  return v128.xor(order16(layout), i8x16.splat(layout === Layout.Utf32be ? 3 : 0));
}
