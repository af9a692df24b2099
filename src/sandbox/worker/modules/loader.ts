import type { NodeFs } from '../../../node/index.ts';
import { nodeModuleNames } from '../../node-modules.ts';
import { holdOpen } from '../activity.ts';
import type { WorkerProcess } from '../node/worker-process.ts';
import type { Place } from '../snippet/position.ts';
import { SnippetError } from '../snippet/snippet-error.ts';
import { rememberThrow } from '../snippet/stack.ts';
import { libraryExports, LiveExports, valueExports, type Exports } from './exports.ts';
import { explainMissing, fetchLibrary, namespaces, nodeModuleOf } from '../snippet/libraries.ts';
import type { ModuleHooks } from './link.ts';
import { directoryOf, pathOfUrl, urlOfPath } from './paths.ts';
import { isJson, type Program, type Script } from './program.ts';
import { parseJson, type ImportKind } from './resolve.ts';

/** What CommonJS calls `module`. */
interface CommonModule {
  id: string;
  filename: string;
  path: string;
  exports: unknown;
  loaded: boolean;
  /** Null for the module that the run started with. */
  parent: object | null;
}

/** Connects an importer's variables to a module that it imports. */
type Binder = (imported: Exports) => void;

/** One run's modules. It loads each of a program's files once, on first use. */
export class Loader {
  readonly #modules = new Map<string, LiveExports>();
  /** What CommonJS calls `require.cache`. */
  readonly #cache: Record<string, CommonModule> = Object.create(null);
  #main: CommonModule | undefined;

  /** A program that does not use Node needs no `node`. */
  constructor(
    private readonly program: Program,
    private readonly node?: WorkerProcess,
  ) {}

  /** Runs the program's entry, as far as its first top-level `await`. */
  start(): Exports {
    return this.#run(this.program.entry);
  }

  #load(specifier: string, importer: string, kind: ImportKind, place?: () => Place): Exports {
    const builtIn = this.#builtIn(specifier);
    if (builtIn) return builtIn;
    const path = this.#resolve(specifier, importer, kind, place);
    if (path in this.#cache) return valueExports(this.#cache[path].exports);
    if (!isJson(path)) return this.#modules.get(path) ?? this.#run(this.program.script(path));
    const exports = parseJson(this.#dataAt(path), path);
    this.#cache[path] = { ...this.#newModule(path), exports, loaded: true };
    return valueExports(exports);
  }

  /** JSON outside a package is data, which the program may also write, so a search must see it read. */
  #dataAt(path: string): string {
    if (!this.node?.host.sleep || path.includes('/node_modules/')) return this.program.text(path);
    try {
      return (this.node.module('fs') as NodeFs).readFileSync(path, 'utf8').replace(/^\ufeff/, '');
    } catch (error) {
      if (Object(error).code === 'ENOENT') Object(error).code = 'MODULE_NOT_FOUND';
      throw error;
    }
  }

