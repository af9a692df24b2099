/**
 * Bytes held as a string with one character, U+0000 to U+00FF, for each. Names are kept this way
 * because a string can key a `Map`, and an ASCII path needs no conversion at all.
 */
export type ByteString = string;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function toByteString(bytes: Uint8Array, start = 0, end = bytes.length): ByteString {
  // In pieces, because the codes are passed as arguments.
  const PIECE = 4096;
  if (end - start > PIECE) {
    let text = '';
    for (let at = start; at < end; at += PIECE) {
      text += toByteString(bytes, at, Math.min(end, at + PIECE));
    }
    return text;
  }
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++) codes[at - start] = bytes[at];
  return String.fromCharCode(...codes);
}

/** Returns the offset after the last byte written. */
export function writeByteString(text: ByteString, target: Uint8Array, offset: number): number {
  for (let index = 0; index < text.length; index++) target[offset++] = text.charCodeAt(index);
  return offset;
}

export function fromByteString(text: ByteString): Uint8Array {
  const bytes = new Uint8Array(text.length);
  writeByteString(text, bytes, 0);
  return bytes;
}

export function isAscii(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) > 0x7f) return false;
  }
  return true;
}

/** Reads bytes as UTF-8, with U+FFFD for what is not. */
export function decodeName(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return decodeByteString(toByteString(bytes, start, end));
}

export function decodeByteString(text: ByteString): string {
  return isAscii(text) ? text : decoder.decode(fromByteString(text));
}

/**
 * A copy of a slice that does not keep the whole string alive. Engines share the characters of all
 * but short slices, so each stored name could otherwise hold on to a path of 4 KiB.
 */
export function detached(slice: ByteString): ByteString {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}

/** Also true of a `Uint8Array` from another realm, as a `Buffer` is under Jest. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array')
  );
}
