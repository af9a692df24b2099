import { decodeExactly, encodeExactly, escapeByte } from '../names/bytes.ts';

/**
 * A word before expansion. Whatever was quoted has a backslash before each character but the slash,
 * so `'*'.txt` is held as `\*.txt`.
 */
export type Word = string;

const quote = (text: string): Word => text.replace(/[^/]/gu, '\\$&');

/** Bad bytes that have come together may be a character now. */
const rejoin = (text: string): string =>
  text.isWellFormed() ? text : decodeExactly(encodeExactly(text));

export const unquote = (word: Word): string => rejoin(word.replace(/\\(.)/gsu, '$1'));

export type Token = {
  start: number;
  end: number;
  /** The first `$NAME` or the like in a word, which a real shell would expand. */
  expansion?: string;
} & ({ word: Word; operator?: undefined } | { word?: undefined; operator: string });

const blanks = /(?:[ \t]|\\\n)*(?:#[^\n]*)?/y;
/** Those that we lack are here too, so that they can be refused by name. */
const operator =
  /[<>]\(|<<[<-]?|\d*(?:[<>]&[\d-]?|>[>|]?|<>?)|&>>?|&&|\|[|&]|;;|\$?\(\(|\$\(|\(\s*\)|[;\n|&()`]/y;
const expansion = /\$(?:[A-Za-z_]\w*|[\d@*#$!-]|\{[^}]*\}?|\(\(?)|`/;
/** One stretch of a word. The closing quote is captured, since it may be missing. */
const stretch = new RegExp(
  [
    String.raw`'(?<single>[^']*)(?<singleEnd>')?`,
    String.raw`\$'(?<ansi>(?:[^'\\]|\\.?)*)(?<ansiEnd>')?`,
    String.raw`"(?<double>(?:[^"\\]|\\.?)*)(?<doubleEnd>")?`,
    String.raw`\\(?<escaped>.?)`,
    String.raw`(?<plain>\$\??|[^ \t\n<>;|&()\x60$'"\\]+)`,
  ].join('|'),
  'suy',
);

/**
 * Never fails, so that completion can use it on half a line. `isOpen` says that the line ends inside
 * quotes or after a backslash.
 */
export function tokenise(typed: string): { tokens: Token[]; isOpen: boolean } {
  const line = typed.toWellFormed();
  const tokens: Token[] = [];
  let isOpen = false;
  let at = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(line);
    if (match) at = pattern.lastIndex;
    return match;
  }

  for (take(blanks); at < line.length; take(blanks)) {
    const start = at;
    const symbol = take(operator);
    if (symbol) {
      tokens.push({ start, end: at, operator: symbol[0] });
      continue;
    }
    let word = '';
    // The text that single quotes and backslashes don't protect.
    let exposed = '';
    for (let match = take(stretch); match; match = take(stretch)) {
      const piece = readStretch(match.groups!);
      word += piece.word;
      isOpen = !piece.isClosed;
      exposed += match.groups!.plain ?? ` ${match.groups!.double?.replace(/\\./gs, ' ') ?? ''} `;
    }
    tokens.push({ start, end: at, word, expansion: expansion.exec(exposed)?.[0] });
  }
  return { tokens, isOpen };
}

function readStretch(groups: Partial<Record<string, string>>): { word: Word; isClosed: boolean } {
  const { single, singleEnd, ansi, ansiEnd, double, doubleEnd, escaped, plain } = groups;
  if (single !== undefined) return { word: quote(single), isClosed: !!singleEnd };
  if (ansi !== undefined) return { word: quote(decodeEscapes(ansi)), isClosed: !!ansiEnd };
  if (double !== undefined) return { word: readDoubleQuoted(double), isClosed: !!doubleEnd };
  if (escaped !== undefined) return { word: readEscaped(escaped), isClosed: escaped !== '' };
  return { word: plain === '$' ? quote(plain) : plain!, isClosed: true };
}

/** A backslash before a line break joins the lines. */
const readEscaped = (character: string): Word => (character === '\n' ? '' : quote(character));

const readDoubleQuoted = (text: string): Word =>
  text.replace(/\\(["\\$`\n])|\$\?|./gsu, (part, escaped?: string) =>
    escaped ? readEscaped(escaped) : part === '$?' ? part : quote(part),
  );

const controls: Record<string, number> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };
const escape =
  /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|0?[0-7]{1,3}|[abefnrtv\\'"])/g;

/** Reads C-like escapes, as in `$'…'` and `echo -e`. Unknown ones stay as they are. */
export function decodeEscapes(text: string): string {
  function decode(sequence: string): string {
    const kind = sequence[1];
    const hex = parseInt(sequence.slice(2), 16);
    if (kind === 'x') return escapeByte(hex);
    if (/u/i.test(kind))
      return hex > 0x10ffff ? sequence : String.fromCodePoint(hex).toWellFormed();
    if (/\d/.test(kind)) return escapeByte(parseInt(sequence.slice(1), 8) & 0xff);
    return kind in controls ? escapeByte(controls[kind]) : kind;
  }
  return rejoin(text.replace(escape, decode));
}
