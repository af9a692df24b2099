import { build } from 'vite';
import { buildLogger } from '../logger.ts';
import { projectRoot } from '../paths.ts';
import type { Step } from '../step.ts';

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
  },
};
