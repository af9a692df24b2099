// What is known of each module on the disk. It is worked out once, and shared by all runs.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, extname, join } from 'node:path';
import vm from 'node:vm';
import { outsideRuns } from '../context.ts';

export type Format = 'module' | 'commonjs' | 'json';

export const WRAPPER_PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];

/** Remembers the answer for each key, and finds it on the real disk. */
export function remembered<Value>(find: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => {
    if (!values.has(key))
      values.set(
        key,
        outsideRuns(() => find(key)),
      );
    return values.get(key)!;
  };
}

export const sourceOf = remembered((file) => readFileSync(file, 'utf8').replace(/^\ufeff/, ''));

const packageTypeIn: (folder: string) => string | undefined = remembered((folder) => {
  const file = join(folder, 'package.json');
  if (existsSync(file)) return JSON.parse(sourceOf(file)).type;
  const isTop = dirname(folder) === folder || basename(folder) === 'node_modules';
  return isTop ? undefined : packageTypeIn(dirname(folder));
});

const formatsByExtension: Record<string, Format | undefined> = {
  '.mjs': 'module',
  '.cjs': 'commonjs',
  '.node': 'commonjs',
  '.json': 'json',
};

/** What V8 says of a module's syntax when it reads it as CommonJS. */
const MODULE_SYNTAX =
  /import statement|token 'export'|import\.meta|await is only|already been declared/;

/** By its extension, else its package's `type`, else its syntax, as Node decides. */
export const formatOf = remembered((file): Format => {
  const stated = formatsByExtension[extname(file)] ?? packageTypeIn(dirname(file));
  if (stated === 'module' || stated === 'commonjs' || stated === 'json') return stated;
  try {
    vm.compileFunction(sourceOf(file), WRAPPER_PARAMETERS);
    return 'commonjs';
  } catch (error) {
    const isModule = MODULE_SYNTAX.test(String(error)) || /\bawait\b/.test(sourceOf(file));
    return isModule ? 'module' : 'commonjs';
  }
});

/** The names that an ES module may import from a CommonJS one, found by the lexer that Node uses. */
export const exportsOf = remembered((entry): string[] => {
  const { parse } = createRequire(import.meta.url)(
    'cjs-module-lexer',
  ) as typeof import('cjs-module-lexer');
  const names = new Set<string>();
  const files = new Set([entry]);
  for (const file of files) {
    try {
      const { exports, reexports } = parse(sourceOf(file));
      for (const name of exports) names.add(name);
      for (const name of reexports) files.add(createRequire(file).resolve(name));
    } catch {
      // Node too finds no names in what it cannot read.
    }
  }
  return [...names];
});
