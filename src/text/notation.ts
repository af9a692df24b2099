import type { MalformedCause } from './errors.ts';

/** A number in upper-case hex, with at least so many digits. */
export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** A code point in Unicode's notation, such as `U+00E9`. */
export const formatCodePoint = (codePoint: number): string => `U+${hex(codePoint, 4)}`;

/** Bytes as `C3 A9`. */
export function spacedHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => hex(byte)).join(' ');
}

/** Each cause of a bad sequence, in a word or two. */
export const causeLabels: Record<MalformedCause, string> = {
  'cut-short': 'cut short',
  overlong: 'overlong',
  surrogate: 'surrogate',
  'out-of-range': 'out of range',
  'stray-continuation': 'stray byte',
};
