import { toUint8Array, type Bytes } from '../core/bytes.ts';
import { utf16be, utf16le, utf32be, utf32le, utf8 } from './built-in.ts';
import type { Encoding } from './encoding.ts';

/** A byte order mark at the start of some bytes. */
export interface Bom {
  /** The encoding that it announces. */
  readonly encoding: Encoding;
  /** Its length in bytes. */
  readonly length: number;
}

/**
 * The byte order mark that the bytes start with, if any. Views never drop one themselves.
 *
 * @example
 * ```ts
 * import { detectBom } from 'stdlab/text';
 *
 * const bytes = new Uint8Array([0xef, 0xbb, 0xbf, 0x49, 0x64]);
 * const bom = detectBom(bytes);
 * if (bom) console.log(`${bom.encoding.view(bytes.subarray(bom.length))}`); // Id
 * ```
 */
export function detectBom(input: Bytes): Bom | undefined {
  const bytes = toUint8Array(input);
  // The mark of UTF-32LE starts with that of UTF-16LE, so it is tried first.
  for (const encoding of [utf8, utf32le, utf32be, utf16le, utf16be]) {
    const mark = encoding.from('\ufeff').bytes;
    if (mark.every((byte, index) => bytes[index] === byte))
      return { encoding, length: mark.length };
  }
  return undefined;
}
