import { decode, encodingNamed } from './catalogue.ts';
import { listCodes, multiByteNames } from './legacy-codec.ts';

/** In place of a byte: a character that the encoding lacks, and U+FFFD, whose bytes are lost. */
export const [FOREIGN, LOST] = [-1, -2];

/** A string as the bytes that it was read from. */
export interface Unread {
  readonly bytes: readonly number[];
  /** The index in the string of each byte's character, and after them the string's length. */
  readonly indices: readonly number[];
}

/** GBK has these codes as private characters, which GB 18030 has since given real ones. */
// prettier-ignore
const oldGbk = [
  0xa6d9, 0xa6da, 0xa6db, 0xa6dc, 0xa6dd, 0xa6de, 0xa6df, 0xa6ec, 0xa6ed, 0xa6f3,
  0xfe59, 0xfe61, 0xfe66, 0xfe67, 0xfe6d, 0xfe7e, 0xfe90, 0xfea0,
];
const oldGbkCharacters =
  '\ue78d\ue78e\ue78f\ue790\ue791\ue792\ue793\ue794\ue795\ue796\ue81e\ue826\ue82b\ue82c\ue832\ue843\ue854\ue864';

/** Programs disagree on a few codes. These are the characters that others give for them. */
const otherReadings: Record<string, Record<string, number>> = {
  Macintosh: { '¤': 0xdb, '\u2126': 0xbd, '\u0394': 0xc6, '\ue01e': 0xf0 },
  'Mac Cyrillic': { '¤': 0xff, '¢': 0xa2, '∂': 0xb6 },
  'KOI8-U': { '╝': 0xae, '╬': 0xbe },
  Shift_JIS: {
    '〜': 0x8160,
    '‖': 0x8161,
    '−': 0x817c,
    '¢': 0x8191,
    '£': 0x8192,
    '¬': 0x81ca,
    '\uf8f0': 0xa0,
  },
  GB18030: {
    '€': 0x80,
    ...Object.fromEntries(oldGbk.map((code, at) => [oldGbkCharacters[at], code])),
  },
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

/** A legacy encoding as tables, in which a code of two bytes is one number. */
export class CodePage {
  readonly isMultiByte: boolean;
  /** The bytes that a strict reader of it refuses, and so turns into `?` or U+FFFD. */
  readonly unassigned: number[] = [];
  readonly #characters = new Map<number, string>();
  /** By code point. A table is far quicker than a map, and takes memory only where it is written. */
  readonly #codes = new Uint16Array(0x30000);

  constructor(label: string) {
    const { name } = encodingNamed(windowsTwins[label] ?? label);
    this.isMultiByte = multiByteNames.includes(name);
    for (const [code, character] of this.isMultiByte ? listCodes(name) : []) {
      const codePoint = character.codePointAt(0)!;
      if (secondChoices[name]?.(this.#codes[codePoint])) this.#codes[codePoint] = 0;
      this.#add(character, code);
    }
    const upperHalf = Uint8Array.from({ length: 0x80 }, (_, step) => 0x80 + step);
    const singles = this.isMultiByte ? '' : decode(name, upperHalf);
    for (let byte = 0x80; byte <= 0xff; byte++) {
      const isControl = byte < 0xa0 && label in windowsTwins;
      let character = this.#characters.get(byte) ?? '\ufffd';
      if (!this.isMultiByte)
        character = isControl ? String.fromCharCode(byte) : singles[byte - 0x80];
      if (character !== '\ufffd') this.#add(character, byte);
      if (/[\ufffd\p{Cc}]/u.test(character)) this.unassigned.push(byte);
      // A lenient reader gives the control of the same number, for a byte that it can't place.
      if (byte < 0xa0 && this.unassigned.includes(byte)) this.#codes[byte] = byte;
    }
    for (const [character, code] of Object.entries(otherReadings[name] ?? {})) {
      this.#codes[character.codePointAt(0)!] = code;
    }
  }

  #add(character: string, code: number): void {
    this.#characters.set(code, character);
    this.#codes[character.codePointAt(0)!] ||= code;
  }

  characterAt(code: number): string | undefined {
    return this.#characters.get(code);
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

const pages = new Map<string, CodePage>();

export function codePage(label: string): CodePage {
  if (!pages.has(label)) pages.set(label, new CodePage(label));
  return pages.get(label)!;
}
