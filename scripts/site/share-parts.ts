import type { Plugin } from 'vite';

const host = '/src/sandbox/host/parts.ts';

/** The page uses the sandbox's Wasmer and letter statistics, so that the site holds them only once. */
export function shareParts(): Plugin[] {
  const wasmer = `import('${host}').then((host) => host.importPart('wasmer'))`;
  const letters =
    `import { importPart } from '${host}';\n` +
    `export const { languages, alphabets } = await importPart('letters');\n`;
  return [
    {
      name: 'stdlab:share-wasmer',
      enforce: 'pre',
      transform: {
        filter: { id: /src\/wasi\//, code: '@wasmer/wasi' },
        handler: (code) => code.replace("import('@wasmer/wasi')", wasmer),
      },
    },
    {
      name: 'stdlab:share-letters',
      load: {
        filter: { id: /src\/inspect\/generated\/letter-counts\.ts$/ },
        handler: () => letters,
      },
    },
  ];
}
