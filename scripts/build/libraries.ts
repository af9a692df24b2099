import { fromRoot } from './paths.ts';

export const libraryNames = ['text', 'fs', 'wasi', 'bench'] as const;

/** Points `stdlab/*` at the source, so that examples and tests need no built package. */
export const libraryAliases: Record<string, string> = Object.fromEntries(
  libraryNames.map((name) => [`stdlab/${name}`, fromRoot('src', name, 'index.ts')]),
);
