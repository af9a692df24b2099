import { AT_FDCWD, type FileSystem } from '../../../fs/index.ts';
import { equalBytes } from '../../../text/helpers.ts';
import { detectBom, utf8 } from '../../../text/index.ts';
import { registerScript } from '../snippet/stack.ts';
import { compile, type CompiledFile } from './compile.ts';
import { fetchLibrary, isPlainLibrary, nodeModuleOf } from '../snippet/libraries.ts';
import type { ModuleHooks } from './link.ts';
import { directoryOf } from './paths.ts';
import { Resolver } from './resolve.ts';

/** Where the snippet seems to be, for its imports and its `__filename`. */
const snippetPath = '/snippet.ts';

/** A file that the engine has compiled. */
export interface Script extends CompiledFile {
  readonly path: string;
  /** Gives the file's function, with variables that no earlier run has touched. */
  instantiate(hooks: ModuleHooks, scope: object): () => unknown;
}

/** What to run: the snippet's text, or the path of a file. */
export type Entry = { code: string } | { path: string };

/** A snippet or a script, and the files that it imports, each compiled once for any number of runs. */
export class Program {
  readonly entry: Script;
  readonly resolver: Resolver;
  readonly #scripts = new Map<string, { bytes: Uint8Array; script: Script }>();

  constructor(
    entry: Entry,
    private readonly files: FileSystem,
    private readonly options: { isSwept?: boolean } = {},
  ) {
    this.resolver = new Resolver(files);
    this.entry =
      'path' in entry ? this.script(entry.path) : define(compile(entry.code, options), snippetPath);
  }

  /** The file at a real path, which is compiled again only if it has changed. */
  script(path: string): Script {
    const bytes = this.files.root.readFile(path);
    const known = this.#scripts.get(path);
    if (known && equalBytes(known.bytes, bytes)) return known.script;
    const script = define(compile(textOf(bytes), { ...this.options, file: path }), path);
    this.#scripts.set(path, { bytes, script });
    return script;
  }

  text(path: string): string {
    return textOf(this.files.root.readFile(path));
  }

  /**
   * Gets ready what `start` and the files behind it need, so that they can then load without a
   * wait: the libraries that come on demand, and `/tmp`, which every real machine has. Returns the
   * files that it found.
   */
  async prepare(start: Script): Promise<Script[]> {
    const scripts = new Set([start]);
    for (const { path, specifiers, usesNode, mentionsTmp } of scripts) {
      if (usesNode && mentionsTmp) this.files.sys.mkdirat(AT_FDCWD, '/tmp');
      for (const specifier of specifiers) {
        if (isPlainLibrary(specifier)) await fetchLibrary(specifier);
        else if (!nodeModuleOf(specifier)) scripts.add(this.#peek(specifier, path) ?? start);
      }
    }
    return [...scripts];
  }

  #peek(specifier: string, importer: string): Script | undefined {
    try {
      const path = this.resolver.resolve(specifier, directoryOf(importer), 'import');
      return path && !isJson(path) ? this.script(path) : undefined;
    } catch {
      // It is reported if the run gets as far as importing it.
      return undefined;
    }
  }
}

/** A file is UTF-8 unless a byte order mark says otherwise. */
function textOf(bytes: Uint8Array): string {
  const { encoding, length } = detectBom(bytes) ?? { encoding: utf8, length: 0 };
  return encoding.lossy(bytes.subarray(length)).toString();
}

export function isJson(path: string): boolean {
  return path.endsWith('.json');
}

declare function importScripts(url: string): void;

/** Not `eval`, since not every engine says where in such code an error arose. */
function define(compiled: CompiledFile, path: string): Script {
  const start = 'self.stdlabDefined = ';
  const url = URL.createObjectURL(new Blob([start, compiled.code], { type: 'text/javascript' }));
  importScripts(url);
  URL.revokeObjectURL(url);
  const instantiate = Reflect.get(self, 'stdlabDefined');
  Reflect.deleteProperty(self, 'stdlabDefined');
  registerScript(url, ({ line, column }) => ({
    file: compiled.file,
    ...compiled.locate({ line, column: line === 1 ? column - start.length : column }),
  }));
  return { ...compiled, path, instantiate };
}
