import type { Plugin } from 'vite';

/** Imports of features for their side effects, and references to Monaco's own copies of its workers. */
const unwanted = /^import '[^']+';$|new URL\('[^']+', import\.meta\.url\)/gm;

/**
 * Monaco's TypeScript support pulls in every feature of the editor, and would have the workers that
 * we supply bundled a second time. This keeps the bundle to what `src/site/shared/editor/monaco` names.
 */
export function trimMonaco(): Plugin {
  return {
    name: 'stdlab:trim-monaco',
    enforce: 'pre',
    transform: {
      filter: {
        id: /monaco-editor\/.*\/(internal\/common\/workers|workerManager|editorWorkerService)\.js$/,
      },
      handler: (code) => code.replace(unwanted, 'undefined'),
    },
  };
}
