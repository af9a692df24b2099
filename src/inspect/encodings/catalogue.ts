import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { singleByteEncoding } from '../../text/helpers.ts';
import { defineEncoding, encodings, findEncoding, type Encoding } from '../../text/index.ts';
import { memoized } from '../memoized.ts';
import { legacyCodec, multiByteNames } from './legacy-codec.ts';

/** Whether an encoding is a form of Unicode, and so holds every character. */
export const isUnicode = (name: string): boolean => name.includes('TF-');

/** The encodings on offer, by where they are used. */
export const encodingGroups: Record<string, readonly string[]> = {
  Unicode: encodings.map(({ name }) => name).filter(isUnicode),
  Western: ['ASCII', 'Latin-1', 'Windows-1252', 'ISO-8859-15', 'Macintosh', 'CP437', 'CP850'],
  'Central European': ['Windows-1250', 'ISO-8859-2', 'ISO-8859-16', 'CP852'],
  'Baltic and Nordic': ['Windows-1257', 'ISO-8859-13', 'ISO-8859-4', 'ISO-8859-10'],
  'Turkish and Maltese': ['Windows-1254', 'ISO-8859-3'],
  Celtic: ['ISO-8859-14'],
  Vietnamese: ['Windows-1258'],
  Cyrillic: ['Windows-1251', 'KOI8-R', 'KOI8-U', 'IBM866', 'ISO-8859-5', 'Mac Cyrillic'],
  Greek: ['Windows-1253', 'ISO-8859-7'],
  Hebrew: ['Windows-1255', 'ISO-8859-8'],
  Arabic: ['Windows-1256', 'ISO-8859-6'],
  Thai: ['Windows-874'],
  'East Asian': multiByteNames,
};

/** The name of every encoding that can be read and written. */
export const encodingNames: readonly string[] = Object.values(encodingGroups).flat();

const dosPages: Record<string, string> = {
  CP437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  CP850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  CP852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐' +
    '└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
};

/** Labels that are neither our name nor the standard's, in lower case and with no punctuation. */
const aliases = new Map([
  ['macroman', 'Macintosh'],
  ['xmaccyrillic', 'Mac Cyrillic'],
  ['gbk', 'GB18030'],
  ['iso88598i', 'ISO-8859-8'],
  ...Object.keys(dosPages).map((name) => [name.replace('CP', 'ibm'), name] as const),
]);

const simplify = (label: string): string => label.toLowerCase().replace(/[\s_-]/g, '');

/** Our name for an encoding, given any label that it goes by, such as `cp1251` or `sjis`. */
export function nameForLabel(label: string): string | undefined {
  if (label === '') return undefined;
  const ours = (some: string): string | undefined =>
    aliases.get(simplify(some)) ?? encodingNames.find((name) => simplify(name) === simplify(some));
  return findEncoding(label)?.name ?? ours(label) ?? ours(normalizeEncoding(label) ?? '');
}

/** Node's decoders differ from the standard, so there this class is a library's. A browser uses its own. */
const decoderFor = memoized(
  (name: string) =>
    new TextDecoder(name === 'Mac Cyrillic' ? 'x-mac-cyrillic' : name, { ignoreBOM: true }),
);

/** It can write a legacy encoding only after `addLegacyEncoders`. */
export const encodingNamed = memoized((label: string): Encoding => {
  const name = nameForLabel(label);
  if (!name) throw new RangeError(`"${label}" is not an encoding that is known.`);
  if (name !== label) return encodingNamed(name);
  if (name in dosPages) return singleByteEncoding(name, dosPages[name]);
  return findEncoding(name) ?? defineEncoding(legacyCodec(name, decoderFor(name)));
});

/** The same as a lossy view's string, and for a legacy encoding ten times as fast. */
export function decode(name: string, bytes: Uint8Array): string {
  const encoding = encodingNamed(name);
  const isOurs = name in dosPages || encodings.includes(encoding);
  return isOurs ? `${encoding.lossy(bytes)}` : decoderFor(name).decode(bytes);
}

export const canHold = (encoding: Encoding, text: string): boolean =>
  [...text].every((character) => encoding.canEncode(character.codePointAt(0)!));
