import { memoized } from '../memoized.ts';
import { decode, encodingNamed } from './catalogue.ts';
import { multiByteNames } from './legacy-codec.ts';

/** In place of a byte: a character that the encoding lacks, and U+FFFD, whose bytes are lost. */
export const [FOREIGN, LOST] = [-1, -2];

/** A string as the bytes that it was read from. */
export interface Unread {
  readonly bytes: readonly number[];
  /** The index in the string of each byte's character, and after them the string's length. */
  readonly indices: readonly number[];
}

/** Programs disagree on a few codes. These are the characters that others give, and their codes. */
const otherReadings: Record<string, readonly [characters: string, codes: string]> = {
  Macintosh: ['¤\u2126\u0394\ue01e', 'db bd c6 f0'],
  'Mac Cyrillic': ['¤¢∂', 'ff a2 b6'],
  'KOI8-U': ['╝╬', 'ae be'],
  Shift_JIS: ['〜‖−¢£¬\uf8f0', '8160 8161 817c 8191 8192 81ca a0'],
  // GBK has private characters for codes that GB 18030 has since given real ones.
  GB18030: [
    '€\ue78d\ue78e\ue78f\ue790\ue791\ue792\ue793\ue794\ue795\ue796\ue81e\ue826\ue82b\ue82c\ue832\ue843\ue854\ue864',
    '80 a6d9 a6da a6db a6dc a6dd a6de a6df a6ec a6ed a6f3 fe59 fe61 fe66 fe67 fe6d fe7e fe90 fea0',
  ],
};

/** Of two codes for one character, Windows writes the one that is not among these. */
const secondChoices: Record<string, (code: number) => boolean> = {
  Shift_JIS: (code) => code >= 0xed00 && code < 0xf000,
  Big5: (code) => code < 0xa100 || [0xa2a4, 0xa2a5, 0xa2a6, 0xa2a7, 0xa2cc, 0xa2ce].includes(code),
};

/** These are the Windows encodings but for having controls from 80 to 9F. */
const windowsTwins: Record<string, string> = {
  'ISO-8859-9': 'Windows-1254',
  'ISO-8859-11': 'Windows-874',
};

/** The character of each code beyond ASCII that has one. */
function charactersOf(name: string, isMultiByte: boolean): Map<number, string> {
  const codes: number[] = [];
  for (let lead = 0x80; lead <= 0xff; lead++) {
    // Chromium misreads the pair after an 8F of EUC-JP that was cut short.
    if (lead === 0x8f && name === 'EUC-JP') continue;
    codes.push(lead);
    for (let trail = 0x40; isMultiByte && trail < 0xff; trail++) codes.push((lead << 8) | trail);
  }
  // A line feed is part of no code, so one call can decode them all.
  const bytes = codes.flatMap((code) => (code > 0xff ? [code >> 8, code & 0xff, 10] : [code, 10]));
  const lines = decode(name, new Uint8Array(bytes)).split('\n');
  const characters = new Map<number, string>();
  lines.forEach((text, line) => /^[^\ufffd]$/u.test(text) && characters.set(codes[line], text));
  return characters;
}

/** A legacy encoding as tables, in which a code of two bytes is one number. */
export class CodePage {
  readonly isMultiByte: boolean;
  readonly characters: Map<number, string>;
  /** The bytes that a strict reader of it refuses, and so turns into `?` or U+FFFD. */
  readonly unassigned: number[] = [];
  /** By code point. A table is far quicker than a map, and takes memory only where it is written. */
  readonly #codes = new Uint16Array(0x30000);

  constructor(label: string) {
    const { name } = encodingNamed(windowsTwins[label] ?? label);
    const codes = this.#codes;
    this.isMultiByte = multiByteNames.includes(name);
    this.characters = charactersOf(name, this.isMultiByte);
    for (let byte = 0x80; byte <= 0xff; byte++) {
      if (byte < 0xa0 && label in windowsTwins)
        this.characters.set(byte, String.fromCharCode(byte));
      if (/\P{Cc}/u.test(this.characters.get(byte) ?? '')) continue;
      this.unassigned.push(byte);
      // A lenient reader gives the control of the same number, for a byte that it can't place.
      if (byte < 0xa0) codes[byte] = byte;
    }
    for (const [code, character] of this.characters) {
      const codePoint = character.codePointAt(0)!;
      if (!codes[codePoint] || secondChoices[name]?.(codes[codePoint])) codes[codePoint] = code;
    }
    const [others, theirCodes] = otherReadings[name] ?? [];
    theirCodes
      ?.split(' ')
      .forEach((code, at) => (codes[others.charCodeAt(at)] = parseInt(code, 16)));
  }

  /** The bytes of a text, if each of its characters is one. */
  bytesOf(text: string): Uint8Array | undefined {
    const [codes, bytes] = [this.#codes, new Uint8Array(text.length)];
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      const code = unit < 0x80 ? unit : codes[unit] || 0x100;
      if (code > 0xff) return undefined;
      bytes[index] = code;
    }
    return bytes;
  }

  unread(text: string): Unread {
    const bytes: number[] = [];
    const indices: number[] = [];
    for (let index = 0; index < text.length; index++) {
      const codePoint = text.codePointAt(index)!;
      const absent = codePoint === 0xfffd ? LOST : FOREIGN;
      const code = codePoint < 0x80 ? codePoint : this.#codes[codePoint] || absent;
      if (code > 0xff) bytes.push(code >> 8, code & 0xff);
      else bytes.push(code);
      while (indices.length < bytes.length) indices.push(index);
      if (codePoint > 0xffff) index++;
    }
    indices.push(text.length);
    return { bytes, indices };
  }
}

export const codePage = memoized((label: string) => new CodePage(label));
