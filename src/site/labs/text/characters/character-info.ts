import { causeLabels, formatCodePoint, hex, spacedHex } from '../../../../text/helpers.ts';
import { type TextView } from '../../../../text/index.ts';
import { namesPerPage, unpackNames, type PropertyRuns } from './format.ts';
import { namePages, properties } from './generated/index.ts';
import { hangulName } from './hangul.ts';

interface CharacterInfo {
  readonly name: string;
  readonly category: string;
  readonly script: string;
  readonly block: string;
}

const loadedPages = new Map<number, string[]>();

/** Loads the page of names that the code point is on, if it has a listed name. */
export async function characterInfo(codePoint: number): Promise<CharacterInfo> {
  const category = valueAt(properties.category, codePoint);
  const prefix = valueAt(properties.namePrefix, codePoint);
  const name = prefix
    ? prefix + hex(codePoint, 4)
    : (hangulName(codePoint) ?? (await listedName(codePoint)));
  const isNoncharacter = /\p{NChar}/u.test(String.fromCodePoint(codePoint));
  return {
    name: name || `<${isNoncharacter ? 'noncharacter' : category.slice(0, -5).toLowerCase()}>`,
    category,
    script: valueAt(properties.script, codePoint),
    block: valueAt(properties.block, codePoint),
  };
}

async function namesOnPage(page: number): Promise<string[]> {
  if (page in namePages && !loadedPages.has(page)) {
    loadedPages.set(page, unpackNames((await namePages[page]()).default));
  }
  return loadedPages.get(page) ?? [];
}

async function listedName(codePoint: number): Promise<string | undefined> {
  return (await namesOnPage(Math.floor(codePoint / namesPerPage)))[codePoint % namesPerPage];
}

/** Every name that does not follow from its code point. This loads all the pages. */
async function listedNames(): Promise<Named[]> {
  const pages = Object.keys(namePages).map(Number);
  return (await Promise.all(pages.map(namesOnPage))).flatMap((names, index) =>
    names.flatMap((name, at) =>
      name ? { codePoint: pages[index] * namesPerPage + at, name } : [],
    ),
  );
}

/** A line for each code point of a text, as `U+00E9 LATIN SMALL LETTER E WITH ACUTE`. */
export async function listOfNames(text: TextView): Promise<string> {
  const lines = [];
  for (const { codePoint, cause, offset, length } of text.sequences()) {
    const bad =
      cause && `${spacedHex(text.bytes.subarray(offset, offset + length))} <${causeLabels[cause]}>`;
    lines.push(bad ?? `${formatCodePoint(codePoint)} ${(await characterInfo(codePoint)).name}`);
  }
  return lines.join('\n');
}

function valueAt({ values, runs }: PropertyRuns, codePoint: number): string {
  let run = 0;
  for (let end = runs[1]; end <= codePoint; end += runs[run + 1]) run += 2;
  return values[runs[run]];
}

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
