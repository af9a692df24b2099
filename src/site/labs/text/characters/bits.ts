import type { Encoding } from '../../../../text/index.ts';

/** A byte's bits: first those that mark its role, and then those that carry the code point. */
export interface ByteBits {
  readonly marker: string;
  readonly payload: string;
}

export function bitsOf(bytes: Uint8Array, { name }: Encoding): ByteBits[] {
  return Array.from(bytes, (byte, index) => {
    const bits = byte.toString(2).padStart(8, '0');
    const markerLength = name.endsWith('TF-8')
      ? bits.indexOf('0') + 1 || 8
      : surrogateMarkerLength(bytes, index, name);
    return { marker: bits.slice(0, markerLength), payload: bits.slice(markerLength) };
  });
}

/** The high byte of a UTF-16 surrogate starts with 110110 or 110111. */
function surrogateMarkerLength(bytes: Uint8Array, index: number, name: string): number {
  const isHighByte = name.includes('TF-16') && index % 2 === (name.endsWith('BE') ? 0 : 1);
  return isHighByte && bytes[index] >> 3 === 0b11011 ? 6 : 0;
}
