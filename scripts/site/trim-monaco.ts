import type { Plugin } from 'vite';

/**
 * Monaco's TypeScript support imports every feature of the editor for its side effects, by way of
 * one helper module. This drops those imports, so that only the features that we name are bundled.
 */
export function trimMonaco(): Plugin {
  return {
    name: 'stdlab:trim-monaco',
    transform: {
      filter: { id: /monaco-editor\/esm\/vs\/internal\/common\/workers\.js$/ },
      handler: (code) => code.replace(/^import '[^']+';$/gm, ''),
    },
  };
}
