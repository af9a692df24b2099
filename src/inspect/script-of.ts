import { memoized } from './memoized.ts';

// prettier-ignore
const scripts = [
  'Latin', 'Cyrillic', 'Greek', 'Han', 'Hiragana', 'Katakana', 'Hangul', 'Arabic', 'Hebrew', 'Thai',
  'Devanagari', 'Bengali', 'Gurmukhi', 'Gujarati', 'Oriya', 'Tamil', 'Telugu', 'Kannada',
  'Malayalam', 'Sinhala', 'Armenian', 'Georgian', 'Ethiopic', 'Khmer', 'Lao', 'Myanmar', 'Tibetan',
  'Cherokee', 'Coptic', 'Lisu', 'Canadian_Aboriginal', 'Tifinagh', 'Bopomofo',
].map((name) => ({ name, pattern: new RegExp(`\\p{sc=${name}}`, 'u') }));

/**
 * The script of a character, if it is one in wide use or one with look-alikes of Latin letters.
 * It comes from the browser's own data, which saves loading ours.
 */
export const scriptOf = memoized(
  (character: string) => scripts.find(({ pattern }) => pattern.test(character))?.name,
);

/** Japanese, Korean and Chinese mix these scripts freely, and write Latin words up against them. */
export function isEastAsian(script: string | undefined): boolean {
  return ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Bopomofo'].includes(script ?? '');
}

const lookAlikes = 'аеорсухіјѕһԁԛԝАВЕКМНОРСТХІЈЅοινρΑΒΕΖΗΙΚΜΝΟΡΤΥΧ';
const latinTwins = 'aeopcyxijshdqwABEKMHOPCTXIJSoivpABEZHIKMNOPTYX';

/** The Latin letter that a Cyrillic or Greek one passes for, if there is one. */
export function latinTwinOf(letter: string): string | undefined {
  return latinTwins[lookAlikes.indexOf(letter)];
}
