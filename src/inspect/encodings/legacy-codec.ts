// In a browser this is the browser's own. Node's differs from the standard, so there it is replaced.
import { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { decoded, malformed, type Codec, type Decoded } from '../../text/index.ts';

/** What a byte completes, or else what may follow it. */
type Step = Decoded | Step[];

type Encoder = (text: string) => Uint8Array;

/** The most bytes that a character takes. */
const longest: Record<string, number> = {
  Shift_JIS: 2,
  'EUC-JP': 3,
  GB18030: 4,
  Big5: 2,
  'EUC-KR': 2,
};

export const multiByteNames = Object.keys(longest);

/** These write some letters as a base and a mark, as Windows-1258 does `ế`. */
const withMarks = ['Windows-1255', 'Windows-1258'];

/** Filled in by `addLegacyEncoders`. */
export const legacyEncoders: Partial<Record<'single' | 'multi', (label: string) => Encoder>> = {};

/** The four codes of Big5 that are a letter and a mark: 88, and one of these. */
const big5Pairs: Partial<Record<number, readonly [number, number]>> = {
  0x62: [0xca, 0x304],
  0x64: [0xca, 0x30c],
  0xa3: [0xea, 0x304],
  0xa5: [0xea, 0x30c],
};
const MAX_LOOK_BACK = 64;

/** A sequence is one code point, so the first byte stands for the letter and the second for the mark. */
function halfOfBig5Pair(bytes: Uint8Array, offset: number): Decoded | undefined {
  const letter = bytes[offset] === 0x88 && big5Pairs[bytes[offset + 1]]?.[0];
  if (letter) return decoded(letter, 1);
  const mark = bytes[offset - 1] === 0x88 && big5Pairs[bytes[offset]]?.[1];
  if (!mark) return undefined;
  // That 88 may have ended a bad pair. Lead bytes pair up from the start of their run.
  let leads = 0;
  while (leads < MAX_LOOK_BACK && bytes[offset - 2 - leads] % 0xff > 0x80) leads++;
  return leads % 2 === 0 ? decoded(mark, 1) : undefined;
}

/** The character of each code of one or two bytes beyond ASCII, which is one number with its first byte highest. */
export function listCodes(label: string): Map<number, string> {
  const [codes, bytes]: number[][] = [[], []];
  for (let lead = 0x80; lead <= 0xff; lead++) {
    // Chromium misreads the pair after an 8F of EUC-JP that was cut short.
    if (lead === 0x8f && label === 'EUC-JP') continue;
    // A line feed is part of no code, so one call can decode them all.
    codes.push(lead);
    bytes.push(lead, 0x0a);
    for (let trail = 0x40; trail < 0xff; trail++) {
      codes.push((lead << 8) | trail);
      bytes.push(lead, trail, 0x0a);
    }
  }
  const characters = new Map<number, string>();
  const lines = new TextDecoder(label).decode(new Uint8Array(bytes)).split('\n');
  lines.forEach((text, line) => /^[^\ufffd]$/u.test(text) && characters.set(codes[line], text));
  return characters;
}

/** A character, and then the ways to write the same with one of its marks apart, or with all. */
function spellingsOf(character: string): string[] {
  const parts = [...character.normalize('NFD')];
  const apart = parts.map((mark, at) => parts.toSpliced(at, 1).join('').normalize('NFC') + mark);
  return [character, ...apart.slice(1).reverse(), parts.join('')].filter(
    (some) => some === character || (some.length > 1 && some.normalize('NFD') === parts.join('')),
  );
}

/**
 * One of the standard's stateless encodings as a codec. `TextDecoder` gives no offsets, so it is asked
 * about one sequence at a time, and its answers are kept in a tree.
 */
export function legacyCodec(name: string, label = name): Codec {
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  const hasMarks = withMarks.includes(name);
  const maxBytes = longest[name] ?? (hasMarks ? 3 : 1);
  const firstSteps: Step[] = [];
  const forms = new Map<number, ArrayLike<number>>();
  let encoder: Encoder | undefined;

  function ask(sequence: Uint8Array): Step {
    const { length } = sequence;
    const text = decoder.decode(sequence, { stream: true });
    const isPending = decoder.decode() !== '';
    if (text === '' && length < maxBytes) return [];
    if (!isPending && !text.includes('\ufffd')) return decoded(text.codePointAt(0)!, length);
    // The decoder gives an ASCII byte back, and in GB18030 all but the first byte.
    return length > 1 && (text.length > 1 || isPending)
      ? malformed('cut-short', name === 'GB18030' ? 1 : length - 1)
      : malformed('out-of-range', length);
  }

  function decode(bytes: Uint8Array, offset: number): Decoded {
    const half = name === 'Big5' && halfOfBig5Pair(bytes, offset);
    if (half) return half;
    let steps = firstSteps;
    for (let at = offset; at < bytes.length; at++) {
      const step = (steps[bytes[at]] ??= ask(bytes.subarray(offset, at + 1)));
      if (!Array.isArray(step)) return step;
      steps = step;
    }
    return malformed('cut-short', bytes.length - offset);
  }

  function formOf(character: string): ArrayLike<number> {
    if (character < '\x80') return [character.charCodeAt(0)];
    const create = legacyEncoders[name in longest ? 'multi' : 'single'];
    if (!create) throw new Error(`The tables for writing ${name} have not loaded yet.`);
    encoder ??= create(decoder.encoding);
    for (const spelling of hasMarks ? spellingsOf(character) : [character]) {
      try {
        return encoder(spelling);
      } catch {
        // It throws for a character that it lacks.
      }
    }
    return [];
  }

  function encode(codePoint: number, bytes: Uint8Array, offset: number): number {
    let form = forms.get(codePoint);
    if (!form) forms.set(codePoint, (form = formOf(String.fromCodePoint(codePoint))));
    bytes.set(form, offset);
    return form.length;
  }

  return { name, unitBytes: 1, maxBytes, decode, encode };
}

/** A code page that the standard lacks, from its characters for the bytes 80 to FF. */
export function tableCodec(name: string, from80: string): Codec {
  return {
    name,
    unitBytes: 1,
    maxBytes: 1,
    decode: (bytes, offset) =>
      decoded(bytes[offset] < 0x80 ? bytes[offset] : from80.charCodeAt(bytes[offset] - 0x80), 1),
    encode(codePoint, bytes, offset) {
      const index = from80.indexOf(String.fromCodePoint(codePoint));
      if (codePoint >= 0x80 && index < 0) return 0;
      bytes[offset] = codePoint < 0x80 ? codePoint : 0x80 + index;
      return 1;
    },
  };
}
