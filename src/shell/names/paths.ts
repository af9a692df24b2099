// Words and paths are bytes throughout, because a name need not be text.

export const SLASH = 0x2f;
export const DOT = 0x2e;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toBytes = (text: string): Uint8Array => encoder.encode(text);

/** Reads bytes as UTF-8, with U+FFFD for what is not. */
export const toText = (bytes: Uint8Array): string => decoder.decode(bytes);

export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}

export function startsWithBytes(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return compareBytes(bytes.subarray(0, prefix.length), prefix) === 0;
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

/** The last name in a path, or `.` if it has none. */
export function baseName(path: Uint8Array): Uint8Array {
  return splitPath(path).findLast((part) => part.length > 0) ?? Uint8Array.of(DOT);
}

/** The directory that holds the last name in a path. */
export function parentOf(path: Uint8Array): Uint8Array {
  const nameEnd = path.findLastIndex((byte) => byte !== SLASH);
  const slash = path.lastIndexOf(SLASH, nameEnd);
  return slash < 0 ? Uint8Array.of(DOT) : path.subarray(0, slash + 1);
}

/** Whether the last name in a path is `.` or `..`, or there is none. */
export function endsInDots(path: Uint8Array): boolean {
  return /^\.\.?$/.test(toText(baseName(path)));
}

export function withoutEndSlashes(path: Uint8Array): Uint8Array {
  return path.subarray(0, Math.max(1, path.findLastIndex((byte) => byte !== SLASH) + 1));
}
