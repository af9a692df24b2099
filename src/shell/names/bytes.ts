import { concatBytes } from '../../text/helpers.ts';
import { utf8 } from '../../text/index.ts';

const SLASH = 0x2f;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toBytes = (text: string): Uint8Array => encoder.encode(text);

/** Reads bytes as UTF-8, with U+FFFD for what is not. */
export const toText = (bytes: Uint8Array): string => decoder.decode(bytes);

// A name or a line need not be UTF-8. The shell holds each as a string in which a bad byte is a lone
// surrogate from U+DC80 to U+DCFF, as Python's `surrogateescape` does.

export const escapeByte = (byte: number): string =>
  String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);

export function decodeExactly(bytes: Uint8Array): string {
  if (utf8.isValid(bytes)) return toText(bytes);
  let text = '';
  for (const { offset, length, codePoint, cause } of utf8.lossy(bytes).sequences()) {
    if (!cause) text += String.fromCodePoint(codePoint);
    else for (let at = offset; at < offset + length; at++) text += escapeByte(bytes[at]);
  }
  return text;
}

export function encodeExactly(text: string): Uint8Array {
  if (text.isWellFormed()) return toBytes(text);
  const parts = text.split(/([\udc80-\udcff])/u);
  return concatBytes(
    parts.map((part, at) => (at % 2 ? [part.charCodeAt(0) & 0xff] : toBytes(part))),
  );
}

/** For what takes either text or bytes, and is faster with text. */
export function asTextOrBytes<Other>(value: string | Other): string | Uint8Array | Other {
  return typeof value === 'string' && !value.isWellFormed() ? encodeExactly(value) : value;
}

export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}

/** The parts between slashes, empty ones included. */
export function splitPath(path: Uint8Array): Uint8Array[] {
  const parts: Uint8Array[] = [];
  let start = 0;
  for (let end = path.indexOf(SLASH); end >= 0; end = path.indexOf(SLASH, start)) {
    parts.push(path.subarray(start, end));
    start = end + 1;
  }
  return [...parts, path.subarray(start)];
}
