import { hex } from '../../../../text/index.ts';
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

async function listedName(codePoint: number): Promise<string | undefined> {
  const page = Math.floor(codePoint / namesPerPage);
  if (page in namePages && !loadedPages.has(page)) {
    loadedPages.set(page, unpackNames((await namePages[page]()).default));
  }
  return loadedPages.get(page)?.[codePoint % namesPerPage];
}

function valueAt({ values, runs }: PropertyRuns, codePoint: number): string {
  let run = 0;
  for (let end = runs[1]; end <= codePoint; end += runs[run + 1]) run += 2;
  return values[runs[run]];
}
