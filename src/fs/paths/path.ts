import { ascii, TextView, utf8, wtf8 } from '../../text/index.ts';
import { decodeByteString, fromByteString, isAscii, toByteString } from './byte-string.ts';
import type { ByteString } from './byte-string.ts';
import { isBytes } from './is-bytes.ts';

/**
 * A path: its exact bytes, or text, which is encoded as UTF-8 (WTF-8 if it has a lone surrogate).
 * A view of UTF-8, WTF-8 or ASCII stands for its bytes, even bad ones.
 */
export type Path = string | Uint8Array | TextView;

/** What to write to a file: bytes, a string as UTF-8, or a view's bytes in its own encoding. */
export type FileData = string | Uint8Array | TextView;

const encoder = new TextEncoder();
const subsetsOfWtf8 = [utf8.name, wtf8.name, ascii.name];

/** The bytes of a path, or `undefined` for a value that is not one. */
export function encodePath(path: Path): ByteString | undefined {
  if (typeof path === 'string') return isAscii(path) ? path : toByteString(wtf8.from(path).bytes);
  if (isBytes(path)) return toByteString(path);
  if (!(path instanceof TextView)) return undefined;
  const isEncoded = subsetsOfWtf8.includes(path.encoding.name);
  return toByteString(isEncoded ? path.bytes : wtf8.from(path).bytes);
}

/** A path as text for a message. */
export function displayPath(path: Path): string {
  return typeof path === 'string' ? path : decodeByteString(encodePath(path) ?? String(path));
}

export function encodeData(data: FileData): Uint8Array {
  if (typeof data === 'string') {
    // Calling the encoder costs more than copying a short text by hand.
    return data.length <= 64 && isAscii(data) ? fromByteString(data) : encoder.encode(data);
  }
  if (isBytes(data)) return data;
  if (data instanceof TextView) return data.bytes;
  throw new TypeError(
    `File data must be a string, a Uint8Array or a text view, not ${typeof data}.`,
  );
}
