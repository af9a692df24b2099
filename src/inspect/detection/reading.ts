import { spacedHex } from '../../text/helpers.ts';
import { type TextView } from '../../text/index.ts';

/** Which encoding some bytes are read in, on what grounds, and what else they could be. */
export interface Reading {
  readonly encoding: string;
  readonly basis: 'default' | 'bom' | 'declared' | 'guess' | 'binary' | 'chosen';
  readonly candidates?: string[];
}

export const defaultReading: Reading = { encoding: 'UTF-8', basis: 'default' };

/** The length in bytes of the BOM that a text starts with, or 0. */
export function bomLength(text: TextView): number {
  const first = text.sequences().peek();
  return first?.codePoint === 0xfeff ? first.length : 0;
}

/** Why a text is read as it is, in a sentence or two. */
export function explainReading(text: TextView, { basis, encoding }: Reading): string {
  const bom = spacedHex(text.bytes.subarray(0, bomLength(text)));
  if (bom && basis !== 'chosen') {
    return `It starts with a byte order mark (BOM), ${bom}, which the totals include.`;
  }
  if (basis === 'chosen') return 'Chosen by you.';
  if (basis === 'declared') return 'It was declared to be, and the bytes agree.';
  if (basis === 'binary') return 'This looks like binary data: no encoding reads it as text.';
  if (encoding === 'UTF-8') {
    if (text.isEmpty) return 'There are no bytes to go by.';
    if (!text.isWellFormed()) return 'It has bad bytes, but is still the likeliest reading.';
    const isAscii = text.countCodePoints() === text.byteLength;
    return isAscii ? 'Every byte is ASCII, which is also UTF-8.' : 'Every byte is valid UTF-8.';
  }
  if (encoding === 'WTF-8') return 'It holds a lone surrogate, which UTF-8 cannot.';
  const unitBytes = text.encoding.unitBytes;
  return unitBytes > 1
    ? `A guess: there is no BOM, but the bytes read as text ${unitBytes} at a time.`
    : 'A guess: it is not valid UTF-8, and this reading is the most like real text.';
}

/** Any control but white space and the escape that colours a terminal. */
export function isRareControl(value: number): boolean {
  return value < 0x09 || (value > 0x0d && value < 0x20 && value !== 0x1b);
}

/** CESU-8 writes each half of a UTF-16 pair as if it were a character of UTF-8. */
export const startsWithCesu8 = (bytes: Uint8Array): boolean =>
  /^ED A. [89AB]. ED B. [89AB].$/.test(spacedHex(bytes.subarray(0, 6)));
