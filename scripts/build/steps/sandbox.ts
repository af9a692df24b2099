import type { PartName } from '../../../src/sandbox/protocol.ts';
import { bundleScript, type BundleOptions } from '../bundle-script.ts';
import { libraryNames } from '../libraries.ts';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const worker = 'src/sandbox/worker';
const currentProcess = fromRoot(worker, 'node/current-process.ts');
const outputOf = (name: string): string => `src/sandbox/generated/sandbox-${name}.js`;

/** How `worker/parts.ts` runs a part, and what it passes in. */
const asPart: BundleOptions = {
  globalName: 'part',
  externals: {
    [fromRoot('src/text/index.ts')]: 'shared.text',
    [fromRoot('src/text/helpers.ts')]: 'shared.helpers',
    [fromRoot('src/fs/index.ts')]: 'shared.fs',
    [fromRoot('src/inspect/generated/letter-counts.ts')]: 'shared.letters',
    'node-inspect-extracted': 'shared.inspector',
  },
};

const scripts: Record<'runtime' | PartName, BundleOptions & { entry: string }> = {
  runtime: { entry: `${worker}/main.ts`, alias: { '@wasmer/wasi': fromRoot(worker, 'wasmer.ts') } },
  inspect: { ...asPart, entry: 'src/inspect/index.ts' },
  wasmer: {
    ...asPart,
    entry: 'node_modules/@wasmer/wasi/dist/Library.esm.min.js',
    inject: { file: fromRoot(worker, 'wasmer-scope.ts'), names: ['self'] },
  },
  node: {
    ...asPart,
    entry: `${worker}/node/worker-process.ts`,
    // Streams must queue their ticks on the running process, not on a stand-in of their own.
    alias: { 'process/': currentProcess, process: currentProcess },
    inject: { file: currentProcess, names: ['global', 'process', 'setTimeout'] },
  },
};

/** The classic scripts that the page posts into the sandbox. */
export const sandboxStep: Step = {
  name: 'the sandbox',
  inputs: [
    `src/{process,${libraryNames.join(',')}}/**`,
    'src/{sandbox,languages}/**/*.ts',
    'scripts/build/{bundle-script,steps/sandbox}.ts',
  ],
  outputs: Object.keys(scripts).map(outputOf),
  async run() {
    for (const [name, options] of Object.entries(scripts)) {
      // Snippets print values by their class's name.
      const script = await bundleScript(options.entry, { ...options, keepNames: true });
      await writeOutput(outputOf(name), script);
    }
  },
};
