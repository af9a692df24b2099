import { exports as exportsOf, imports as importsOf, type Package } from 'resolve.exports';
import { AT_FDCWD, type FileSystem } from '../../../fs/index.ts';
import { directoryOf, pathOfUrl } from './paths.ts';

export type ImportKind = 'import' | 'require';

const extensions = ['.js', '.json', '.ts', '.mjs', '.cjs', '.mts', '.cts'];

/**
 * Finds the file that a specifier names, by the rules of Node's `require` and of TypeScript: the
 * extension may be left out, and `./a.js` may mean `a.ts`.
 */
export class Resolver {
  constructor(private readonly files: FileSystem) {}

  /** The real path of the file, if there is one. */
  resolve(specifier: string, directory: string, kind: ImportKind): string | undefined {
    if (/^(file:|\/)/.test(specifier)) return this.#fileOrFolder(pathOfUrl(specifier));
    if (/^\.\.?(\/|$)/.test(specifier)) return this.#fileOrFolder(`${directory}/${specifier}`);
    for (let above = directory; ; above = directoryOf(above)) {
      const found = specifier.startsWith('#')
        ? this.#packageImport(specifier, above, kind)
        : this.#package(specifier, `${above}/node_modules`, kind);
      if (found || above === '/') return found;
    }
  }

  #package(specifier: string, folder: string, kind: ImportKind): string | undefined {
    const [, name, rest] = /^((?:@[^/]*\/)?[^/]*)(.*)$/s.exec(specifier)!;
    const manifest = this.#manifest(`${folder}/${name}`);
    if (!manifest?.exports) return this.#fileOrFolder(`${folder}/${specifier}`);
    const [target] = exportsOf(manifest, `.${rest}`, { require: kind === 'require' }) ?? [];
    return this.#file(`${folder}/${name}/${target}`);
  }

  #packageImport(specifier: string, folder: string, kind: ImportKind): string | undefined {
    const manifest = this.#manifest(folder);
    if (!manifest?.imports) return undefined;
    const [target] = importsOf(manifest, specifier, { require: kind === 'require' }) ?? [];
    return target?.startsWith('#') ? undefined : this.resolve(target, folder, kind);
  }

  #fileOrFolder(path: string): string | undefined {
    const file = this.#withExtension(path);
    if (file) return file;
    const main = this.#manifest(path)?.main;
    const inFolder = [...(main ? [main, `${main}/index`] : []), 'index'];
    return firstOf(inFolder, (name) => this.#withExtension(`${path}/${name}`));
  }

  #withExtension(path: string): string | undefined {
    const asTypeScript = path.replace(/\.([cm]?)js$/, '.$1ts');
    const candidates = [path, ...extensions.map((extension) => path + extension), asTypeScript];
    return firstOf(candidates, (candidate) => this.#file(candidate));
  }

  #file(path: string): string | undefined {
    const stat = this.files.sys.fstatat(AT_FDCWD, path);
    return stat.ok && stat.value.kind === 'file' ? this.files.root.realpath(path) : undefined;
  }

  #manifest(folder: string): Package | undefined {
    const path = this.#file(`${folder}/package.json`);
    if (!path) return undefined;
    return parseJson(new TextDecoder().decode(this.files.root.readFile(path)), path) as Package;
  }
}

/** `JSON.parse`, with an error that names the file. */
export function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    (error as Error).message = `${path}: ${(error as Error).message}`;
    throw error;
  }
}

function firstOf(paths: string[], find: (path: string) => string | undefined): string | undefined {
  for (const path of paths) {
    const found = find(path);
    if (found) return found;
  }
  return undefined;
}
