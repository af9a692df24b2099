import {
  asciiCodec,
  latin1Codec,
  singleByteCodec,
  windows1252Codec,
} from '../codecs/single-byte.ts';
import { utf16beCodec, utf16leCodec, wtf16Codec } from '../codecs/utf16.ts';
import { utf32beCodec, utf32leCodec } from '../codecs/utf32.ts';
import { utf8Codec, wtf8Codec } from '../codecs/utf8.ts';
import { Encoding } from './encoding.ts';

/** UTF-8. */
export const utf8: Encoding = /* @__PURE__ */ new Encoding(utf8Codec);
/** UTF-16, low byte first. */
export const utf16le: Encoding = /* @__PURE__ */ new Encoding(utf16leCodec);
/** UTF-16, high byte first. */
export const utf16be: Encoding = /* @__PURE__ */ new Encoding(utf16beCodec);
/** UTF-32, low byte first. */
export const utf32le: Encoding = /* @__PURE__ */ new Encoding(utf32leCodec);
/** UTF-32, high byte first. */
export const utf32be: Encoding = /* @__PURE__ */ new Encoding(utf32beCodec);
/** UTF-8 that can also hold lone surrogates, and so any JavaScript string or Windows path. */
export const wtf8: Encoding = /* @__PURE__ */ new Encoding(wtf8Codec);
/** UTF-16LE that can also hold lone surrogates, as JavaScript strings and Windows paths do. */
export const wtf16: Encoding = /* @__PURE__ */ new Encoding(wtf16Codec);
/** ASCII. A byte above 7F is an error. */
export const ascii: Encoding = /* @__PURE__ */ new Encoding(asciiCodec);
/** ISO 8859-1, where each byte is the code point of the same number. */
export const latin1: Encoding = /* @__PURE__ */ new Encoding(latin1Codec);
/** Windows-1252 as WHATWG defines it: Latin-1, with punctuation and letters from 80 to 9F. */
export const windows1252: Encoding = /* @__PURE__ */ new Encoding(windows1252Codec);

/** All the built-in encodings. */
// prettier-ignore
export const encodings: readonly Encoding[] = [
  utf8, utf16le, utf16be, utf32le, utf32be, wtf8, wtf16, ascii, latin1, windows1252,
];

/** A code page with a character for each byte, given those of the bytes 80 to FF. */
export function singleByteEncoding(name: string, from80: string): Encoding {
  return new Encoding(singleByteCodec(name, 0xff, from80));
}

const aliases: Partial<Record<string, string>> = {
  usascii: 'ascii',
  iso88591: 'latin1',
  cp1252: 'windows1252',
};

/**
 * The built-in encoding with a name, in any case and with or without punctuation. Unlike in
 * `TextDecoder`, `latin1` and `ascii` mean what they say, and not Windows-1252.
 */
export function findEncoding(name: string): Encoding | undefined {
  const wanted = aliases[simplify(name)] ?? simplify(name);
  return encodings.find((encoding) => simplify(encoding.name) === wanted);
}

function simplify(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}
