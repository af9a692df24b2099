import { chmod } from 'node:fs/promises';
import { normalizePath, type Plugin } from 'vite';
import { bundle } from '../bundle-script.ts';
import { libraryAliases, libraryNames } from '../libraries.ts';
import { fromRoot } from '../paths.ts';
import type { Step } from '../step.ts';

const commandPath = 'dist/cli/main.js';

/** The package holds the libraries already, so the command imports them by name. */
const librariesFromThePackage: Plugin = {
  name: 'stdlab:libraries-from-the-package',
  enforce: 'pre',
  async resolveId(source, importer) {
    const file = (await this.resolve(source, importer))?.id;
    const library = Object.entries(libraryAliases).find(([, path]) => normalizePath(path) === file);
    return library && { id: library[0], external: true };
  },
};

export const commandStep: Step = {
  name: 'the command',
  inputs: [
    `src/{cli,embed,languages,process,sandbox,shell,${libraryNames.join(',')}}/**`,
    'scripts/build/steps/command.ts',
  ],
  outputs: [commandPath],
  async run() {
    await bundle({
      plugins: [librariesFromThePackage],
      // It is only a development dependency.
      ssr: { noExternal: ['nanotar'] },
      build: {
        ssr: true,
        outDir: 'dist/cli',
        target: 'node20',
        rolldownOptions: {
          // `stdlab race` and `stdlab check` start the others as processes of their own.
          input: ['main', 'race/sweeper', 'check/example-process'].map(
            (name) => `src/cli/${name}.ts`,
          ),
        },
      },
    });
    await chmod(fromRoot(commandPath), 0o755);
  },
};
