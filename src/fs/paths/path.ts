import { decodeByteString, isAscii, toByteString, type ByteString } from './byte-string.ts';

/** A path: a string, which is encoded as UTF-8, or its exact bytes. */
export type Path = string | Uint8Array;

/** What to write to a file: a string, which is encoded as UTF-8, or bytes. */
export type FileData = string | Uint8Array;

const encoder = new TextEncoder();

/** The bytes of a path, or `undefined` for a value that is not one. */
export function encodePath(path: Path): ByteString | undefined {
  if (typeof path === 'string') return isAscii(path) ? path : toByteString(encoder.encode(path));
  return path instanceof Uint8Array ? toByteString(path) : undefined;
}

/** A path as text for a message. */
export function displayPath(path: Path): string {
  return typeof path === 'string' ? path : decodeByteString(encodePath(path) ?? String(path));
}

export function encodeData(data: FileData): Uint8Array {
  if (typeof data === 'string') return encoder.encode(data);
  if (data instanceof Uint8Array) return data;
  throw new TypeError(
    `File data must be a string, a Uint8Array or a text view, not ${typeof data}.`,
  );
}
