import { glob } from 'tinyglobby';
import { build } from 'vite';
import { buildLogger } from '../logger.ts';
import { fromRoot, projectRoot } from '../paths.ts';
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
    await build({ root: projectRoot, logLevel: 'warn', customLogger: buildLogger() });
    // The letter statistics are a sixteenth of the package, which so holds them only once.
    const [letters] = await glob('site/assets/letters-*.js', { cwd: fromRoot('dist') });
    const module = `export * from '../../../${letters}';\n`;
    await writeOutput('dist/lib/inspect/generated/letter-counts.js', module);
  },
};
