import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const libraries = ['text', 'inspect', 'fs', 'node', 'wasi', 'race', 'bench'];

/**
 * What each folder of `src` may import, and then only through that folder's `index.ts` or
 * `helpers.ts`. The longer names are second entries, which keep a page from loading what it does not use.
 */
const mayImport = {
  text: [],
  inspect: ['text'],
  fs: ['text'],
  process: ['fs/scheduling', 'fs/unknown-keys', 'fs', 'text'],
  node: ['process', 'fs/abi/dirent', 'fs', 'text'],
  wasi: ['process', 'fs/unknown-keys', 'fs/tree/lower-bound', 'fs', 'text'],
  race: [
    'wasi/engine',
    'wasi',
    'node/process',
    'process',
    'fs/scheduling',
    'fs/unknown-keys',
    'fs',
    'text',
  ],
  bench: [],
  shell: ['race', 'wasi', 'node', 'fs', 'text'],
  languages: ['race', 'wasi', 'wasi/engine', 'process', 'fs', 'text'],
  sandbox: [
    'inspect/letters',
    'languages/catalogue',
    'languages/manifest',
    'languages/types',
    'node/process',
    'process',
    'race/engine',
    'wasi/engine',
    ...libraries,
  ],
  site: [
    'embed/messages',
    'sandbox',
    'languages/catalogue',
    'languages/examples',
    'sandbox/host/kits',
    'sandbox/tasks/race',
    'shell',
    'shell/commands/search/regex',
    'inspect/basics',
    'inspect/notations',
    'bench/testing/simulated-machine',
    'process',
    'race/engine',
    ...libraries,
  ],
  embed: ['sandbox', 'shell', ...libraries],
  cli: [
    'sandbox/headless',
    'languages/packs',
    'embed/dedent',
    'inspect/basics',
    'shell',
    'node/redirect',
    'fs/unknown-keys',
    'process',
    ...libraries,
  ],
};

const importZones = Object.entries(mayImport).map(([folder, allowed]) => ({
  target: `./src/${folder}`,
  from: './src',
  except: [
    `./${folder}`,
    ...allowed.flatMap((other) =>
      ['/index', '/helpers', ''].map((entry) => `./${other}${entry}.ts`),
    ),
  ],
  message: `${folder} may import only the index.ts of: ${allowed.join(', ') || 'nothing'}.`,
}));

const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

export default defineConfig(
  globalIgnores(['dist', '.cache', '**/generated', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['{src,scripts}/**/*.{ts,svelte}'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // The lab reads a benchmark's `inputs`.
    files: ['content/examples/bench/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^inputs$' }] },
  },
  {
    files: ['src/**'],
    plugins: { 'import-x': importX },
    rules: { 'import-x/no-restricted-paths': ['error', { zones: importZones }] },
  },
  {
    // A race's tests bring programs of every kind.
    files: [
      'src/race/**/*.test.ts',
      'src/race/testing/**',
      'src/{cli,sandbox/tasks}/race*/**/*.test.ts',
    ],
    rules: { 'import-x/no-restricted-paths': 'off' },
  },
  {
    files: [`src/{${libraries.join(',')},process,shell}/**`],
    ignores: [...tests, 'src/node/redirect/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'require'],
      'no-restricted-imports': [
        'error',
        { paths: builtinModules, patterns: ['node:*', 'stdlab/*'] },
      ],
    },
  },
);
