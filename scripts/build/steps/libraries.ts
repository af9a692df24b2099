import { spawnSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { parse, type Comment } from 'acorn';
import { glob } from 'tinyglobby';
import ts from 'typescript';
import { nodeModuleNames } from '../../../src/sandbox/node-modules.ts';
import { libraryAliases, libraryNames } from '../libraries.ts';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const declarationsPath = 'src/site/shared/editor/generated/declarations.json';
const nodeDeclarationsPath = 'src/site/shared/editor/generated/node-declarations.json';
const snippetGlobalsPath = 'content/examples/globals.d.ts';

/** The package's modules, and their declarations again as one file for the editor. */
export const librariesStep: Step = {
  name: 'the libraries',
  inputs: [
    `src/{process,${libraryNames.join(',')}}/**`,
    snippetGlobalsPath,
    'tsconfig.*.json',
    'src/sandbox/node-modules.ts',
    'scripts/build/steps/libraries.ts',
  ],
  outputs: ['dist/lib', declarationsPath, nodeDeclarationsPath],
  async run() {
    await rm(fromRoot('dist/lib'), { recursive: true, force: true });
    // `.ci/run` checks the types, so the build need not.
    const tsc = [fromRoot('node_modules/typescript/bin/tsc'), '--noCheck'];
    const { status } = spawnSync(process.execPath, [...tsc, '-p', fromRoot('tsconfig.lib.json')], {
      stdio: ['ignore', process.stderr, process.stderr],
    });
    if (status !== 0) throw new Error('The libraries do not compile.');
    await removeUnreachableDeclarations();
    await removeDocComments();
    await writeOutput(declarationsPath, JSON.stringify(await collectDeclarations()));
    await writeOutput(nodeDeclarationsPath, JSON.stringify(await collectNodeDeclarations()));
  },
};

/** Over half of the files declare only what no entry exports or mentions. */
async function removeUnreachableDeclarations(): Promise<void> {
  const entries = Object.keys(libraryAliases).map((name) => name.replace('stdlab', 'dist/lib'));
  const reached = new Set(entries.map((folder) => fromRoot(folder, 'index.d.ts')));
  // The set grows as the loop finds imports.
  for (const path of reached) {
    for (const { fileName } of ts.preProcessFile(await readFile(path, 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      reached.add(join(dirname(path), fileName.replace(/\.[jt]s$/, '.d.ts')));
    }
  }
  for (const path of await glob('**/*.d.ts', { cwd: fromRoot('dist/lib') })) {
    if (!reached.has(fromRoot('dist/lib', path))) await rm(fromRoot('dist/lib', path));
  }
}

/** The declarations have them too. `removeComments` would also take the marks that bundlers read. */
async function removeDocComments(): Promise<void> {
  for (const path of await glob('dist/lib/**/*.js', { cwd: fromRoot('.') })) {
    let code = await readFile(fromRoot(path), 'utf8');
    const onComment: Comment[] = [];
    parse(code, { ecmaVersion: 'latest', sourceType: 'module', onComment });
    for (const { type, value, start, end } of onComment.reverse())
      if (type === 'Block' && value.startsWith('*')) code = code.slice(0, start) + code.slice(end);
    await writeOutput(path, code);
  }
}

async function collectDeclarations(): Promise<Record<string, string>> {
  const files = { 'globals.d.ts': await readFile(fromRoot(snippetGlobalsPath), 'utf8') };
  for (const path of (
    await glob('**/*.d.ts', { cwd: fromRoot('dist/lib'), ignore: 'node/redirect' })
  ).sort()) {
    const content = await readFile(fromRoot('dist/lib', path), 'utf8');
    Object.assign(files, { [`node_modules/stdlab/${path}`]: content });
  }
  return files;
}

/** Node's own types, for just the modules that the sandbox has, so that any other gets a mark. */
async function collectNodeDeclarations(): Promise<Record<string, string>> {
  const names = [...nodeModuleNames, 'globals', 'globals.typedarray', 'buffer.buffer'];
  const cwd = fromRoot('node_modules/@types/node');
  const patterns = [...names, 'compatibility/*'].map((name) => `${name}.d.ts`);
  const files = { 'require.d.ts': typedRequire() };
  for (const path of (await glob(patterns, { cwd })).sort()) {
    Object.assign(files, { [`node-types/${path}`]: await readFile(`${cwd}/${path}`, 'utf8') });
  }
  return files;
}

/** In TypeScript `require` gives `any`. This makes it give what `import` would. */
function typedRequire(): string {
  const specifiers = [
    ...nodeModuleNames.flatMap((name) => [name, `node:${name}`]),
    ...libraryNames.map((name) => `stdlab/${name}`),
  ];
  const signatures = specifiers.map((id) => `(id: '${id}'): typeof import('${id}');`);
  return `declare namespace NodeJS { interface Require { ${signatures.join('\n')} } }`;
}
