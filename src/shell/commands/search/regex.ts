// POSIX regular expressions, with GNU's additions, on RE2. A `RegExp` could take exponential time, and
// it prefers the first alternative where POSIX wants the longest.
import { RE2JS } from 're2js';
import { UsageError } from '../../errors.ts';
import { alphanumerics, literal, spaces, translateSet } from '../../syntax/wildcards.ts';

interface Dialect {
  readonly syntax: 'basic' | 'extended' | 'fixed';
  readonly ignoresCase: boolean;
  readonly whole?: 'line' | 'word';
}

/** Plain data, so that it can go to a worker. */
export interface MatchRequest {
  /** A line matches if it matches any of these. */
  readonly patterns: readonly string[];
  readonly dialect: Dialect;
  readonly lines: readonly string[];
  readonly wantsPlaces: boolean;
}

/** Where each match in a line starts and ends, in turn. Empty if the places were not wanted. */
export type Places = number[];

/** For each line, null unless it matches. Or else what is wrong with the patterns. */
export type MatchResult = (Places | null)[] | { readonly fault: string };

type Matcher = (line: string, wantsPlaces: boolean) => Places | null;

const MAX_PARTS = 10_000;
/** The most that RE2 takes between braces. */
const MAX_COUNT = 1000;

const wordCharacters = `${alphanumerics}_`;
const badBytes = '\udc80-\udcff';
const anyBut = (members: string): string => `[^${members}${badBytes}]`;
const classes: Record<string, string | undefined> = {
  '.': anyBut(''),
  '\\w': `[${wordCharacters}]`,
  '\\W': anyBut(wordCharacters),
  '\\s': `[${spaces}]`,
  '\\S': anyBut(spaces),
};

// RE2's word edges know only ASCII. So for a pattern that has any, a mark goes into each gap of the
// line. The mark says which of its neighbours are word characters, and an edge is a look-behind at it.
const marks = ['\udc00', '\udc01', '\udc02', '\udc03'];
const [NEITHER, AFTER, BEFORE, BOTH] = marks;
/** No line has this. */
const NEVER = '\udc04';
const behind = (...wanted: string[]): string => `(?<=[${wanted.join('')}])`;
const AFTER_FIRST_MARK = '(?<=^.)';
const wordEdges: Record<string, string | undefined> = {
  '\\<': behind(AFTER),
  '\\>': behind(BEFORE),
  '\\b': behind(AFTER, BEFORE),
  '\\B': behind(NEITHER, BOTH),
};
const wordCharacter = new RegExp(`[${wordCharacters}]`, 'u');

function withMarks(line: string): string {
  let before = 0;
  function mark(character: string): string {
    const after = Number(wordCharacter.test(character));
    const marked = marks[2 * before + after] + character;
    before = after;
    return marked;
  }
  // In pieces, since an array of all a long line's characters would take a gigabyte.
  return line.replace(/.{1,4096}/gsu, (piece) => Array.from(piece, mark).join('')) + mark('');
}

/** Turns ascending offsets in a line with marks into offsets in the line without them. */
function withoutMarks(places: Places, marked: string): Places {
  let at = 0;
  let markCount = 0;
  return places.map((place) => {
    // Each step passes a mark and the character after it.
    for (; at < place; markCount++) at += marked.codePointAt(at + 1)! > 0xffff ? 3 : 2;
    return place - markCount;
  });
}

/** RE2 looks for plain text with `indexOf`, which would find a bad byte in half of an emoji. */
const exactly = (character: string): string =>
  character.isWellFormed() ? literal(character) : `[${character}${NEVER}]`;

function refuse(fault: string): never {
  throw new UsageError(fault);
}

let latest: { key: string; matcher: Matcher } | undefined;

/** One line can take minutes, so a page calls this in a worker. */
export function matchLines({ patterns, dialect, lines, wantsPlaces }: MatchRequest): MatchResult {
  const key = JSON.stringify([patterns, dialect]);
  try {
    if (latest?.key !== key) latest = { key, matcher: compileMatcher(patterns, dialect) };
  } catch (error) {
    if (error instanceof UsageError) return { fault: error.message };
    throw error;
  }
  const { matcher } = latest;
  return lines.map((line) => matcher(line, wantsPlaces));
}

function compileMatcher(patterns: readonly string[], dialect: Dialect): Matcher {
  const { whole, ignoresCase } = dialect;
  function compile(hasMarks: boolean): RE2JS {
    const [start, end] = whole === 'line' ? ['^', '$'] : ['', ''];
    let source = `(?:${patterns.map((one) => translate(one, dialect, hasMarks)).join('|')})`;
    if (hasMarks && whole === 'word')
      source = behind(NEITHER, AFTER) + source + behind(NEITHER, BEFORE);
    source = (hasMarks ? (start ? AFTER_FIRST_MARK : behind(...marks)) : start) + source + end;
    const flags = RE2JS.LONGEST_MATCH | RE2JS.DOTALL | (hasMarks ? RE2JS.LOOKBEHINDS : 0);
    try {
      return RE2JS.compile(source, flags | (ignoresCase ? RE2JS.CASE_INSENSITIVE : 0));
    } catch {
      return refuse('the pattern is too large');
    }
  }

  // Without its word edges a pattern is far faster, and still rules out most lines.
  const plain = compile(false);
  if (plain.programSize() > 2 * MAX_PARTS + 10) refuse('the pattern is too large');
  const hasEdges = whole === 'word' || patterns.some((pattern) => /\\[<>bB]/.test(pattern));
  const marked = hasEdges ? compile(true) : undefined;
  return (line, wantsPlaces) => {
    if (!plain.test(line)) return null;
    const text = marked ? withMarks(line) : line;
    if (marked && !marked.test(text)) return null;
    if (!wantsPlaces) return [];
    const places: Places = [];
    const matcher = (marked ?? plain).matcher(text);
    while (matcher.find())
      if (matcher.end() > matcher.start()) places.push(matcher.start(), matcher.end());
    return marked ? withoutMarks(places, text) : places;
  };
}