  #builtIn(specifier: string): Exports | undefined {
    if (Object.hasOwn(namespaces, specifier)) return libraryExports(namespaces[specifier]);
    if (!this.node) return undefined;
    if (specifier === 'stdlab/node') return libraryExports(this.node.library);
    if (/^(node:)?child_process$/.test(specifier)) return valueExports(this.node.childProcess);
    const name = nodeModuleOf(specifier);
    if (name !== 'module') return name && valueExports(this.node.module(name));
    return valueExports({
      createRequire: (from: string | URL) => this.#requireFor(pathOfUrl(from)),
      builtinModules: nodeModuleNames,
      isBuiltin: (other: string) => nodeModuleOf(other) !== undefined,
    });
  }

  #resolve(specifier: string, importer: string, kind: ImportKind, place?: () => Place): string {
    const directory = directoryOf(importer);
    // The run may have made the file itself.
    const isData =
      this.node?.host.sleep &&
      /^\.{0,2}\/.*\.json$/.test(specifier) &&
      !importer.includes('/node_modules/');
    const path = isData
      ? pathOfUrl(new URL(encodeURI(specifier), urlOfPath(importer)))
      : this.program.resolver.resolve(specifier, directory, kind);
    if (path) return path;
    const message = explainMissing(specifier, directory);
    const error = place ? new SnippetError('ImportError', message, place()) : new Error(message);
    const code = kind === 'require' ? 'MODULE_NOT_FOUND' : 'ERR_MODULE_NOT_FOUND';
    throw Object.assign(error, { code });
  }

  #run(script: Script): Exports {
    const { path } = script;
    const module = this.#newModule(path);
    this.#main ??= module;
    const exports = new LiveExports();
    const binders = script.imports.map((): Binder[] => []);
    const body = script.instantiate(this.#hooksFor(script, exports, binders), {
      ...this.node?.globals,
      require: this.#requireFor(path),
      module,
      exports: module.exports,
      __filename: path,
      __dirname: module.path,
    });
    // The snippet is no file, so it must not stand in for one that has its name.
    const key = script.file ?? '';
    try {
      if (script.isModule) {
        this.#modules.set(key, exports);
        exports.pending = this.#runModule(script, body() as Generator | AsyncGenerator, binders);
        // Its importers report a failure.
        exports.pending?.then(
          () => (exports.pending = undefined),
          () => {},
        );
        return exports;
      }
      this.#cache[key] = module;
      body.call(module.exports);
      module.loaded = true;
      return valueExports(module.exports);
    } catch (error) {
      this.#modules.delete(key);
      delete this.#cache[key];
      throw error;
    }
  }

  /** Runs a module's prologue, then its imports, then its body. Only an `await` makes it wait. */
  #runModule(
    { path, imports, placeAt }: Script,
    steps: Generator | AsyncGenerator,
    binders: Binder[][],
  ): Promise<unknown> | undefined {
    void steps.next();
    const loaded = imports.map(({ specifier, offset }, index) => {
      const imported = this.#load(specifier, path, 'import', () => placeAt(offset));
      for (const bind of binders[index]) {
        bind(imported);
        imported.onChange?.(() => bind(imported));
      }
      return imported;
    });
    const runBody = (): Promise<unknown> | undefined => {
      imports.forEach(({ specifier, names }, index) => {
        const missing = names.find(({ name }) => !loaded[index].has(name));
        if (!missing) return;
        const message = `${specifier} has no export named "${missing.name}".`;
        throw new SnippetError('ImportError', message, placeAt(missing.offset));
      });
      const result = steps.next();
      return result instanceof Promise ? result : undefined;
    };
    const waits = loaded.flatMap(({ pending }) => pending ?? []);
    return waits.length > 0 ? Promise.all(waits).then(runBody) : runBody();
  }

  #hooksFor({ path, placeAt }: Script, exports: LiveExports, binders: Binder[][]): ModuleHooks {
    const { node } = this;
    const isMain = this.#main?.filename === path;
    return {
      meta: {
        url: urlOfPath(path),
        filename: path,
        dirname: directoryOf(path),
        main: isMain,
        resolve: (specifier: string) => urlOfPath(this.#resolve(specifier, path, 'import')),
      },
      import: (specifier) => this.#importLater(String(specifier), path),
      exports: (readers) => exports.define(readers),
      changed(names, result) {
        exports.refresh(names);
        return result;
      },
      follow(index, bind) {
        binders[index].push((imported) =>
          bind((name) => (name === undefined ? imported.namespace : imported.read(name))),
        );
      },
      exportAll: (index) => binders[index].push((imported) => exports.passOn(imported)),
      started(value) {
        if (value instanceof Promise) void holdOpen(value);
      },
      thrown: (offset, value) => rememberThrow(() => placeAt(offset), value),
      caught: () => node?.throwIfEnded(),
    };
  }

  async #importLater(specifier: string, importer: string): Promise<unknown> {
    await fetchLibrary(specifier);
    if (!this.#builtIn(specifier)) {
      const path = this.#resolve(specifier, importer, 'import');
      if (!isJson(path)) await this.program.prepare(this.program.script(path));
    }
    const imported = this.#load(specifier, importer, 'import');
    await imported.pending;
    return imported.namespace;
  }

  #requireFor(importer: string): (specifier: string) => unknown {
    const require = (specifier: string): unknown => {
      const { value, pending } = this.#load(String(specifier), importer, 'require');
      if (!pending) return value;
      const message = `"${specifier}" awaits at its top level, so import it instead.`;
      throw Object.assign(new Error(message), { code: 'ERR_REQUIRE_ASYNC_MODULE' });
    };
    const resolve = (specifier: string): string =>
      this.#builtIn(specifier) ? specifier : this.#resolve(specifier, importer, 'require');
    return Object.assign(require, { resolve, cache: this.#cache, main: this.#main });
  }

  #newModule(path: string): CommonModule {
    const parent = this.#main ?? null;
    const id = parent ? path : '.';
    return { id, filename: path, path: directoryOf(path), exports: {}, loaded: false, parent };
  }
}
