// In a browser this is the browser's own. Node's differs from the standard, so there it is replaced.
import { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { decoded, malformed, type Codec, type Decoded } from '../../text/index.ts';

/** What a byte completes, or else what may follow it. */
type Step = Decoded | Step[];

/** The first and the last value of one byte in a form. */
type ByteRange = readonly [number, number];

const lead: ByteRange = [0x81, 0xfe];
const trail: ByteRange = [0x40, 0xfe];
const digit: ByteRange = [0x30, 0x39];
const upperHalf: ByteRange = [0xa1, 0xfe];

/** The shapes of each encoding's longer forms. Of two forms for a character, the first is written. */
// prettier-ignore
const shapesByName: Record<string, readonly (readonly ByteRange[])[]> = {
  Shift_JIS: [[lead, trail]],
  // Chromium misreads the pair after an 8F that was cut short, so no such form is tried.
  'EUC-JP': [[upperHalf, upperHalf], [[0x8e, 0x8e], upperHalf], [[0x8f, 0x8f], upperHalf, upperHalf]],
  GB18030: [[lead, trail], [[0x81, 0x84], digit, lead, digit]],
  Big5: [[upperHalf, trail], [[0x81, 0xa0], trail]],
  'EUC-KR': [[lead, trail]],
};

export const multiByteNames = Object.keys(shapesByName);

/** A form's bytes as one number, the first byte highest. */
type Code = number;

function codesOf(shape: readonly ByteRange[]): Code[] {
  let codes = [0];
  for (const [first, last] of shape) {
    const longer = [];
    for (const code of codes)
      for (let byte = first; byte <= last; byte++) longer.push(code * 256 + byte);
    codes = longer;
  }
  return codes;
}

function writeCode(code: Code, bytes: Uint8Array, offset: number): number {
  const length = 4 - (Math.clz32(code | 1) >> 3);
  for (let at = 0; at < length; at++) bytes[offset + at] = code >>> (8 * (length - 1 - at));
  return length;
}

/** The code point of each form that is beyond ASCII and no longer than `maxBytes`. */
export function listForms(label: string, maxBytes: number): Map<Code, number> {
  const shapes = [...(shapesByName[label] ?? []), [[0x80, 0xff] as const]];
  const decoder = new TextDecoder(label);
  const forms = new Map<Code, number>();
  for (const shape of shapes.filter(({ length }) => length <= maxBytes)) {
    // A line feed is part of no form, so one call can decode them all.
    const codes = codesOf(shape);
    const lines = new Uint8Array(codes.length * (shape.length + 1)).fill(0x0a);
    codes.forEach((code, line) => writeCode(code, lines, line * (shape.length + 1)));
    for (const [line, text] of decoder.decode(lines).split('\n').entries()) {
      if (/^[^\ufffd]$/u.test(text)) forms.set(codes[line], text.codePointAt(0)!);
    }
  }
  return forms;
}

/** GB18030 numbers the characters beyond U+FFFF in order, from `90 30 81 30`. */
function astralGb18030(codePoint: number): Code {
  const index = codePoint - 0x10000;
  const place = (unit: number, count: number): number => Math.floor(index / unit) % count;
  const places = [place(12_600, 126), place(1260, 10), place(10, 126), place(1, 10)];
  return 0x90308130 + places.reduce((code, each) => code * 256 + each);
}

/**
 * One of the standard's stateless encodings as a codec. `TextDecoder` gives no offsets and cannot
 * encode, so it is asked about one sequence at a time, and its answers are kept in a tree.
 */
export function legacyCodec(name: string, label = name): Codec {
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  const maxBytes = Math.max(1, ...(shapesByName[name] ?? []).map((shape) => shape.length));
  const firstSteps: Step[] = [];
  let codes: Map<number, Code> | undefined;

  function ask(sequence: Uint8Array): Step {
    const { length } = sequence;
    const text = decoder.decode(sequence, { stream: true });
    const isPending = decoder.decode() !== '';
    if (text === '' && length < maxBytes) return [];
    if (!isPending && !text.includes('\ufffd')) return decoded(text.codePointAt(0)!, length);
    // After a bad first byte the decoder starts afresh, so that an ASCII byte isn't swallowed.
    return length > 1 && (text.length > 1 || isPending)
      ? malformed('cut-short', 1)
      : malformed('out-of-range', length);
  }

  function decode(bytes: Uint8Array, offset: number): Decoded {
    let steps = firstSteps;
    for (let at = offset; at < bytes.length; at++) {
      const step = (steps[bytes[at]] ??= ask(bytes.subarray(offset, at + 1)));
      if (!Array.isArray(step)) return step;
      steps = step;
    }
    return malformed('cut-short', bytes.length - offset);
  }

  function codeOf(codePoint: number): Code | undefined {
    if (codePoint < 0x80) return codePoint;
    if (codePoint > 0xffff && name === 'GB18030') return astralGb18030(codePoint);
    codes ??= new Map([...listForms(label, maxBytes)].reverse().map(([code, its]) => [its, code]));
    return codes.get(codePoint);
  }

  function encode(codePoint: number, bytes: Uint8Array, offset: number): number {
    const code = codeOf(codePoint);
    return code === undefined ? 0 : writeCode(code, bytes, offset);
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