const set = String.raw`\[(?<negation>\^|(?!\^))(?<members>(?:\[:\w*:\]|.)(?:\[:\w*:\]|[^\]])*)\]`;
const tokenPatterns = {
  basic: new RegExp(String.raw`${set}|\\\{(?<count>\d*(?:,\d*)?)\\\}|\\?.`, 'gsu'),
  extended: new RegExp(String.raw`${set}|\{(?<count>\d*(?:,\d*)?)\}|\\?.`, 'gsu'),
};

/** RE2's source for a pattern. Without marks, its word edges are left out. */
function translate(pattern: string, { syntax }: Dialect, hasMarks: boolean): string {
  const atom = (source: string): string => (hasMarks ? `(?:${source}.)` : source);
  const text = (characters: string): string[] => [...characters].map((one) => atom(exactly(one)));
  if (syntax === 'fixed') return text(pattern).join('');
  const isBasic = syntax === 'basic';
  const lineStart = hasMarks ? AFTER_FIRST_MARK : '^';
  /** The pieces so far of the innermost group, and of those around it. */
  let pieces: string[] = [];
  const outer: string[][] = [];

  for (const { 0: token, index, groups } of pattern.matchAll(tokenPatterns[syntax])) {
    const { negation, members, count } = groups!;
    // In a basic expression these take a backslash, and in an extended one they don't.
    const operator = (isBasic ? /^\\([()|+?{])$/ : /^([()|+?])$/).exec(token)?.[1];
    const isFirst = pieces.length === 0 || pieces.at(-1) === '|';
    const isLast = /^($|\\[|)])/.test(pattern.slice(index + 1));
    const isRepeat = token === '*' || count !== undefined || /[+?{]/.test(operator ?? '');

    if (members) pieces.push(atom(translateBrackets(members, negation)));
    else if (isRepeat && isBasic && (isFirst || pieces.at(-1) === lineStart)) {
      pieces.push(...text(token.replaceAll('\\', '')));
    } else if (isRepeat) {
      const repeated = repeat(isFirst ? '' : pieces.pop()!, operator ?? count ?? '*');
      if (!isFirst) pieces.push(repeated);
    } else if (operator === '|') pieces.push('|');
    else if (operator === '(') {
      outer.push(pieces);
      pieces = [];
    } else if (operator === ')' && outer.length > 0) {
      pieces = outer.pop()!.concat(`(?:${pieces.join('')})`);
    } else if (operator === ')' && isBasic) refuse('the pattern has an unmatched \\)');
    else if (token === '[') refuse('the pattern has an unmatched [');
    else if (token === '\\') refuse('the pattern ends in a backslash');
    else if (/^\\[1-9]/.test(token)) refuse('back-references are not supported');
    else if (token === '^' && (isFirst || !isBasic)) pieces.push(lineStart);
    else if (token === '$' && (isLast || !isBasic)) pieces.push('$');
    else if (wordEdges[token]) pieces.push(hasMarks ? wordEdges[token] : '');
    else pieces.push(atom(classes[token] ?? exactly(token.replace(/^\\/, ''))));
  }
  if (outer.length > 0) refuse(`the pattern has an unmatched ${isBasic ? '\\(' : '('}`);
  return pieces.join('');
}

function translateBrackets(members: string, negation: string): string {
  if (/^:\w+:$/.test(members)) refuse('a class is written [[:space:]]');
  // Here a backslash is only itself.
  const inside = translateSet(members.replaceAll('\\', '\\\\'), refuse);
  return negation ? anyBut(inside) : `[${inside}${inside.isWellFormed() ? '' : NEVER}]`;
}

/** `times` is `*`, `+`, `?`, or what stood between braces. */
function repeat(piece: string, times: string): string {
  if (/[*+?]/.test(times)) return `(?:${piece})${times}`;
  const [from, to = from] = times.split(',');
  let [least, most] = [Number(from), to === '' ? Infinity : Number(to)];
  if (times === '' || !(least <= most)) refuse('the pattern has a bad count in { }');
  if (Math.max(least, Number(to)) > MAX_PARTS) refuse('the pattern is too large');
  let source = '';
  for (; (most === Infinity ? least : most) > MAX_COUNT; most -= MAX_COUNT) {
    source += `(?:${piece}){${Math.min(least, MAX_COUNT)},${MAX_COUNT}}`;
    least = Math.max(0, least - MAX_COUNT);
  }
  return `${source}(?:${piece}){${least},${most === Infinity ? '' : most}}`;
}
