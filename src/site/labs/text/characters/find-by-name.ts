import { characterInfo, listedNames } from './character-info.ts';
import { hangulName } from './hangul.ts';

export interface Named {
  readonly codePoint: number;
  readonly name: string;
}

const hangul = { first: 0xac00, count: 11_172 };
let everyName: Promise<Named[]> | undefined;

async function loadAll(): Promise<Named[]> {
  const syllables = Array.from({ length: hangul.count }, (_, index) => hangul.first + index);
  return [
    ...(await listedNames()),
    ...syllables.map((codePoint) => ({ codePoint, name: hangulName(codePoint)! })),
  ];
}

/**
 * The characters whose names have a word starting with each word of the query: whole words and
 * short names first. A code point, or a character itself, finds just that.
 */
export async function findByName(query: string): Promise<Named[]> {
  const [, digits] = /^(?:U\+|0x|CJK UNIFIED IDEOGRAPH-)([\da-f]{2,6})$/i.exec(query.trim()) ?? [];
  const codePoint = digits
    ? parseInt(digits, 16)
    : /^[^\0-\x7f]$/u.test(query)
      ? query.codePointAt(0)
      : undefined;
  if (codePoint !== undefined) {
    return codePoint > 0x10ffff ? [] : [{ codePoint, name: (await characterInfo(codePoint)).name }];
  }
  const words = query.toUpperCase().match(/[A-Z\d]+/g);
  if (!words) return [];
  const all = await (everyName ??= loadAll()).catch((error) => {
    everyName = undefined;
    throw error;
  });
  const having = (suffix: string): ((named: Named) => boolean) => {
    const patterns = words.map((word) => new RegExp(`\\b${word}${suffix}`));
    return ({ name }) => patterns.every((pattern) => pattern.test(name));
  };
  const found = all.filter(having('')).sort((a, b) => a.name.length - b.name.length);
  const hasWholeWords = having('\\b');
  return [...found.filter(hasWholeWords), ...found.filter((named) => !hasWholeWords(named))];
}
