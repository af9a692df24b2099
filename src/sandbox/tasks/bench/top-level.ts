// Lets the library see a snippet's top-level variables, to notice a case that changes one.
import { declaredNames } from '../../worker/modules/survey.ts';
import { programOf } from './typescript.ts';

type Readers = () => Record<string, () => unknown>;

interface ExposedSnippet {
  /** The snippet, with every line where it was. */
  readonly code: string;
  /** What must be defined while it runs. */
  readonly globals: Record<string, unknown>;
  /** The variables that have a value by now. */
  read(): Record<string, unknown>;
}

/** Other benchmark sites share data between boxes in this way. */
const globalBeingSet = /\b(?:globalThis|self)\.([A-Za-z_$][\w$]*) *=(?!=)/g;

export function exposeTopLevel(source: string): ExposedSnippet {
  let readers: Readers | undefined;
  const globals = Array.from(source.matchAll(globalBeingSet), ([, name]) => name);
  const fields = [
    ...globals.map((name) => `['${name}']: () => globalThis.${name}`),
    ...variablesOf(source).map((name) => `['${name}']: () => ${name}`),
  ];
  // The function is hoisted, so the first line can hand it over.
  const opened = source.replace(
    /^(#!.*\r?\n)?(\s*['"]use strict['"];)?/,
    '$&stdlabWatch(stdlabTopLevel);',
  );
  const closing = `\nfunction stdlabTopLevel() { return { ${fields.join(', ')} }; }`;
  return {
    code: fields.length > 0 ? opened + closing : source,
    globals: { stdlabWatch: (given: Readers) => void (readers = given) },
    read: () => Object.fromEntries(Object.entries(readers?.() ?? {}).flatMap(ifReached)),
  };
}

function variablesOf(source: string): string[] {
  const own = programOf(source).body.filter(({ type }) => type !== 'ImportDeclaration');
  return [...new Set(own.flatMap(declaredNames))];
}

function ifReached([name, read]: [string, () => unknown]): [string, unknown][] {
  try {
    return [[name, read()]];
  } catch {
    return [];
  }
}
