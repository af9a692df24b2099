import { decodeByteString, isAscii, toByteString, type ByteString } from './byte-string.ts';

/** A path: a string, which is encoded as UTF-8, or its exact bytes. */
export type Path = string | Uint8Array;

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
