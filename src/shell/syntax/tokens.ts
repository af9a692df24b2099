import { toBytes } from '../names/paths.ts';
import { decodeEscapes } from './escapes.ts';
import { LAST_STATUS, QUOTED, type Word } from './word.ts';

export type Token = {
  start: number;
  end: number;
  /** The first `$NAME` or the like in a word, which a real shell would expand. */
  expansion?: string;
} & ({ word: Word; operator?: undefined } | { word?: undefined; operator: string });

export interface Tokens {
  readonly tokens: Token[];
  /** Whether the line ends inside quotes or after a backslash. */
  readonly isOpen: boolean;
}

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
    String.raw`(?<status>\$\?)`,
    String.raw`(?<plain>[^ \t\n<>;|&()\x60])`,
  ].join('|'),
  'suy',
);

/** Never fails, so that completion can use it on half a line. */
export function tokenise(line: string): Tokens {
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
    const pieces: Word[] = [];
    // The text that single quotes and backslashes don't protect.
    let exposed = '';
    for (let match = take(stretch); match; match = take(stretch)) {
      const piece = readStretch(match.groups!);
      pieces.push(piece.word);
      isOpen = !piece.isClosed;
      exposed += match.groups!.plain ?? ` ${match.groups!.double?.replace(/\\./gs, ' ') ?? ''} `;
    }
    tokens.push({ start, end: at, word: pieces.flat(), expansion: expansion.exec(exposed)?.[0] });
  }
  return { tokens, isOpen };
}

const quoted = (bytes: Uint8Array): Word => Array.from(bytes, (byte) => byte | QUOTED);

function readStretch(groups: Partial<Record<string, string>>): { word: Word; isClosed: boolean } {
  const { single, singleEnd, ansi, ansiEnd, double, doubleEnd, escaped, plain } = groups;
  if (single !== undefined) return { word: quoted(toBytes(single)), isClosed: !!singleEnd };
  if (ansi !== undefined) return { word: quoted(decodeEscapes(ansi)), isClosed: !!ansiEnd };
  if (double !== undefined) return { word: readDoubleQuoted(double), isClosed: !!doubleEnd };
  if (escaped !== undefined) return { word: readEscaped(escaped), isClosed: escaped !== '' };
  return { word: plain === undefined ? [LAST_STATUS] : [...toBytes(plain)], isClosed: true };
}

/** A backslash before a line break joins the lines. */
function readEscaped(character: string): Word {
  return character === '\n' ? [] : quoted(toBytes(character));
}

function readDoubleQuoted(text: string): Word {
  return text.split(/(\\["\\$`\n]|\$\?)/).flatMap((part, index) => {
    if (index % 2 === 0) return quoted(toBytes(part));
    return part === '$?' ? [LAST_STATUS] : readEscaped(part[1]);
  });
}
