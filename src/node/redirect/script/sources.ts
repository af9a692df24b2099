// What is known of each module on the disk. It is worked out once, and shared by all runs.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, extname, join } from 'node:path';
import vm from 'node:vm';
import { refuseNamespaces } from '../../process/namespaces.ts';
import { outsideRuns } from '../context.ts';

type Format = 'module' | 'commonjs' | 'json';

export const WRAPPER_PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];

/** Remembers the answer for each key, and finds it on the real disk. */
export function remembered<Value>(find: (key: string) => Value): (key: string) => Value {
  const values = new Map<string, Value>();
  return (key) => {
    const findIt = (): Value => find(key);
    if (!values.has(key)) values.set(key, outsideRuns(findIt));
    return values.get(key)!;
  };
}

export const sourceOf = remembered((file) => new TextDecoder().decode(readFileSync(file)));

export const isTypeScript = (file: string): boolean => /\.[cm]?ts$/.test(file);

/** The parsers are slow to load, and most scripts need none. */
const loadPackage = createRequire(import.meta.url);

/** An error in the form of Node's own for a file, whose stack begins with the place. */
export function errorAt(error: Error, file: string, line: number | undefined): Error {
  return Object.assign(error, { stack: `${file}:${line ?? 1}\n\n${error}` });
}

/** Every line stays where it was. */
function withoutTypes(file: string, transforms: 'imports'[]): string {
  const source = sourceOf(file);
  if (!isTypeScript(file)) return source;
  try {
    const { code } = (loadPackage('sucrase') as typeof import('sucrase')).transform(source, {
      transforms: ['typescript', ...transforms],
      disableESTransforms: true,
      preserveDynamicImport: true,
    });
    refuseNamespaces(source, code);
    return code;
  } catch (error) {
    throw syntaxErrorIn(file, source, error);
  }
}

/** From a parser's error, which has an offset. */
function syntaxErrorIn(file: string, source: string, error: unknown): Error {
  const { message, pos } = error as Error & { pos?: number };
  const line = source.slice(0, pos).split('\n').length;
  return errorAt(new SyntaxError(message.replace(/ \(\d+:\d+\)$/, '')), file, line);
}

export const moduleCodeOf = remembered((file) => withoutTypes(file, []));
export const commonJsCodeOf = remembered((file) => withoutTypes(file, ['imports']));

/** Node leaves the place out of an ES module's syntax error, so a parser finds it. */
export function locateSyntaxError(file: string, error: Error): Error {
  const code = moduleCodeOf(file);
  try {
    const { parse } = outsideRuns(() => loadPackage('acorn')) as typeof import('acorn');
    parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    return errorAt(error, file, undefined);
  } catch (failure) {
    const { pos } = failure as { pos?: number };
    return syntaxErrorIn(file, code, { message: error.message, pos });
  }
}

const packageTypeIn: (folder: string) => string | undefined = remembered((folder) => {
  const file = join(folder, 'package.json');
  if (existsSync(file)) return JSON.parse(commonJsCodeOf(file)).type;
  const isTop = dirname(folder) === folder || basename(folder) === 'node_modules';
  return isTop ? undefined : packageTypeIn(dirname(folder));
});

const formatsByExtension: Record<string, Format | undefined> = {
  '.mjs': 'module',
  '.mts': 'module',
  '.cjs': 'commonjs',
  '.cts': 'commonjs',
  '.node': 'commonjs',
  '.json': 'json',
};

/** What V8 says of a module's syntax when it reads it as CommonJS. */
const MODULE_SYNTAX =
  /import statement|token 'export'|import\.meta|await is only|already been declared/;

const COMMON_JS_NAMES = /\b(__dirname|__filename|require\.main|require\()/;

/** By its extension, else its package's `type`, else its syntax, as Node decides. */
export const formatOf = remembered((file): Format => {
  const type = formatsByExtension[extname(file)] ?? packageTypeIn(dirname(file));
  // TypeScript is written with `import` for either format, and a compiler would have converted it.
  const isOpen = extname(file) === '.ts' && type !== 'module';
  if (!isOpen && (type === 'module' || type === 'commonjs' || type === 'json')) return type;
  const code = moduleCodeOf(file);
  if (isOpen && COMMON_JS_NAMES.test(code) && !code.includes('import.meta')) return 'commonjs';
  try {
    vm.compileFunction(code, WRAPPER_PARAMETERS);
    return 'commonjs';
  } catch (error) {
    const isModule = MODULE_SYNTAX.test(String(error)) || /\bawait\b/.test(code);
    return isModule ? 'module' : 'commonjs';
  }
});

/** The names that an ES module may import from a CommonJS one, found by the lexer that Node uses. */
export const exportsOf = remembered((entry): string[] => {
  const { parse } = loadPackage('cjs-module-lexer') as typeof import('cjs-module-lexer');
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

/** What TypeScript takes a path to mean: `./a.js` and `./a` may be `a.ts`, or its folder's index. */
export function typeScriptFor(file: string): string | undefined {
  const twins = [file.replace(/\.([cm]?)js$/, '.$1ts'), `${file}.ts`, `${file}/index.ts`];
  return twins.find((twin) => isTypeScript(twin) && isFile(twin));
}

export const isFile = remembered((path) => existsSync(path) && statSync(path).isFile());
