import type { FileSystem } from '../../../../fs/index.ts';
import { toText } from '../../../../shell/index.ts';

/** The editor checks all of these after each change. `content/limits.md` states them to visitors. */
const MAX_FILES = 200;
const MAX_BYTES = 2 * 2 ** 20;

/** The text of the files that a snippet could import, by path, for the editor's types. */
export function importableSources(fs: FileSystem): Record<string, string> {
  const sources = new Map<string, string>();
  const packages: string[] = [];
  let bytesLeft = MAX_BYTES;
  for (const { kind, path, size } of fs.inspect()) {
    const packageName = /^\/node_modules\/((?:@[\w.-]+\/)?\w[\w.-]*)$/.exec(path)?.[1];
    if (packageName) packages.push(packageName, `${packageName}/*`);
    const fits = size <= bytesLeft && sources.size < MAX_FILES;
    if (kind !== 'file' || !isImportable(path) || !fits) continue;
    try {
      sources.set(...sourceEntry(path, toText(fs.root.readFile(path))));
      bytesLeft -= size;
    } catch {
      // It cannot be read, or its name is not UTF-8. Then it cannot be imported either.
    }
  }
  // Packages are too large to check, so they are only declared to exist.
  sources.set('/packages.d.ts', packages.map((name) => `declare module '${name}';`).join('\n'));
  return Object.fromEntries(sources);
}

export function isImportable(path: string): boolean {
  return /\.([cm]?[jt]s|json)$/.test(path) && !path.includes('/node_modules/');
}

/** Monaco cannot parse JSON, and finds `a.json.ts` when it is asked for `a.json`. */
export function sourceEntry(path: string, text: string): [path: string, text: string] {
  return path.endsWith('.json') ? [`${path}.ts`, `export = ${text}`] : [path, text];
}
