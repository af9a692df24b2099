import type { Plugin } from 'vite';
import { bundleScript } from '../bundle-script.ts';
import { writeOutput, type Step } from '../step.ts';

const monaco = 'node_modules/monaco-editor/esm/vs';
const entries = {
  'src/site/shared/editor/generated/editor-worker.js': `${monaco}/editor/editor.worker.js`,
  'src/site/shared/editor/generated/typescript-worker.js': `${monaco}/languages/features/typescript/ts.worker.js`,
};

/** A snippet runs in a worker, so the editor never reads the DOM's types: 2 MB of TypeScript's own. */
const withoutDomTypes: Plugin = {
  name: 'stdlab:without-dom-types',
  transform: {
    filter: { id: /typescript\/lib\/lib\.js$/ },
    handler: (code) => code.replace(/^libFileMap\["lib\.dom\..*/gm, ''),
  },
};

/** Apart from the site, because they take as long to bundle as all the rest and seldom change. */
export const editorWorkersStep: Step = {
  name: "the editor's workers",
  inputs: ['scripts/build/{bundle-script,steps/editor-workers}.ts'],
  outputs: Object.keys(entries),
  async run() {
    for (const [output, entry] of Object.entries(entries)) {
      await writeOutput(output, await bundleScript(entry, { plugins: [withoutDomTypes] }));
    }
  },
};
