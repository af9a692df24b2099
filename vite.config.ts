import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { fromRoot } from './scripts/build/paths.ts';
import { offlinePlugins } from './scripts/site/offline-plugins.ts';
import { sitePlugin } from './scripts/site/site-plugin.ts';
import { trimMonaco } from './scripts/site/trim-monaco.ts';

// Left alone, what the pages share splits into dozens of tiny files that compress poorly.
const groups = [
  { name: 'frame', test: /shared\/frame\/(theme|site-url)|preload-helper|open-work/ },
  { name: 'svelte', test: /node_modules\/(svelte\/|@lucide\/svelte\/dist\/[^/]+$)/ },
  {
    name: 'lab',
    test: /shared\/(lab\/(?!runner)[^/]+$|links\/|storage\/(?!backup)|components\/(Tabs|Pane|Split|File|Example|Toolbar|Icon|Lazy|download))/,
  },
  { name: 'text', test: /src\/text\// },
  { name: 'ribbon', test: /shared\/ribbon\// },
  {
    name: 'inspect',
    test: /src\/inspect\/(basics|encodings|script-of|input-error|\w+\/suspicion|detection\/(reading|detect)\.ts|findings\/)/,
  },
  { name: 'icons', test: /icons\/(download|file-up|undo-2)\./ },
  {
    name: 'text-lab',
    test: /labs\/text\/((lab|sliced\.svelte)\.ts|panels\/cuts)/,
  },
  // A module that is only loaded on demand stays out, or it would bring along all that it imports.
].map((group) => ({ ...group, tags: ['$initial' as const] }));

export default defineConfig({
  // Relative URLs let one build work under any sub-path.
  base: './',
  plugins: [sitePlugin(), svelte({ configFile: false }), trimMonaco, offlinePlugins()],
  resolve: { alias: { '@wasmer/wasi': fromRoot('src/sandbox/host/wasmer.ts') } },
  build: {
    outDir: 'dist/site',
    target: 'es2022',
    // The first versions with `light-dark()`, which the tokens are written in.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // Monaco's TypeScript worker. `e2e/weight.spec.ts` holds the sizes that matter.
    chunkSizeWarningLimit: 8000,
    rolldownOptions: {
      // An entry keeps the names of its exports, so that the package's library can import it too.
      input: ['src/inspect/letters.ts'],
      preserveEntrySignatures: 'allow-extension',
      checks: { bundlerTimings: false },
      output: { codeSplitting: { groups } },
    },
  },
});
