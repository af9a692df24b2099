import { namesPerPage, packNames } from '../../../src/site/labs/text/characters/format.ts';
import { writeOutput, type Step } from '../step.ts';

const folder = 'src/site/labs/text/characters/generated';

const step: Step = {
  name: 'character names',
  inputs: [
    'scripts/build/generators/character-data.ts',
    'scripts/unicode/{data,character-data}.ts',
    'src/site/labs/text/characters/{format,hangul}.ts',
  ],
  outputs: [`${folder}/index.ts`],
  async run() {
    const { characterData } = await import('../../unicode/character-data.ts');
    const { properties, names } = await characterData();
    const loaders: string[] = [];
    for (let page = 0; page * namesPerPage < names.length; page++) {
      const packed = packNames(names.slice(page * namesPerPage, (page + 1) * namesPerPage));
      if (packed === '') continue;
      const file = `names-${page.toString(16)}.ts`;
      await writeOutput(
        `${folder}/${file}`,
        `export default ${JSON.stringify(packed)} as string;\n`,
      );
      loaders.push(`  ${page}: () => import('./${file}'),\n`);
    }
    await writeOutput(
      `${folder}/index.ts`,
      `import type { PropertyData } from '../format.ts';\n` +
        `export const properties: PropertyData = ${JSON.stringify(properties)};\n` +
        `export const namePages: Record<number, () => Promise<{ default: string }>> = {\n${loaders.join('')}};\n`,
    );
  },
};

export default step;
