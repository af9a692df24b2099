import { pathToFileURL } from 'node:url';
import type { Plugin } from 'vite';
import { bundleScript } from '../bundle-script.ts';
import { fromRoot } from '../paths.ts';
import { writeOutput, type Step } from '../step.ts';

const monaco = 'node_modules/monaco-editor/esm/vs';
const outputOf = (name: string): string => `src/site/shared/editor/generated/${name}-worker.js`;

/** A snippet runs in a worker, so the editor never reads the DOM's types: 2 MB of TypeScript's own. */
const withoutDomTypes: Plugin = {
  name: 'stdlab:without-dom-types',
  load: {
    filter: { id: /typescript\/lib\/lib\.js$/ },
    async handler(path) {
      const { libFileMap } = await import(pathToFileURL(path).href);
      const kept = Object.entries(libFileMap).filter(([name]) => !name.startsWith('lib.dom.'));
      return `export const libFileMap = ${JSON.stringify(Object.fromEntries(kept))};`;
    },
  },
};

/** Apart from the site, because they take as long to bundle as all the rest and seldom change. */
export const editorWorkersStep: Step = {
  name: "the editor's workers",
  inputs: ['scripts/build/{bundle-script,steps/editor-workers}.ts'],
  outputs: ['editor', 'typescript'].map(outputOf),
  async run() {
    const globalName = 'editorWorker';
    const editor = await bundleScript(`${monaco}/editor/editor.worker.js`, { globalName });
    await writeOutput(outputOf('editor'), editor);
    // It is built on the editor's worker, whose URL the page gives it as its name.
    const typescript = await bundleScript(`${monaco}/languages/features/typescript/ts.worker.js`, {
      plugins: [withoutDomTypes],
      externals: { [fromRoot(monaco, 'internal/common/initialize.js')]: globalName },
    });
    await writeOutput(outputOf('typescript'), `importScripts(self.name);\n${typescript}`);
  },
};
