import { build, type Rolldown } from 'vite';
import { projectRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

export const siteStep: Step = {
  name: 'the site',
  inputs: [
    '{src,wasm,content,public,scripts/site}/**',
    'vite.config.ts',
    'NOTICE.md',
    'package.json',
    'scripts/build/steps/site.ts',
  ],
  outputs: ['dist/site/play/index.html'],
  async run() {
    const built = await build({ root: projectRoot, logLevel: 'warn' });
    const { output } = built as Rolldown.RolldownOutput;
    // The letter statistics are 400 kB, so the library imports the site's chunk of them.
    const letters = output.find(
      (file) => 'isEntry' in file && file.isEntry && file.name === 'letters',
    );
    const module = `export * from '../../../site/${letters!.fileName}';\n`;
    await writeOutput('dist/lib/inspect/generated/letter-counts.js', module);
  },
};
