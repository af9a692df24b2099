/** The values of a property: each run of code points is an index into `values`, then a length. */
export interface PropertyRuns {
  readonly values: readonly string[];
  readonly runs: readonly number[];
}

/** What is known of every code point, but for the names that have to be listed. */
export interface PropertyData {
  readonly category: PropertyRuns;
  readonly script: PropertyRuns;
  readonly block: PropertyRuns;
  /** For names that are a prefix and then the code point, such as those of CJK ideographs. */
  readonly namePrefix: PropertyRuns;
}

/**
 * Names come in pages, so that one character doesn't cost them all. A page has a line for each code
 * point: one character that counts the letters shared with the name before, and then the rest.
 */
export const namesPerPage = 0x1000;
const firstCountCharacter = 0x23;

export function packNames(names: readonly string[]): string {
  let previous = '';
  const lines = names.map((name) => {
    if (name === '') return '';
    let shared = 0;
    while (shared < name.length && name[shared] === previous[shared]) shared++;
    previous = name;
    return String.fromCharCode(firstCountCharacter + shared) + name.slice(shared);
  });
  return lines.join('\n').replace(/\n+$/, '');
}

export function unpackNames(page: string): string[] {
  let previous = '';
  return page.split('\n').map((line) => {
    if (line === '') return '';
    previous = previous.slice(0, line.charCodeAt(0) - firstCountCharacter) + line.slice(1);
    return previous;
  });
}
