// Reads POSIX regular expressions, basic and extended, with GNU's additions.
import { characterClass, inEitherCase, type CharacterTest } from '../../names/characters.ts';
import { UsageError } from '../../shell-error.ts';

/** Looks at the characters on either side of a place. They are undefined at the ends of the line. */
export type PlaceTest = (before: number | undefined, after: number | undefined) => boolean;

export type Pattern =
  | { type: 'character'; test: CharacterTest }
  | { type: 'place'; test: PlaceTest }
  | { type: 'sequence' | 'choice'; parts: Pattern[] }
  | { type: 'repeat'; part: Pattern; least: number; most: number };

export interface Dialect {
  readonly syntax: 'basic' | 'extended' | 'fixed';
  readonly ignoresCase: boolean;
}

const MAX_NESTING = 100;
const UNDERSCORE = 0x5f;
const isAlphanumeric = characterClass('alnum')!;
const isSpace = characterClass('space')!;
const isWord = (character: number | undefined): boolean =>
  character !== undefined && (character === UNDERSCORE || isAlphanumeric(character));

const place = (test: PlaceTest): Pattern => ({ type: 'place', test });
const lineStart = place((before) => before === undefined);
const lineEnd = place((_, after) => after === undefined);

const escapes: Record<string, Pattern | undefined> = {
  w: { type: 'character', test: isWord },
  W: { type: 'character', test: (character) => character >= 0 && !isWord(character) },
  s: { type: 'character', test: isSpace },
  S: { type: 'character', test: (character) => character >= 0 && !isSpace(character) },
  b: place((before, after) => isWord(before) !== isWord(after)),
  B: place((before, after) => isWord(before) === isWord(after)),
  '<': place((before, after) => !isWord(before) && isWord(after)),
  '>': place((before, after) => isWord(before) && !isWord(after)),
};

export function wholeLine(pattern: Pattern): Pattern {
  return { type: 'sequence', parts: [lineStart, pattern, lineEnd] };
}

export function wholeWord(pattern: Pattern): Pattern {
  const parts = [place((before) => !isWord(before)), pattern, place((_, after) => !isWord(after))];
  return { type: 'sequence', parts };
}

/** Takes the pattern as `charactersOf` gives it. Throws a `UsageError` that names any fault. */
export function parsePattern(characters: readonly number[], dialect: Dialect): Pattern {
  const isBasic = dialect.syntax === 'basic';
  const folded = (test: CharacterTest): CharacterTest =>
    dialect.ignoresCase ? inEitherCase(test) : test;
  const literal = (wanted: number): Pattern => ({
    type: 'character',
    test: folded((character) => character === wanted),
  });
  if (dialect.syntax === 'fixed') return { type: 'sequence', parts: characters.map(literal) };

  // One unit for each character, so that the two share their indexes. Only ASCII can be syntax.
  const text = characters.map((c) => (c >= 0 && c < 0x80 ? String.fromCharCode(c) : '·')).join('');
  let at = 0;
  /** In a basic expression these take a backslash, and in an extended one they don't. */
  const spelt = (operator: string): string => (isBasic ? `\\${operator}` : operator);
  const sees = (symbol: string): boolean => text.startsWith(symbol, at);
  const take = (symbol: string): boolean => sees(symbol) && !!(at += symbol.length);

  function readChoice(depth: number): Pattern {
    if (depth > MAX_NESTING) throw new UsageError('the pattern has too many levels of brackets');
    const parts = [readSequence(depth)];
    while (take(spelt('|'))) parts.push(readSequence(depth));
    return { type: 'choice', parts };
  }

  function endsSequence(depth: number): boolean {
    return at === text.length || sees(spelt('|')) || (depth > 0 && sees(spelt(')')));
  }

  function readSequence(depth: number): Pattern {
    const parts: Pattern[] = [];
    while (!endsSequence(depth)) {
      const last = parts.at(-1);
      // With nothing to repeat, a basic expression takes the sign as text.
      const bounds = isBasic && (!last || last === lineStart) ? undefined : readRepeat();
      if (!bounds) parts.push(readAtom(depth, !last));
      else if (last) parts[parts.length - 1] = { type: 'repeat', part: last, ...bounds };
    }
    return { type: 'sequence', parts };
  }

  function readRepeat(): { least: number; most: number } | undefined {
    if (take('*')) return { least: 0, most: Infinity };
    if (take(spelt('+'))) return { least: 1, most: Infinity };
    if (take(spelt('?'))) return { least: 0, most: 1 };
    if (!sees(spelt('{'))) return undefined;
    const found = (isBasic ? /^\\\{(\d*)(,\d*)?\\\}/ : /^\{(\d*)(,\d*)?\}/).exec(text.slice(at));
    if (!found && !isBasic) return undefined;
    const [whole = '', from = '', to] = found ?? [];
    const [least, most] = [Number(from), to === ',' ? Infinity : Number(to?.slice(1) ?? from)];
    if (!(from || to) || most < least) throw new UsageError('the pattern has a bad count in { }');
    at += whole.length;
    return { least, most };
  }

  function readAtom(depth: number, isFirst: boolean): Pattern {
    if (take(spelt('('))) {
      const inner = readChoice(depth + 1);
      if (!take(spelt(')'))) throw new UsageError(`the pattern has an unmatched ${spelt('(')}`);
      return inner;
    }
    if (isBasic && sees('\\)')) throw new UsageError('the pattern has an unmatched \\)');
    if (take('.')) return { type: 'character', test: (character) => character >= 0 };
    if (take('[')) return readSet();
    if ((isFirst || !isBasic) && take('^')) return lineStart;
    if (take('$')) return !isBasic || endsSequence(depth) ? lineEnd : literal(characters[at - 1]);
    if (!take('\\')) return literal(characters[at++]);
    if (at === text.length) throw new UsageError('the pattern ends in a backslash');
    if (/[1-9]/.test(text[at])) throw new UsageError('back-references are not supported');
    return escapes[text[at++]] ?? literal(characters[at - 1]);
  }

  function readSet(): Pattern {
    const isNegated = take('^');
    if (/^:\w+:\]/.test(text.slice(at))) throw new UsageError('a class is written [[:space:]]');
    const members: CharacterTest[] = [];
    while (members.length === 0 || !take(']')) {
      if (at === text.length) throw new UsageError('the pattern has an unmatched [');
      const [whole, name] = /^\[:(\w*):\]/.exec(text.slice(at)) ?? [];
      if (whole) {
        const test = characterClass(name);
        if (!test) throw new UsageError(`there is no character class ${whole}`);
        members.push(test);
        at += whole.length;
        continue;
      }
      const from = characters[at++];
      const to = /^-[^\]]/.test(text.slice(at, at + 2)) ? characters[(at += 2) - 1] : from;
      if (to < from) throw new UsageError('the pattern has a range that runs backwards');
      members.push((character) => character >= from && character <= to);
    }
    const isMember = folded((character) => members.some((test) => test(character)));
    return { type: 'character', test: (c) => c >= 0 && isMember(c) !== isNegated };
  }

  return readChoice(0);
}
