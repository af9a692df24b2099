import type { Plugin } from 'vite';
import { partNames, type PartName } from '../../../src/sandbox/protocol.ts';
import { bundleScript, type BundleOptions } from '../bundle-script.ts';
import { libraryNames } from '../libraries.ts';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const worker = 'src/sandbox/worker';
const currentProcess = fromRoot(worker, 'node/current-process.ts');
const outputOf = (name: string): string => `src/sandbox/generated/${name}.js`;

/** The sandbox cannot fetch, so it asks the page for Wasmer: see `worker/parts/load.ts`. */
const wasmerOnDemand: Plugin = {
  name: 'stdlab:wasmer-on-demand',
  transform: {
    filter: { id: /src\/wasi\//, code: '@wasmer/wasi' },
    handler: (code) =>
      code.replace(/import\((['"])@wasmer\/wasi\1\)/, 'stdlabImportPart("wasmer")'),
  },
};

/** Seeing a Node program's `process`, Wasmer would ask Node's `crypto` for its random bytes. */
const wasmerNeverInNode: Plugin = {
  name: 'stdlab:wasmer-never-in-node',
  transform: {
    filter: { id: /node_modules\/@wasmer\// },
    handler: (code) => code.replace(/(__wbg_process_\w+[^}]+)\.process\b/, '$1.noProcess'),
  },
};

/** Streams must queue their ticks on the running process, not on a stand-in of their own. */
const streamsOnOurProcess: Plugin = {
  name: 'stdlab:streams-on-our-process',
  enforce: 'pre',
  resolveId: { filter: { id: /^process\/?$/ }, handler: () => currentProcess },
};

/** What a part takes from the runtime, which passes it in as `shared`. */
const sharedWithParts = {
  [fromRoot('src/text/index.ts')]: 'shared.text',
  [fromRoot('src/fs/index.ts')]: 'shared.fs',
  'node-inspect-extracted': 'shared.inspector',
};

const partOptions: Partial<Record<PartName, BundleOptions>> = {
  wasmer: { plugins: [wasmerNeverInNode] },
  inspect: {
    externals: {
      ...sharedWithParts,
      [fromRoot('src/inspect/generated/letter-counts.ts')]: 'needed',
    },
  },
  node: {
    plugins: [streamsOnOurProcess],
    inject: { file: currentProcess, names: ['global', 'process', 'setTimeout'] },
  },
};

/** The page imports this part as a module. The sandbox takes the line off before it runs the rest. */
const lettersExport = '\nexport const { languages, alphabets } = part;';

/** The classic scripts that the page posts into the sandbox. */
export const sandboxStep: Step = {
  name: 'the sandbox',
  inputs: [
    `src/{process,${libraryNames.join(',')}}/**`,
    'src/{sandbox,languages}/**/*.ts',
    'scripts/build/{bundle-script,steps/sandbox}.ts',
  ],
  outputs: ['runtime', ...partNames].map(outputOf),
  async run() {
    // Snippets print values by their class's name.
    const keepNames = true;
    const runtime = await bundleScript(`${worker}/main.ts`, {
      keepNames,
      plugins: [wasmerOnDemand],
    });
    await writeOutput(outputOf('runtime'), runtime);
    for (const name of partNames) {
      const part = await bundleScript(`${worker}/parts/${name}.ts`, {
        keepNames,
        globalName: 'part',
        externals: sharedWithParts,
        ...partOptions[name],
      });
      await writeOutput(outputOf(name), name === 'letters' ? part + lettersExport : part);
    }
  },
};
