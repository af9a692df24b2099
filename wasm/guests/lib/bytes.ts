// File names are bytes, so every string here holds one byte per character and nothing is decoded.

/** Room for the small results that a call writes through a pointer. */
export const result = memory.data(64, 8);

export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) store<u8>(bytes.dataStart + i, text.charCodeAt(i));
  return bytes;
}

export function toText(start: usize, length: i32): string {
  const text = __new(2 * length, idof<string>());
  for (let i = 0; i < length; i++) store<u16>(text + 2 * i, load<u8>(start + i));
  return changetype<string>(text);
}

const vectorSpace = memory.data(8, 4);

/** A list of one buffer, as `fd_read` and `fd_write` take it. */
export function vector(start: usize, length: i32): usize {
  store<usize>(vectorSpace, start);
  store<u32>(vectorSpace + 4, length);
  return vectorSpace;
}
