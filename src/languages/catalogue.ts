import type { Language } from './types.ts';

/** The languages besides TypeScript, which needs no download. Each folder here is one. */
export const languages: readonly Language[] = Object.values(
  import.meta.glob<Language>('./*/language.ts', { eager: true, import: 'default' }),
);

/** Undefined stands for TypeScript. So does any other name, as `lang` may be HTML's own attribute. */
export function languageNamed(name: string | undefined): Language | undefined {
  const wanted = name?.toLowerCase();
  return languages.find(({ id, extensions }) => id === wanted || extensions[0] === wanted);
}

export function languageOfFile(path: string): Language | undefined {
  return languages.find(({ extensions }) => extensions.some((end) => path.endsWith(`.${end}`)));
}

/** The name that a snippet goes by in errors and stacks. */
export function snippetFileOf(language: string | undefined): string {
  return `snippet.${languageNamed(language)?.extensions[0] ?? 'ts'}`;
}
