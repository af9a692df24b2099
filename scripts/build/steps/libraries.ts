import { spawnSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { glob } from 'tinyglobby';
import { libraryNames } from '../libraries.ts';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const declarationsPath = 'src/site/shared/editor/generated/declarations.json';
const snippetGlobalsPath = 'content/examples/globals.d.ts';

/** The package's modules, and their declarations again as one file for the editor. */
export const librariesStep: Step = {
  name: 'the libraries',
  inputs: [
    `src/{${libraryNames.join(',')}}/**`,
    snippetGlobalsPath,
    'tsconfig.*.json',
    'scripts/build/steps/libraries.ts',
  ],
  outputs: ['dist/lib', declarationsPath],
  async run() {
    await rm(fromRoot('dist/lib'), { recursive: true, force: true });
    // `.ci/run` checks the types, so the build need not.
    const tsc = [fromRoot('node_modules/typescript/bin/tsc'), '--noCheck'];
    const { status } = spawnSync(process.execPath, [...tsc, '-p', fromRoot('tsconfig.lib.json')], {
      stdio: ['ignore', process.stderr, process.stderr],
    });
    if (status !== 0) throw new Error('The libraries do not compile.');
    await writeOutput(declarationsPath, JSON.stringify(await collectDeclarations()));
  },
};

async function collectDeclarations(): Promise<Record<string, string>> {
  const files = { 'globals.d.ts': await readFile(fromRoot(snippetGlobalsPath), 'utf8') };
  for (const path of (await glob('**/*.d.ts', { cwd: fromRoot('dist/lib') })).sort()) {
    const content = await readFile(fromRoot('dist/lib', path), 'utf8');
    Object.assign(files, { [`node_modules/stdlab/${path}`]: content });
  }
  return files;
}
