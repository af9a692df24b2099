import { hex } from '../../../../text/helpers.ts';
import { wtf8, type TextView } from '../../../../text/index.ts';
import { labelOf } from '../../../shared/ribbon/glyphs.ts';

export interface Language {
  readonly name: string;
  /** Whether its strings can hold a lone surrogate. If not, such a text is written as bytes. */
  readonly holdsSurrogates: boolean;
  /** The escape for a character that is not written as itself. */
  escape(codePoint: number): string;
  bytes(bytes: Uint8Array): string;
}

const shortEscapes: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

const hexByte = (byte: number): string => `\\x${hex(byte)}`;
/** C's `\x` takes every hex digit after it, while an octal escape stops at three. */
const octalByte = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
const unit = (value: number): string => `\\u${hex(value, 4)}`;
const braced = (codePoint: number): string =>
  codePoint < 0x80 ? hexByte(codePoint) : `\\u{${hex(codePoint)}}`;

function quote(values: Iterable<number>, escape: Language['escape'], asciiOnly: boolean): string {
  let literal = '';
  for (const value of values) {
    const character = String.fromCodePoint(value);
    // A mark written as itself could be composed by an editor, or hide on the quote before it.
    const isPlain =
      value < 0x7f ? value >= 0x20 : !asciiOnly && !labelOf(value) && !/\p{M}/u.test(character);
    literal += shortEscapes[character] ?? (isPlain ? character : escape(value));
  }
  return `"${literal}"`;
}

export const languages: readonly Language[] = [
  {
    name: 'Zig',
    holdsSurrogates: false,
    escape: braced,
    bytes: (bytes) => quote(bytes, hexByte, true),
  },
  {
    name: 'Rust',
    holdsSurrogates: false,
    escape: braced,
    bytes: (bytes) => `b${quote(bytes, hexByte, true)}`,
  },
  {
    name: 'C',
    holdsSurrogates: false,
    escape: (value) => Array.from(wtf8.fromCodePoints([value]).bytes, octalByte).join(''),
    bytes: (bytes) => quote(bytes, octalByte, true),
  },
  {
    name: 'JavaScript',
    holdsSurrogates: true,
    escape: (value) => (value > 0xffff || value < 0x80 ? braced(value) : unit(value)),
    bytes: (bytes) =>
      `new Uint8Array([${Array.from(bytes, (byte) => `0x${hex(byte)}`).join(', ')}])`,
  },
  {
    name: 'Python',
    holdsSurrogates: true,
    escape: (value) =>
      value > 0xffff ? `\\U${hex(value, 8)}` : value > 0xff ? unit(value) : hexByte(value),
    bytes: (bytes) => `b${quote(bytes, hexByte, true)}`,
  },
  {
    name: 'JSON',
    holdsSurrogates: true,
    escape: (value) =>
      String.fromCodePoint(value).replace(/[^]/g, (half) => unit(half.charCodeAt(0))),
    bytes: (bytes) => `[${bytes.join(', ')}]`,
  },
];

interface LiteralOptions {
  /** The bytes as they are, and not the characters that they stand for. */
  readonly asBytes: boolean;
  readonly asciiOnly: boolean;
}

/** A literal that reads back as the text. No string holds bad bytes, so they are always bytes. */
export function literalOf(text: TextView, language: Language, options: LiteralOptions): string {
  let literal: string;
  if (options.asBytes || !text.isWellFormed()) literal = language.bytes(text.bytes);
  else if (!language.holdsSurrogates && !text.toString().isWellFormed()) {
    literal = language.bytes(text.to(wtf8).bytes);
  } else literal = quote(text.codePoints(), language.escape, options.asciiOnly);
  // Two question marks can start a trigraph.
  return language.name === 'C' ? literal.replace(/(?<=\?)\?/g, '\\?') : literal;
}
