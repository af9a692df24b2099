import { normalizePath, type Plugin } from 'vite';
import { fromRoot } from '../build/paths.ts';

const empty = normalizePath(fromRoot('scripts/site/empty.js'));

/** Keeps Monaco's bundle to what `src/site/shared/editor/monaco` names. */
export const trimMonaco: Plugin = {
  name: 'stdlab:trim-monaco',
  enforce: 'pre',
  // We supply this worker, which would be bundled a second time.
  config: () => ({ resolve: { alias: { 'ts.worker.js': empty } } }),
  // The module that starts it imports every feature of the editor, and needs only the API.
  resolveId: {
    filter: { id: { include: /^\.\.\/\.\.\//, exclude: /editor\.api\.js$/ } },
    handler: (_, importer) => (importer?.endsWith('/internal/common/workers.js') ? empty : null),
  },
};
