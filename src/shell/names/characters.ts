// Bytes read as characters, for patterns that must match names and lines that need not be UTF-8.
import { wtf8 } from '../../text/index.ts';

/** Code points, with each bad byte as a negative number of its own. */
export function charactersOf(bytes: Uint8Array): ArrayLike<number> & Iterable<number> {
  if (bytes.every((byte) => byte < 0x80)) return bytes;
  const characters: number[] = [];
  for (const { offset, length, codePoint, cause } of wtf8.lossy(bytes).sequences()) {
    if (!cause) characters.push(codePoint);
    else for (const byte of bytes.subarray(offset, offset + length)) characters.push(-byte);
  }
  return characters;
}

/** How many bytes one of those came from. */
export function byteLengthOf(character: number): number {
  return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

export type CharacterTest = (character: number) => boolean;

const classPatterns: Record<string, RegExp> = {
  alpha: /\p{Alphabetic}/u,
  digit: /[0-9]/,
  alnum: /[\p{Alphabetic}\p{Nd}]/u,
  upper: /\p{Uppercase}/u,
  lower: /\p{Lowercase}/u,
  space: /[^\P{White_Space}\xa0]/u,
  blank: /(?!\xa0)[\t\p{Zs}]/u,
  punct: /[^\p{Alphabetic}\p{Nd}\p{White_Space}\p{C}]/u,
  print: /\P{Cc}/u,
  graph: /[^\p{White_Space}\p{Cc}]/u,
  cntrl: /\p{Cc}/u,
  xdigit: /[\da-f]/i,
};

/** The test for a name such as `alpha` in `[[:alpha:]]`, if there is such a class. */
export function characterClass(name: string): CharacterTest | undefined {
  if (!Object.hasOwn(classPatterns, name)) return undefined;
  return (character) => character >= 0 && classPatterns[name].test(String.fromCodePoint(character));
}

/** A test that also passes a character's other case. */
export function inEitherCase(test: CharacterTest): CharacterTest {
  return (character) => {
    if (character < 0) return test(character);
    const text = String.fromCodePoint(character);
    const forms = [text, text.toLowerCase(), text.toUpperCase()];
    return forms.some((form) => form.length === text.length && test(form.codePointAt(0)!));
  };
}
