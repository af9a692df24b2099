const files = import.meta.glob<string>('./*/examples/*', {
  eager: true,
  query: '?raw',
  import: 'default',
});

/** The text of each of a language's examples, by its path. A file's first line is its title. */
export function exampleFilesOf(language: string): Record<string, string> {
  const isOwn = ([path]: [string, string]): boolean => path.startsWith(`./${language}`);
  return Object.fromEntries(Object.entries(files).filter(isOwn));
}
