import type { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { decoded, malformed, type Codec, type Decoded } from '../../text/index.ts';
import { memoized } from '../memoized.ts';

/** What a byte completes, or else what may follow it. */
type Step = Decoded | Step[];

type Encoder = (text: string) => Uint8Array;

export const multiByteNames = ['Shift_JIS', 'EUC-JP', 'GB18030', 'Big5', 'EUC-KR'];
const longest: Record<string, number> = { 'EUC-JP': 3, GB18030: 4 };
/** These write some letters as a base and a mark, as Windows-1258 does `ế`. */
const withMarks = ['Windows-1255', 'Windows-1258'];

/** Filled in by `addLegacyEncoders`. */
export const legacyEncoders: Partial<Record<'single' | 'multi', (label: string) => Encoder>> = {};

/** Four codes of Big5 are Ê or ê with a macron or a caron. Each is 88, and then one of these. */
const big5Trails = [0x62, 0x64, 0xa3, 0xa5];
const MAX_LOOK_BACK = 64;

/** A sequence is one code point, so the first byte stands for the letter and the second for the mark. */
function halfOfBig5Pair(bytes: Uint8Array, offset: number): Decoded | undefined {
  const letter = bytes[offset] === 0x88 ? big5Trails.indexOf(bytes[offset + 1]) : -1;
  if (letter >= 0) return decoded(letter < 2 ? 0xca : 0xea, 1);
  const mark = bytes[offset - 1] === 0x88 ? big5Trails.indexOf(bytes[offset]) : -1;
  if (mark < 0) return undefined;
  // That 88 may have ended a bad pair. Lead bytes pair up from the start of their run.
  let leads = 0;
  while (leads < MAX_LOOK_BACK && bytes[offset - 2 - leads] % 0xff > 0x80) leads++;
  return leads % 2 === 0 ? decoded(mark % 2 ? 0x30c : 0x304, 1) : undefined;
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
export function legacyCodec(name: string, decoder: InstanceType<typeof TextDecoder>): Codec {
  const [isMultiByte, hasMarks] = [multiByteNames.includes(name), withMarks.includes(name)];
  const maxBytes = longest[name] ?? (isMultiByte ? 2 : hasMarks ? 3 : 1);
  const firstSteps: Step[] = [];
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

  const formOf = memoized((codePoint: number): ArrayLike<number> => {
    if (codePoint < 0x80) return [codePoint];
    const character = String.fromCodePoint(codePoint);
    const create = legacyEncoders[isMultiByte ? 'multi' : 'single'];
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
  });

  function encode(codePoint: number, bytes: Uint8Array, offset: number): number {
    const form = formOf(codePoint);
    bytes.set(form, offset);
    return form.length;
  }

  return { name, unitBytes: 1, maxBytes, decode, encode };
}
