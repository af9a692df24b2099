export const unicodeVersion = '18.0.0';

export const codePointCount = 0x110000;

export async function load<Data>(folder: string, file = 'index'): Promise<Data> {
  return (await import(`@unicode/unicode-${unicodeVersion}/${folder}${file}.mjs`)).default;
}

/** The runs of code points that have a value, such as `Word_Break/ALetter`. */
export const rangesOf = (value: string): Promise<{ begin: number; end: number }[]> =>
  load(`${value}/`, 'ranges');

export async function codePointsWith(value: string): Promise<number[]> {
  return (await rangesOf(value)).flatMap(({ begin, end }) =>
    Array.from({ length: end - begin }, (_, index) => begin + index),
  );
}

/** Full case folding: the common mappings, and those that make a text longer. */
export async function fullCaseFolding(): Promise<[number, number[]][]> {
  const foldings: [number, number[]][] = [];
  for (const status of ['C', 'F']) {
    const mapping = await load<Map<number, number | number[]>>(
      `Case_Folding/${status}/`,
      'code-points',
    );
    for (const [codePoint, folded] of mapping) foldings.push([codePoint, [folded].flat()]);
  }
  return foldings.sort(([a], [b]) => a - b);
}
