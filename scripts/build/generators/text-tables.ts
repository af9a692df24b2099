import { packNumbers } from '../../../src/text/unicode/packing.ts';
import { writeOutput, type Step } from '../step.ts';

const output = 'src/text/generated/tables.ts';

/** Each run of one class, as the class and then the length. */
function packRuns(table: Uint8Array): string {
  const numbers: number[] = [];
  for (let start = 0, end = 1; end <= table.length; end++) {
    if (table[end] === table[start]) continue;
    numbers.push(table[start], end - start);
    start = end;
  }
  return packNumbers(numbers);
}

/** Distances repeat where code points don't, so they compress far better. */
function packFoldings(foldings: readonly [number, number[]][]): string {
  return packNumbers(
    foldings.flatMap(([codePoint, [first, ...rest]], index) => [
      codePoint - (foldings[index - 1]?.[0] ?? 0),
      1 + rest.length,
      Math.abs(first - codePoint) * 2 + (first < codePoint ? 1 : 0),
      ...rest,
    ]),
  );
}

const step: Step = {
  name: 'Unicode tables',
  inputs: [
    'scripts/build/generators/text-tables.ts',
    'scripts/unicode/{data,class-tables}.ts',
    'src/text/unicode/{classes,packing}.ts',
  ],
  outputs: [output],
  async run() {
    const data = await import('../../unicode/data.ts');
    const tables = await import('../../unicode/class-tables.ts');
    const constants = {
      version: data.unicodeVersion,
      graphemeRuns: packRuns(await tables.graphemeTable()),
      wordRuns: packRuns(await tables.wordTable()),
      sentenceRuns: packRuns(await tables.sentenceTable()),
      widthRuns: packRuns(await tables.widthTable()),
      whiteSpace: packNumbers(await data.codePointsWith('Binary_Property/White_Space')),
      caseFoldings: packFoldings(await data.fullCaseFolding()),
    };
    const lines = Object.entries(constants).map(
      ([name, value]) => `export const ${name}: string = ${JSON.stringify(value)};\n`,
    );
    await writeOutput(output, lines.join(''));
  },
};

export default step;
