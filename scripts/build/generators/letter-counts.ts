import { writeOutput, type Step } from '../step.ts';

const output = 'src/inspect/generated/letter-counts.ts';

const step: Step = {
  name: 'letter statistics',
  inputs: [
    'scripts/build/generators/letter-counts.ts',
    'scripts/letters/*.ts',
    'src/inspect/{model/format,script-of}.ts',
  ],
  outputs: [output],
  async run() {
    const { countLetters } = await import('../../letters/count.ts');
    const { languages, alphabets } = countLetters();
    await writeOutput(
      output,
      `import type { PackedLanguage } from '../model/format.ts';\n` +
        `export const languages: Record<string, PackedLanguage> = ${JSON.stringify(languages)};\n` +
        `export const alphabets: string[] = ${JSON.stringify(alphabets)};\n`,
    );
  },
};

export default step;
