import { fromRoot } from './paths.ts';

export const libraryNames = ['text', 'inspect', 'fs', 'node', 'wasi', 'race', 'bench'] as const;

/** Points `stdlab/*` at the source, so that examples and tests need no built package. */
export const libraryAliases: Record<string, string> = Object.fromEntries([
  // An alias also matches what lies below it, so the longer name comes first.
  ['stdlab/node/redirect', fromRoot('src/node/redirect/index.ts')],
  ...libraryNames.map((name) => [`stdlab/${name}`, fromRoot('src', name, 'index.ts')]),
]);
