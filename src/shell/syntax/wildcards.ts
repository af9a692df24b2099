// Wildcards, and the bracket expressions that they share with `grep`. What is made here is a part of a
// regular expression that means the same to JavaScript and to RE2.

export const alphanumerics = String.raw`\p{Alphabetic}\p{Nd}`;
const blanks = '\t \u1680\u2000-\u200a\u202f\u205f\u3000';
export const spaces = `${blanks}\n-\r\x85\u2028\u2029`;
const visible = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`;

const classes = new Map(
  Object.entries({
    alpha: String.raw`\p{Alphabetic}`,
    digit: '0-9',
    alnum: alphanumerics,
    upper: String.raw`\p{Uppercase}`,
    lower: String.raw`\p{Lowercase}`,
    space: spaces,
    blank: blanks,
    punct: String.raw`\p{P}\p{S}\p{No}` + '\u0300-\u036f',
    print: String.raw`${visible}\p{Z}`,
    graph: visible,
    cntrl: String.raw`\p{Cc}`,
    xdigit: '0-9A-Fa-f',
  }),
);

export const literal = (text: string): string =>
  text.replace(/[$(-.?[-^{-}]/g, (sign) => `\\x${sign.charCodeAt(0).toString(16)}`);

/** What stands between the brackets of a set, where a backslash quotes. `onFault` may throw. */
export function translateSet(members: string, onFault: (fault: string) => string): string {
  const member = /\[:(\w*):\]|\\?(.)(?:-\\?(.))?/gsu;
  return members.replace(member, (whole, name?: string, from = '', to = from) => {
    if (!from) return classes.get(name!) ?? onFault(`there is no character class ${whole}`);
    if (from.codePointAt(0) <= to.codePointAt(0)) return `${literal(from)}-${literal(to)}`;
    return onFault('the pattern has a range that runs backwards');
  });
}

/** A set, or one character. A `]` that comes first, or that ends a class, does not end the set. */
const setOrCharacter =
  /\[([!^]|(?![!^]))((?:\[:\w*:\]|\\.|[^\\])(?:\[:\w*:\]|\\.|[^\]\\])*)\]|\\?(.)/gsu;

/** Makes a test for names. A backslash quotes, and a dot or a slash is nothing special. */
export function compileWildcards(pattern: string, ignoresCase = false): (name: string) => boolean {
  const betweenStars = ['^'];
  let leastLength = 0;
  for (const [whole, negation, members, character] of pattern.matchAll(setOrCharacter)) {
    if (whole === '*') {
      betweenStars.push('');
      continue;
    }
    const set = members && `[${negation && '^'}${translateSet(members, () => '')}]`;
    betweenStars[betweenStars.length - 1] += set ?? (whole === '?' ? '.' : literal(character));
    leastLength++;
  }
  betweenStars[betweenStars.length - 1] += '$';
  // Each stretch is looked for once, after the last, so that no pattern takes exponential time.
  const searches = betweenStars.map((source) => new RegExp(source, ignoresCase ? 'gisu' : 'gsu'));
  return (name) => {
    if (name.length < leastLength) return false;
    let from = 0;
    for (const search of searches) {
      search.lastIndex = from;
      if (!search.test(name)) return false;
      from = search.lastIndex;
    }
    return true;
  };
}
