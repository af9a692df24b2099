// A benchmark as a set-up and some cases, each in a box of its own.
import * as v from 'valibot';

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
  const parts = [
    heading + setup.trim(),
    ...cases.map(({ name, code }) => `// Case: ${name}\n${code}`),
  ];
  return (
    parts
      .map((part) => part.trim())
      .filter(Boolean)
      .join('\n\n') + '\n'
  );
}

/** The reverse of `boxesToText`. A text with no such line has no cases. */
export function boxesFromText(text: string): Boxes {
  const [setup, ...rest] = text
    .replaceAll('\r\n', '\n')
    .split(caseHeading)
    .map((part) => part.trim());
  const cases = rest.flatMap((name, at) => (at % 2 ? [] : { name, code: rest[at + 1] }));
  const sizes = sizesHeading.exec(setup)?.[1];
  return {
    setup: setup.replace(sizesHeading, '').trim(),
    cases,
    setupRuns: 'as-needed',
    ...(sizes && { sizes }),
  };
}
