import { concatBytes, utf8, wtf8 } from '../../text/index.ts';
import { InputError } from '../input-error.ts';
import { parseEscapes, type Dialect } from '../notations/escapes.ts';
import { refuseCutShort } from './lists.ts';
import type { PasteReader } from './paste.ts';

// Strings and bytes as languages quote them, and their escapes with no quotes.

const literal = /(?<![\w\\])([bBu$]?)('''|"{3}|['"`])((?:(?!\2)[^\\\n]|\\[^\n])*)\2/g;
/** An escape that plain text doesn't have, as it may have the `\n` of `C:\new`. */
const numericEscape = /\\(?:x[\da-f]{2}|u[\da-f]{4}|u\{[\da-f]+\}|[0-3][0-7]{2})/i;
const windowsPath = /^(?:[A-Z]:|\.{1,2})\\[^\\]/i;
/** A label, a prompt or a call around a literal is no longer than this. */
const MAX_WRAPPING_LENGTH = 120;

interface Literal {
  readonly prefix: string;
  readonly quote: string;
  readonly body: string;
}

function dialectOf({ prefix, quote, body }: Literal): Dialect {
  if (prefix === 'b' || prefix === '$') return { onlyBackslashes: true };
  const common = { onlyBackslashes: true, hasEscapedBytes: true };
  const highBytes = Array.from(
    body.matchAll(/\\(?:x([89a-f][\da-f])|[^])/gi),
    ([, digits]) => digits,
  ).filter(Boolean);
  const spellsUtf8 =
    highBytes.length > 0 && utf8.isValid(parseEscapes(body, common)) && !/\\u/.test(body);
  // Python and Node print single quotes unless the string has one, and escape only what can't be seen.
  const areUnseen = highBytes.every((digits) => /^(?:[89].|a[0d])$/i.test(digits));
  const isOfCharacters = quote !== '"' || (body.includes("'") && areUnseen);
  return { ...common, hexIsCharacter: prefix === 'u' || (isOfCharacters && !spellsUtf8) };
}

export const readLiteral: PasteReader = (source) => {
  const all = Array.from(
    source.matchAll(literal),
    ({ 0: text, 1: prefix, 2: quote, 3: body, index }) => ({
      prefix: prefix.toLowerCase(),
      quote: quote[0],
      body,
      start: index,
      end: index + text.length,
    }),
  );
  const isTelling = ({ prefix, body }: Literal): boolean =>
    prefix === 'b' || (numericEscape.test(body) && !windowsPath.test(body));
  const gapAfter = (index: number): string => source.slice(all[index].end, all[index + 1].start);
  // Node and Python break a long literal into several.
  const isOneValue = all
    .slice(1)
    .every((_, index) => /^ ?\+?\s*\n\s*$|^ \+ $/.test(gapAfter(index)));
  const isListOfBytes =
    all.length > 1 &&
    all.every(({ prefix }) => prefix === 'b') &&
    /^\s*\[[\s,]*\]\s*$/.test(source.replace(literal, ''));
  if (isListOfBytes) {
    return {
      bytes: concatBytes(all.map((part) => parseEscapes(part.body, dialectOf(part)))),
      notation: 'a list of bytes literals',
      note: `Its ${all.length} items were joined, with nothing between them.`,
    };
  }
  const parts = isOneValue ? all : all.filter(isTelling);
  if (parts.length === 0 || (!isOneValue && parts.length > 1)) {
    if (/^\s*(?:bytearray\()?b['"]/.test(source) && all.length === 0 && source.includes('\\x')) {
      throw new InputError('This bytes literal has no closing quote, so its end is missing.');
    }
    return undefined;
  }

  const wrapping = `${source.slice(0, parts[0].start)} ${source.slice(parts.at(-1)!.end)}`.trim();
  const isAlone = /^(?:(?:Ok|Some|bytearray)?\(|\s|[),;]|\.\.\. \d+ more characters?)*$/.test(
    wrapping,
  );
  const hasEscape = parts.some(({ body }) => body.includes('\\'));
  const isInMessage =
    wrapping.length <= MAX_WRAPPING_LENGTH &&
    !wrapping.includes('\n') &&
    !numericEscape.test(wrapping);
  if (parts.some(isTelling)) {
    if (!isAlone && !(isInMessage && hasEscape)) return undefined;
  } else {
    const isPlainlyEscaped = ({ body }: Literal): boolean =>
      !windowsPath.test(body) && !body.replace(/\\[\\'"`abefnrtv0]/g, '').includes('\\');
    if (!isAlone || !hasEscape || !parts.every(isPlainlyEscaped)) return undefined;
  }
  refuseCutShort(wrapping);
  const isRust = parts.some(
    ({ quote, body }) => quote === '"' && /\\u\{|\\0(?![0-7]{2})/.test(body),
  );
  // In Rust `\0` is a whole escape, even before a digit.
  const bodyOf = ({ body }: Literal): string =>
    isRust ? body.replace(/\\[^]/g, (some) => (some === '\\0' ? '\\x00' : some)) : body;
  return {
    bytes: concatBytes(parts.map((part) => parseEscapes(bodyOf(part), dialectOf(part)))),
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

const hasQuotedEscapes = (text: string): boolean =>
  (text.match(literal) ?? []).some((quoted) => numericEscape.test(quoted));

const otherEscape = /%[89a-f][\da-f]|U\+[\da-f]{4}|&#\w+;/i;
const codePointList = /^\[?U\+[\da-f]{4,6}(?:[\s,]+U\+[\da-f]{4,6})*\]?$/i;

export const readEscapes: PasteReader = (source) => {
  const text = source.replace(/\r?\n$/, '');
  if (codePointList.test(text.trim())) {
    return { bytes: parseEscapes(text.trim().replace(/[[\]]/g, '')), notation: 'code points' };
  }
  const hasOnlyEscapes = !text
    .replace(new RegExp(`${numericEscape.source}|\\\\[^c-dg-mo-qsuw-z]`, 'gi'), '')
    .includes('\\');
  const isPath = /(?:^|\s)[A-Z]:\\/i.test(text);
  if (
    numericEscape.test(text) &&
    hasOnlyEscapes &&
    !isPath &&
    /\\[xu2-3]/i.test(text) &&
    !/\\[4-9][89]|\\[89]/.test(text)
  ) {
    return {
      bytes: parseEscapes(text, {
        onlyBackslashes: !otherEscape.test(text),
        hasEscapedBytes: true,
      }),
      notation: 'escapes',
      ...(hasQuotedEscapes(text) && {
        note: 'Its quotes and all around them were kept as text. Paste one value for its bytes alone.',
      }),
    };
  }
  const asEscapes = (pattern: RegExp): Uint8Array =>
    parseEscapes(text.replaceAll('\\', '\\\\').replace(pattern, '\\x$1'), {
      onlyBackslashes: true,
    });
  if (/%(?:[89a-f][\da-f]|20)/i.test(text) && !/\s|%(?![\da-f]{2})/i.test(text)) {
    return { bytes: asEscapes(/%(..)/g), notation: 'percent escapes' };
  }
  // How git's pager shows a byte that is not UTF-8.
  if (
    /[a-z]<[C-F][\dA-F]>|<[C-F][\dA-F]>(?:[a-z]|<[89AB][\dA-F]>)/.test(text) &&
    !text.includes('</')
  ) {
    return { bytes: asEscapes(/<([89A-F][\dA-F])>/g), notation: 'escapes' };
  }
  return undefined;
};
