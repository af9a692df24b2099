import { readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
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
    compile();
    await removeUnreachableDeclarations();
    await writeOutput(declarationsPath, JSON.stringify(await collectDeclarations()));
    await writeOutput(nodeDeclarationsPath, JSON.stringify(await collectNodeDeclarations()));
  },
};

function compile(): void {
  // `.ci/run` checks the types, so the build need not.
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    fromRoot('tsconfig.lib.json'),
    { noCheck: true },
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  )!;
  const program = ts.createProgram(fileNames, options);
  const emitted = program.emit(undefined, undefined, undefined, false, { before: [dropComments] });
  const errors = [...program.getSyntacticDiagnostics(), ...emitted.diagnostics];
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost({})));
}

/** The declarations have the docs. `removeComments` would also take the marks that bundlers read. */
const dropComments: ts.TransformerFactory<ts.SourceFile> = () => (file) => {
  file.forEachChild(function visit(node) {
    const isMarked = /@(__|vite)/.test(file.text.slice(node.pos, node.getStart(file)));
    if (!isMarked) ts.setEmitFlags(node, ts.EmitFlags.NoLeadingComments);
    node.forEachChild(visit);
  });
  return file;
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

/** The files that match, by their paths with `prefix` before them. */
async function readAll(
  folder: string,
  patterns: string[],
  prefix: string,
): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  for (const path of (await glob(patterns, { cwd: fromRoot(folder) })).sort()) {
    files[prefix + path] = await readFile(fromRoot(folder, path), 'utf8');
  }
  return files;
}

async function collectDeclarations(): Promise<object> {
  return {
    'globals.d.ts': await readFile(fromRoot(snippetGlobalsPath), 'utf8'),
    ...(await readAll('dist/lib', ['**/*.d.ts', '!node/redirect'], 'node_modules/stdlab/')),
  };
}

/** Node's own types, for just the modules that the sandbox has, so that any other gets a mark. */
async function collectNodeDeclarations(): Promise<object> {
  const names = [...nodeModuleNames, 'globals', 'globals.typedarray', 'buffer.buffer'];
  const patterns = [...names, 'compatibility/*'].map((name) => `${name}.d.ts`);
  const types = await readAll('node_modules/@types/node', patterns, 'node-types/');
  return { 'require.d.ts': typedRequire(), ...types };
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
