import {
  causeLabels,
  formatCodePoint,
  hex,
  spacedHex,
  type TextView,
} from '../../../../text/index.ts';
import { namesPerPage, unpackNames, type PropertyRuns } from './format.ts';
import { namePages, properties } from './generated/index.ts';
import { hangulName } from './hangul.ts';

export interface CharacterInfo {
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
export async function listedNames(): Promise<{ codePoint: number; name: string }[]> {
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
