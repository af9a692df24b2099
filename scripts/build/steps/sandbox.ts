import type { Plugin } from 'vite';
import { bundleScript } from '../bundle-script.ts';
import { libraryNames } from '../libraries.ts';
import { writeOutput, type Step } from '../step.ts';

const runtimePath = 'src/sandbox/generated/runtime.js';
const wasmerPath = 'src/sandbox/generated/wasmer.js';

/** The sandbox cannot fetch, so it asks the page for Wasmer: see `src/sandbox/worker/parts.ts`. */
const wasmerOnDemand: Plugin = {
  name: 'stdlab:wasmer-on-demand',
  transform: {
    filter: { id: /src\/wasi\//, code: '@wasmer/wasi' },
    handler: (code) =>
      code.replace(/import\((['"])@wasmer\/wasi\1\)/, 'stdlabImportPart("wasmer")'),
  },
};

/** The classic scripts that the page posts into the sandbox. */
export const sandboxStep: Step = {
  name: 'the sandbox',
  inputs: [
    `src/{${libraryNames.join(',')}}/**`,
    'src/sandbox/**/*.ts',
    'scripts/build/{bundle-script,steps/sandbox}.ts',
  ],
  outputs: [runtimePath, wasmerPath],
  async run() {
    const worker = 'src/sandbox/worker';
    const runtime = await bundleScript(`${worker}/main.ts`, {
      plugins: [wasmerOnDemand],
      // Snippets print values by their class's name.
      keepNames: true,
    });
    await writeOutput(runtimePath, runtime);
    const wasmer = await bundleScript(`${worker}/wasmer-part.ts`, { globalName: 'part' });
    await writeOutput(wasmerPath, wasmer);
  },
};
