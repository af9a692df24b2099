import { concatBytes } from '../../text/helpers.ts';
import { ascii, TextView, utf8, wtf8 } from '../../text/index.ts';
import { decodeByteString, fromByteString, isAscii, isBytes, toByteString } from './byte-string.ts';
import type { ByteString } from './byte-string.ts';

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

/** Turns bytes back into a path that the calls take. */
export function toPath(bytes: ByteString): Path {
  return isAscii(bytes) ? bytes : fromByteString(bytes);
}

interface SplitPath {
  /** `undefined` if the path has one component. */
  readonly parent: Path | undefined;
  /** The last component, with any slashes after it. */
  readonly name: Path;
  /** False if the last component is `.` or `..`, or there is none. */
  readonly endsInName: boolean;
}

/** A value that is no path comes back whole, for a call to refuse. */
export function splitPath(path: Path): SplitPath {
  const bytes = encodePath(path) ?? '';
  let end = bytes.length;
  while (bytes[end - 1] === '/') end--;
  const start = end === 0 ? 0 : bytes.lastIndexOf('/', end - 1) + 1;
  const endsInName = !['', '.', '..'].includes(bytes.slice(start, end));
  if (start === 0) return { parent: undefined, name: path, endsInName };
  return { parent: toPath(bytes.slice(0, start)), name: toPath(bytes.slice(start)), endsInName };
}

const SLASH = 0x2f;

/** A name inside a directory, as text or as bytes. An empty `directory` stands for the working one. */
export function joinPath(directory: string, name: string): string;
export function joinPath(directory: Uint8Array, name: Uint8Array): Uint8Array;
export function joinPath(
  directory: string | Uint8Array,
  name: string | Uint8Array,
): string | Uint8Array {
  const needsSlash = directory.length > 0 && directory.at(-1) !== '/' && directory.at(-1) !== SLASH;
  if (typeof directory === 'string') return `${directory}${needsSlash ? '/' : ''}${name}`;
  return concatBytes([directory, needsSlash ? [SLASH] : [], name as Uint8Array]);
}
