import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { libraryAliases } from './scripts/build/libraries.ts';

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  resolve: { alias: libraryAliases },
  test: {
    include: ['{src,scripts,content}/**/*.test.ts'],
    // By default a core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    // Generous, because no test measures speed and a busy machine must not fail one.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
