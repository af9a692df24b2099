import { encodingNamed } from '../encodings/catalogue.ts';
import { surpriseOf } from '../model/surprise.ts';
import { traitsOf } from '../model/traits.ts';

/** How a sample reads in one encoding. */
export interface Score {
  readonly name: string;
  readonly text: string;
  /** How unlike real text it is, with the encoding's handicap. */
  readonly bits: number;
  /** The share of it that is bad bytes, controls or no characters. */
  readonly junkShare: number;
}

/** What each encoding must make up for, in bits, for being met less often than UTF-8. */
const handicaps: Record<string, number> = {
  'UTF-8': 0,
  'Windows-1252': 3,
  'Windows-1251': 5,
  GB18030: 5,
  Shift_JIS: 5,
  'Windows-1250': 6,
  'UTF-16LE': 6,
  'UTF-16BE': 7,
  'Windows-1253': 7,
  'Windows-1255': 7,
  CP437: 11,
  CP850: 11.5,
  'ISO-8859-15': 12,
  'Windows-1258': 12,
  Macintosh: 12,
  CP852: 13,
  'Mac Cyrillic': 13,
  ...Object.fromEntries([3, 4, 10, 13, 14, 16].map((part) => [`ISO-8859-${part}`, 18])),
};
const USUAL_HANDICAP = 8;

export const handicapOf = (name: string): number => handicaps[name] ?? USUAL_HANDICAP;

/** Broken UTF-8 is common, and a broken file in another encoding is not. */
const bitsFor = { badUtf8: 18, restOfBadUtf8: 2, badOther: 30, wellFormedUtf8: -4 };

export function scoreOf(excerpts: readonly Uint8Array[], name: string): Score {
  const isUtf8 = name === 'UTF-8';
  let [text, bits, junk, count] = ['', handicapOf(name), 0, 0];
  for (const excerpt of excerpts) {
    let wasBad = false;
    for (const { codePoint, cause, offset, length } of encodingNamed(name)
      .lossy(excerpt)
      .sequences()) {
      // An excerpt may end in the middle of a character.
      if (cause === 'cut-short' && excerpts.length > 1 && offset + length === excerpt.length) break;
      const traits = traitsOf(cause ? 0x20 : codePoint);
      text += traits.character;
      count++;
      if (cause || traits.isJunk) junk++;
      if (!isUtf8) bits += cause ? bitsFor.badOther : 0;
      else if (!cause) bits += bitsFor.wellFormedUtf8 * (length - 1);
      else
        bits += wasBad && cause === 'stray-continuation' ? bitsFor.restOfBadUtf8 : bitsFor.badUtf8;
      wasBad = cause !== undefined;
    }
    text += '\n';
  }
  return { name, text, bits: bits + surpriseOf(text), junkShare: junk / count };
}
