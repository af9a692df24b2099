import * as v from 'valibot';

// A benchmark as a set-up and some cases, each in a box of its own.

/** When the set-up runs. `as-needed` is once, unless a case changes its values. */
export const setupRuns = ['as-needed', 'once', 'each-call'] as const;

/** Links and saved items hold these, so old ones must go on passing. */
export const boxesSchema = v.object({
  setup: v.string(),
  cases: v.array(v.object({ name: v.string(), code: v.string() })),
  setupRuns: v.picklist(setupRuns),
  /** The values of `n`, as they were typed. */
  sizes: v.optional(v.string()),
});
export type Boxes = v.InferOutput<typeof boxesSchema>;

/** A place in the boxes. Box 0 is the set-up, and box 1 the first case. */
export interface BoxPosition {
  box: number;
  line: number;
  column: number;
}

/** What cases are called until they are given names, and in a link. */
export const caseLetters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** A name for each case, none empty and no two alike. */
export function caseNames({ cases }: Boxes): string[] {
  const names: string[] = [];
  for (const [index, { name }] of cases.entries()) {
    const wanted = name.trim() || (caseLetters[index] ?? `Case ${index + 1}`);
    let unique = wanted;
    for (let copy = 2; names.includes(unique); copy++) unique = `${wanted} (${copy})`;
    names.push(unique);
  }
  return names;
}

const caseHeading = /^\/\/ Case: ?(.*)(?:\n|$)/m;
const sizesHeading = /^\/\/ Sizes: ?(\d[\d_.,;ekm ]*)(?:\n|$)/i;

/** The boxes as one text: a line `// Sizes: LIST` if there are any, the set-up, and each case after a line `// Case: NAME`. */
export function boxesToText({ setup, cases, sizes }: Boxes): string {
  const heading = sizes?.trim() ? `// Sizes: ${sizes.trim()}\n` : '';
  const headed = cases.map(({ name, code }) => `// Case: ${name}\n${code}`);
  const parts = [heading + setup.trim(), ...headed].map((part) => part.trim());
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** The reverse of `boxesToText`. A text with no such line has no cases. */
export function boxesFromText(text: string): Boxes {
  const parts = text.replaceAll('\r\n', '\n').split(caseHeading);
  const [top, ...rest] = parts.map((part) => part.trim());
  const cases = rest.flatMap((name, at) => (at % 2 ? [] : { name, code: rest[at + 1] }));
  const sizes = sizesHeading.exec(top)?.[1];
  const setup = top.replace(sizesHeading, '').trim();
  return { setup, cases, setupRuns: 'as-needed', ...(sizes && { sizes }) };
}

const suffixes: Record<string, string> = { k: 'e3', m: 'e6' };
const wholeNumber = /^(0|[1-9]\d*)((\.\d+)?e\d+)?$/;

/** A list of sizes as people type it, in rising order. Throws an error that names whatever is not a size. */
export function parseSizes(text = ''): number[] {
  const plain = text.normalize('NFKC').trim();
  let list = plain.replace(/^\[|\]$|_/g, '').trim();
  // In "100, 1,000" a comma with no space after it parts thousands.
  if (/,0\d\d/.test(list) && /[\s;]|^\d+(,000)+$/.test(list))
    list = list.replace(/,(?=\d{3}\b)/g, '');
  const sizes = (list.match(/[^\s,;]+/g) ?? []).map((word) => {
    const digits = word.toLowerCase().replace(/[km]$/, (suffix) => suffixes[suffix]);
    if (wholeNumber.test(digits) && Number.isSafeInteger(Number(digits))) return Number(digits);
    throw new RangeError(`“${word}” is not a size. List whole numbers, such as 10, 100, 1000.`);
  });
  return [...new Set(sizes)].sort((first, second) => first - second);
}
