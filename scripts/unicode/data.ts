export const unicodeVersion = '18.0.0';

const dataPackage = `@unicode/unicode-${unicodeVersion}`;

interface Range {
  readonly begin: number;
  readonly end: number;
}

/** The code points that have a value, such as `Word_Break/ALetter`. */
export async function codePointsWith(value: string): Promise<number[]> {
  const ranges: { default: Range[] } = await import(`${dataPackage}/${value}/ranges.mjs`);
  return ranges.default.flatMap(({ begin, end }) =>
    Array.from({ length: end - begin }, (_, index) => begin + index),
  );
}

/** Full case folding: the common mappings, and those that make a text longer. */
export async function fullCaseFolding(): Promise<[number, number[]][]> {
  const foldings: [number, number[]][] = [];
  for (const status of ['C', 'F']) {
    const mapping: { default: Map<number, number | number[]> } = await import(
      `${dataPackage}/Case_Folding/${status}/code-points.mjs`
    );
    for (const [codePoint, folded] of mapping.default) foldings.push([codePoint, [folded].flat()]);
  }
  return foldings.sort(([a], [b]) => a - b);
}
