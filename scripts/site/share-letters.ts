import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Plugin } from 'vite';
import { fromRoot } from '../build/paths.ts';

const STAND_IN = 'stdlab:letters';

/** The page imports the sandbox's file of letter statistics, so that the site holds them only once. */
export function shareLetters(): Plugin {
  let asset = '';
  return {
    name: 'stdlab:share-letters',
    apply: 'build',
    enforce: 'pre',
    buildStart() {
      // The sandbox's host emits the same bytes, and the two become one file.
      const source = readFileSync(fromRoot('src/sandbox/generated/letters.js'));
      asset = this.emitFile({ type: 'asset', name: 'letters.js', source });
    },
    resolveId: {
      filter: { id: /generated\/letter-counts\.ts$/ },
      handler: () => ({ id: STAND_IN, external: true }),
    },
    renderChunk(code) {
      if (!code.includes(STAND_IN)) return null;
      return code.replaceAll(STAND_IN, `./${basename(this.getFileName(asset))}`);
    },
  };
}
