import { chmod } from 'node:fs/promises';
import { build } from 'vite';
import { libraryNames } from '../libraries.ts';
import { fromRoot, projectRoot } from '../paths.ts';
import type { Step } from '../step.ts';

const commandPath = 'dist/cli/main.js';

export const commandStep: Step = {
  name: 'the command',
  inputs: [`src/{cli,${libraryNames.join(',')}}/**`, 'scripts/build/steps/command.ts'],
  outputs: [commandPath],
  async run() {
    await build({
      root: projectRoot,
      configFile: false,
      publicDir: false,
      logLevel: 'warn',
      build: {
        ssr: true,
        outDir: 'dist/cli',
        target: 'node20',
        // `stdlab race` starts the second as a process of its own.
        rolldownOptions: { input: ['src/cli/main.ts', 'src/cli/race/sweeper.ts'] },
      },
    });
    await chmod(fromRoot(commandPath), 0o755);
  },
};
