import type { MalformedCause } from '../../../text/index.ts';

export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

export function spacedHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => hex(byte)).join(' ');
}

export const causeLabels: Record<MalformedCause, string> = {
  'cut-short': 'cut short',
  overlong: 'overlong',
  surrogate: 'surrogate',
  'out-of-range': 'out of range',
  'stray-continuation': 'stray byte',
};
