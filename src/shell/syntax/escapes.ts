import { concatBytes } from '../../text/index.ts';
import { toBytes } from '../names/paths.ts';
import { code } from './word.ts';

const controls: Record<string, number> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };
const escape =
  /(\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|0?[0-7]{1,3}|[abefnrtv\\'"]))/;

/** The bytes that C-like escapes stand for, as in `$'…'` and `echo -e`. Unknown ones stay as they are. */
export function decodeEscapes(text: string): Uint8Array {
  const parts = text.split(escape);
  return concatBytes(parts.map((part, index) => (index % 2 ? decode(part) : toBytes(part))));
}

function decode(sequence: string): ArrayLike<number> {
  const kind = sequence[1];
  const hex = parseInt(sequence.slice(2), 16);
  if (kind === 'x') return [hex];
  if (/u/i.test(kind)) return toBytes(hex > 0x10ffff ? sequence : String.fromCodePoint(hex));
  if (/\d/.test(kind)) return [parseInt(sequence.slice(1), 8) & 0xff];
  return [controls[kind] ?? code(kind)];
}
