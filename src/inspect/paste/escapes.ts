import { concatBytes, hex, spacedHex } from '../../text/helpers.ts';
import { wtf8 } from '../../text/index.ts';
import { errorAt } from '../input-error.ts';

const escape = new RegExp(
  [
    String.raw`(?:\\x|%)(?<byte>\h{2})`,
    String.raw`\\(?<octal>[0-3][0-7]{2}|[0-7]{1,2})`,
    String.raw`\\[ux]\{(?<braced>\h+)\}`,
    String.raw`[\\%]u(?<unit>\h{4})`,
    String.raw`\\U(?<long>\h{8})`,
    // The space or comma between two code points in a list is not part of the text.
    String.raw`[Uu]\+(?<listed>\h{4,6})(?:[\s,]+(?=[Uu]\+\h{4}))?`,
    String.raw`&#(?:[xX](?<entity>\h+)|(?<decimal>\d+));`,
    String.raw`\\(?<letter>[^]?)`,
  ]
    .join('|')
    .replaceAll('\\h', '[\\da-fA-F]'),
  'g',
);

// prettier-ignore
const letters: Record<string, string> = {
  n: '\n', r: '\r', t: '\t', a: '\x07', b: '\b', f: '\f', v: '\v', e: '\x1b', '\n': '',
};

const expected: Record<string, string> = {
  x: '\\x needs two hex digits.',
  u: '\\u needs four hex digits, or some in braces.',
  U: '\\U needs eight hex digits.',
};

/** How a language means its escapes, where languages differ. */
interface Dialect {
  /** `\xE9` is the character U+00E9, as in a string of Python or JavaScript. */
  readonly hexIsCharacter?: boolean;
  /** Only backslashes escape: `%41`, `U+0041` and `&#65;` are plain text. */
  readonly onlyBackslashes?: boolean;
  /** `\udce9` is the byte E9, as Python keeps one that it could not decode. */
  readonly hasEscapedBytes?: boolean;
}

/**
 * Bytes from text with escapes. `\xC3`, `%C3` and `\303` are bytes. Characters, written out or as
 * code points, become UTF-8, in which a lone surrogate takes the three bytes that WTF-8 gives it.
 *
 * @throws InputError with the line and column of a bad escape.
 */
export function parseEscapes(source: string, dialect: Dialect = {}): Uint8Array {
  const parts: ArrayLike<number>[] = [];
  let characters = '';
  let copied = 0;
  for (const { 0: found, groups = {}, index } of source.matchAll(escape)) {
    if (dialect.onlyBackslashes && found[0] !== '\\') continue;
    characters += source.slice(copied, index);
    copied = index + found.length;
    const { byte, octal, decimal, letter, ...inHex } = groups;
    const before = source.slice(Math.max(0, index - found.length), index);
    const isEscapedByte =
      dialect.hasEscapedBytes && /^\\udc[89a-f]/.test(found) && !/^\\ud[89ab]/i.test(before);
    if (byte && dialect.hexIsCharacter) characters += String.fromCharCode(parseInt(byte, 16));
    else if ((byte ?? octal) || isEscapedByte) {
      if (characters) parts.push(wtf8.from(characters).bytes);
      parts.push([octal ? parseInt(octal, 8) : parseInt(found.slice(-2), 16)]);
      characters = '';
    } else if (letter === undefined) {
      const value = decimal ? Number(decimal) : parseInt(Object.values(inHex).join(''), 16);
      if (value > 0x10ffff) throw errorAt(source, index, 'code points end at U+10FFFF.');
      characters += String.fromCodePoint(value);
    } else if (letter in letters || /[ -/:-@[-`{-~]/.test(letter)) {
      characters += letters[letter] ?? letter;
    } else {
      const fault = expected[letter] ?? 'this is not an escape. Write \\\\ for a backslash.';
      throw errorAt(source, index, fault);
    }
  }
  return concatBytes([...parts, wtf8.from(characters + source.slice(copied)).bytes]);
}

const shortEscapes: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\\': '\\' };

/** Any bytes as printable ASCII that `parseEscapes` reads back. */
export function formatEscapes(bytes: Uint8Array, isUtf8: boolean): string {
  const asBytes = (some: Uint8Array): string =>
    Array.from(some, (byte) => `\\x${hex(byte)}`).join('');
  let source = '';
  for (const { offset, length, codePoint, cause } of wtf8.lossy(bytes).sequences()) {
    const character = String.fromCodePoint(codePoint);
    const isAscii = codePoint < 0x80;
    if (character in shortEscapes) source += `\\${shortEscapes[character]}`;
    else if (/[ -~]/.test(character)) source += character;
    else if (isAscii || cause || !isUtf8)
      source += asBytes(bytes.subarray(offset, offset + length));
    else source += `\\u{${hex(codePoint)}}`;
  }
  // Text that happens to spell an escape must not be read as one.
  return source.replace(/%(?=u?[\da-f]{2})|(?<=u)\+(?=[\da-f]{4})|&(?=#)/gi, '\\$&');
}

/** `digits` are pairs of hex digits and nothing else. */
export function bytesOfHex(digits: string): Uint8Array {
  return Uint8Array.from({ length: digits.length / 2 }, (_, index) =>
    parseInt(digits.slice(index * 2, index * 2 + 2), 16),
  );
}

/** What programs print around hex: comments, and the wrappers of SQL, Go and Rust. */
const wrapping = /\/\*[^*]{0,200}\*\/|(?:\/\/|# ).*|\bx(?=['"])|\[\]byte|vec!|&(?=\[)/gim;
/** A colon, a dot or a hyphen only joins two groups. Elsewhere it marks an offset, a fraction or a sign. */
const token =
  /(?:0x|\\x|%|\$|#)((?:(?!0x)[\da-f])+)(?:_?u8)?|([\da-f]+)h?|(?!(?<=[\da-f])[:.-](?:[\da-f]|$))[^\s,;_'"()[\]{}<>]/giu;

/**
 * Bytes from hex in any usual spelling.
 *
 * @throws InputError with the line and column of the first thing that is not hex.
 */
export function parseHex(source: string): Uint8Array {
  let digits = '';
  const bare = source.replace(wrapping, (found) => found.replace(/./g, ' '));
  for (const { 0: found, 1: prefixed, 2: plain, index } of bare.matchAll(token)) {
    const group = prefixed?.length === 1 ? `0${prefixed}` : (prefixed ?? plain);
    if (group === undefined) {
      const hint = /[\\u+]/i.test(found) ? ' For \\u or U+, choose Escapes.' : '';
      const shown = /[!-~]/.test(found) ? `"${found}"` : 'this character';
      throw errorAt(source, index, `${shown} is not a hex digit.${hint}`);
    }
    if (group.length % 2 === 1) {
      throw errorAt(source, index, 'this has an odd number of digits, and a byte takes two.');
    }
    digits += group;
  }
  return bytesOfHex(digits);
}

/** Sixteen bytes to a line. */
export function formatHex(bytes: Uint8Array): string {
  return spacedHex(bytes).replace(/((?:.. ){15}..) /g, '$1\n');
}
