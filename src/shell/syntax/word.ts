/**
 * A word before expansion: its bytes, with `QUOTED` added to those that have no special meaning.
 * So an unquoted `*` equals its own code, and a quoted one doesn't.
 */
export type Word = number[];

export const QUOTED = 0x100;
/** Stands for `$?`. */
export const LAST_STATUS = 0x200;

export const code = (character: string): number => character.charCodeAt(0);

export function wordBytes(word: Word): Uint8Array {
  return Uint8Array.from(word, (unit) => unit & 0xff);
}
