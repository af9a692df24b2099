const besideEachOther = /[\x80-\ud7ff\ue000-\ufffd]{2}/;
const tellingAlone = /[\x80-\x9fÂÃ]/;
const twoLetters = /[^\0-\x7f\P{L}].*?[^\0-\x7f\P{L}]/su;
/** A Cyrillic `а` inside a Latin word is a look-alike, since `à`, which it could stand for, ends words. */
const visible = String.raw`(?!\u0430[a-z])[^\0-\x7f\p{M}\p{Cf}\ufffd-\u{10ffff}]`;
const besideAscii = new RegExp(`(?<=[!-~])${visible}|${visible}(?=[!-~])`, 'u');

/**
 * False for a text that has too little beyond ASCII to show a misreading. It takes no statistics,
 * so a page can ask it before loading them.
 */
export function mayBeMojibake(text: string): boolean {
  return [besideEachOther, tellingAlone, twoLetters, besideAscii].some((sign) => sign.test(text));
}
