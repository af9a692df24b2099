import * as bench from '../../../bench/index.ts';
import * as fs from '../../../fs/index.ts';
import * as race from '../../../race/index.ts';
import * as text from '../../../text/index.ts';
import * as wasi from '../../../wasi/index.ts';
import type { Libraries } from './link.ts';

export const namespaces: Record<string, object> = {
  'stdlab/text': text,
  'stdlab/fs': fs,
  'stdlab/wasi': wasi,
  'stdlab/race': race,
  'stdlab/bench': bench,
};

export function moduleUrl(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}

const namespacesName = 'stdlabLibraries';
Object.defineProperty(self, namespacesName, { value: namespaces });

/** The runtime is one classic script, so each library gets a small module that re-exports it. */
export const libraries: Libraries = new Map(
  Object.entries(namespaces).map(([specifier, namespace]) => {
    const names = Object.keys(namespace);
    const code = `export const { ${names.join(', ')} } = ${namespacesName}['${specifier}'];`;
    return [specifier, { url: moduleUrl(code), names }];
  }),
);
