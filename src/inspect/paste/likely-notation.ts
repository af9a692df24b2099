import type { TextView } from '../../text/index.ts';

const MAX_BYTES = 65_536;
const hexList = /^(?:(?:0x)?[\da-f]{2}[\s,:-]*){2,}$/i;
const dump = /^[\da-f]{6,8}:? +[\da-f]{2,8} /i;
const escape = /\\x[\da-f]{2}|\\u[\da-f{]{3}|U\+[\da-f]{4}|%[2-9a-f][\da-f]%[\da-f]{2}/i;

/** The notation that a text seems to be written in, if it is not meant as it stands. */
export function likelyNotation(view: TextView): 'hex' | 'escapes' | undefined {
  if (view.byteLength > MAX_BYTES) return undefined;
  const text = view.toString().trim();
  const isHex = dump.test(text) || (/\d/.test(text) && /[a-f\s]/i.test(text) && hexList.test(text));
  return isHex ? 'hex' : escape.test(text) ? 'escapes' : undefined;
}
