/** What a language lacks under WASI, and what to do instead. In a name, `*` stands for any letters. */
export type Missing = readonly (readonly [names: string, advice: string])[];

/** A pattern for a row's names, which JavaScript and Python read alike. */
export function patternOf(names: string): string {
  return `^(${names.replaceAll('.', '\\.').replaceAll('*', '.*').split(/\s+/).join('|')})$`;
}
