import type { Plugin } from 'vite';

const fromTheSandbox = `import('/src/sandbox/host/wasmer.ts').then((host) => host.importWasmer())`;

/** The page uses the sandbox's copy of Wasmer, so that the site holds it only once. */
export function shareWasmer(): Plugin {
  return {
    name: 'stdlab:share-wasmer',
    enforce: 'pre',
    transform: {
      filter: { id: /src\/wasi\//, code: '@wasmer/wasi' },
      handler: (code) => code.replace("import('@wasmer/wasi')", fromTheSandbox),
    },
  };
}
