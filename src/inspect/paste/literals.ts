import { concatBytes } from '../../text/helpers.ts';
import { utf8, wtf8 } from '../../text/index.ts';
import { InputError } from '../input-error.ts';
import { parseEscapes } from './escapes.ts';
import { refuseCutShort } from './lists.ts';
import { withHexBytes, type PasteReader } from './paste.ts';

// Strings and bytes as languages quote them, and their escapes with no quotes.

const literal = /(?<![\w\\])([bBu$]?)('''|"{3}|['"`])((?:(?!\2)[^\\\n]|\\[^\n])*)\2/g;
/** An escape that plain text doesn't have, as it may have the `\n` of `C:\new`. */
const numericEscape = /\\(?:x[\da-f]{2}|u[\da-f]{4}|u\{[\da-f]+\}|[0-3][0-7]{2})/i;
const windowsPath = /^(?:[A-Z]:|\.{1,2})\\[^\\]/i;
const plainWrapping = /^(?:(?:Ok|Some|bytearray)?\(|\s|[),;]|\.\.\. \d+ more characters?)*$/;
/** A label, a prompt or a call around a literal is no longer than this. */
const MAX_WRAPPING_LENGTH = 120;

interface Literal {
  readonly prefix: string;
  readonly quote: string;
  readonly body: string;
  readonly start: number;
  readonly end: number;
}

function literalsIn(source: string): Literal[] {
  return Array.from(
    source.matchAll(literal),
    ({ 0: text, 1: prefix, 2: [quote], 3: body, index }) => {
      return { prefix: prefix.toLowerCase(), quote, body, start: index, end: index + text.length };
    },
  );
}

function bytesOfLiteral({ prefix, quote, body }: Literal): Uint8Array {
  if (prefix === 'b' || prefix === '$') return parseEscapes(body, { onlyBackslashes: true });
  const dialect = { onlyBackslashes: true, hasEscapedBytes: true };
  const asBytes = parseEscapes(body, dialect);
  const highBytes = body.replaceAll('\\\\', '').match(/\\x[89a-f][\da-f]/gi) ?? [];
  const spellsUtf8 = highBytes.length > 0 && utf8.isValid(asBytes) && !/\\u/.test(body);
  // Python and Node print single quotes unless the string has one, and escape only what can't be seen.
  const areUnseen = highBytes.every((escape) => /x(?:[89].|a[0d])/i.test(escape));
  const isOfCharacters = quote !== '"' || (body.includes("'") && areUnseen);
  const hexIsCharacter = prefix === 'u' || (isOfCharacters && !spellsUtf8);
  return hexIsCharacter ? parseEscapes(body, { ...dialect, hexIsCharacter }) : asBytes;
}

export const readLiteral: PasteReader = (source) => {
  const all = literalsIn(source);
  const isTelling = ({ prefix, body }: Literal): boolean =>
    prefix === 'b' || (numericEscape.test(body) && !windowsPath.test(body));
  // Node and Python break a long literal into several.
  const gaps = all.slice(1).map(({ start }, index) => source.slice(all[index].end, start));
  const isOneValue = gaps.every((gap) => /^ ?\+?\s*\n\s*$|^ \+ $/.test(gap));
  const isListOfBytes =
    all.length > 1 &&
    all.every(({ prefix }) => prefix === 'b') &&
    /^\s*\[[\s,]*\]\s*$/.test(source.replace(literal, ''));
  if (isListOfBytes) {
    return {
      bytes: concatBytes(all.map(bytesOfLiteral)),
      notation: 'a list of bytes literals',
      note: `Its ${all.length} items were joined, with nothing between them.`,
    };
  }
  const parts = isOneValue ? all : all.filter(isTelling);
  if (all.length === 0 && /^\s*(?:bytearray\()?b['"]/.test(source) && source.includes('\\x'))
    throw new InputError('This bytes literal has no closing quote, so its end is missing.');
  if (parts.length === 0 || (!isOneValue && parts.length > 1)) return undefined;

  const wrapping = `${source.slice(0, parts[0].start)} ${source.slice(parts.at(-1)!.end)}`.trim();
  const isAlone = plainWrapping.test(wrapping);
  const hasEscape = parts.some(({ body }) => body.includes('\\'));
  const isInMessage =
    wrapping.length <= MAX_WRAPPING_LENGTH &&
    !wrapping.includes('\n') &&
    !numericEscape.test(wrapping);
  const isPlainlyEscaped = ({ body }: Literal): boolean =>
    !windowsPath.test(body) && !body.replace(/\\[\\'"`abefnrtv0]/g, '').includes('\\');
  const isPaste = parts.some(isTelling)
    ? isAlone || (isInMessage && hasEscape)
    : isAlone && hasEscape && parts.every(isPlainlyEscaped);
  if (!isPaste) return undefined;
  refuseCutShort(wrapping);
  // In Rust `\0` is a whole escape, even before a digit.
  const isRust = parts.some(
    ({ quote, body }) => quote === '"' && /\\u\{|\\0(?![0-7]{2})/.test(body),
  );
  const bodyOf = ({ body }: Literal): string =>
    isRust ? body.replace(/\\[^]/g, (some) => (some === '\\0' ? '\\x00' : some)) : body;
  return {
    bytes: concatBytes(parts.map((part) => bytesOfLiteral({ ...part, body: bodyOf(part) }))),
    notation: parts[0].prefix === 'b' ? 'a bytes literal' : 'a quoted string',
  };
};

const shellPart = /\$'((?:[^'\\]|\\.)*)'|'([^']*)'|\\(')/g;

/** A name as `ls` and `stat` quote it, with each odd byte in a part of its own: `'caf'$'\351'`. */
export const readShellWord: PasteReader = (source) => {
  const word = source.trim();
  if (!word.includes("'$'\\") || word.replace(shellPart, '') !== '') return undefined;
  const parts = Array.from(word.matchAll(shellPart), ([, escaped, plain, quote]) =>
    escaped
      ? parseEscapes(escaped, { onlyBackslashes: true })
      : wtf8.from(plain ?? quote ?? '').bytes,
  );
  return { bytes: concatBytes(parts), notation: 'a quoted string' };
};

const otherEscape = /%[89a-f][\da-f]|U\+[\da-f]{4}|&#\w+;/i;
/** The escapes of strings. What else follows a backslash is more likely a path or a pattern. */
const stringEscape = new RegExp(String.raw`${numericEscape.source}|\\[^c-dg-mo-qsuw-z]`, 'gi');
/** How git's pager shows a byte that is not UTF-8. */
const pagerByte = /[a-z]<[C-F][\dA-F]>|<[C-F][\dA-F]>(?:[a-z]|<[89AB][\dA-F]>)/;
const codePointList = /^\[?U\+[\da-f]{4,6}(?:[\s,]+U\+[\da-f]{4,6})*\]?$/i;

export const readEscapes: PasteReader = (source) => {
  const text = source.replace(/\r?\n$/, '');
  if (codePointList.test(text.trim())) {
    return { bytes: parseEscapes(text.trim().replace(/[[\]]/g, '')), notation: 'code points' };
  }
  const isEscaped =
    numericEscape.test(text) &&
    /\\[xu2-3]/i.test(text) &&
    !text.replace(stringEscape, '').includes('\\') &&
    !/(?:^|\s)[A-Z]:\\|\\[4-7]?[89]/i.test(text);
  if (isEscaped) {
    const dialect = { onlyBackslashes: !otherEscape.test(text), hasEscapedBytes: true };
    const isQuoted = text.match(literal)?.some((quoted) => numericEscape.test(quoted));
    const note =
      'Its quotes and all around them were kept as text. Paste one value for its bytes alone.';
    return { bytes: parseEscapes(text, dialect), notation: 'escapes', ...(isQuoted && { note }) };
  }
  if (/%(?:[89a-f][\da-f]|20)/i.test(text) && !/\s|%(?![\da-f]{2})/i.test(text))
    return { bytes: withHexBytes(text, /%(..)/), notation: 'percent escapes' };
  if (pagerByte.test(text) && !text.includes('</'))
    return { bytes: withHexBytes(text, /<([89A-F][\dA-F])>/), notation: 'escapes' };
  return undefined;
};
