import { chmod, readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { glob } from 'tinyglobby';
import { build, normalizePath, type Plugin } from 'vite';
import { libraryAliases, libraryNames } from '../libraries.ts';
import { fromRoot, projectRoot } from '../paths.ts';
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

/** Where the built site has each of the sandbox's scripts, which `stdlab check` runs as well. */
async function sandboxScripts(): Promise<Record<string, string>> {
  const find = (pattern: string): Promise<string[]> => glob(pattern, { cwd: projectRoot });
  const scripts: Record<string, string> = {};
  for (const path of await find('src/sandbox/generated/*.js')) {
    const [name, content] = [basename(path, '.js'), await readFile(fromRoot(path))];
    for (const asset of await find(`dist/site/assets/${name}-*.js`)) {
      if (content.equals(await readFile(fromRoot(asset)))) scripts[name] = asset;
    }
  }
  if (!scripts.runtime) throw new Error("The built site lacks the sandbox's runtime.");
  return scripts;
}

export const commandStep: Step = {
  name: 'the command',
  inputs: [
    `src/{cli,embed,languages,process,sandbox,shell,${libraryNames.join(',')}}/**`,
    'scripts/build/steps/command.ts',
  ],
  outputs: [commandPath],
  async run() {
    await build({
      root: projectRoot,
      configFile: false,
      publicDir: false,
      logLevel: 'warn',
      plugins: [librariesFromThePackage],
      define: { SANDBOX_SCRIPTS: JSON.stringify(await sandboxScripts()) },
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
