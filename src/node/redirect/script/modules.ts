// Loads a script's modules afresh for each run. Node's own loader never forgets an ES module.

import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { Loose } from '../../fs/options.ts';
import { codedError } from '../../process/index.ts';
import { anyRun, contexts, outsideRuns, routeValue, wrap, type Handler } from '../context.ts';
import type { Run } from '../run.ts';
import * as sources from './sources.ts';

/** What Node must be started with for a script to have ES modules. */
const MODULE_FLAGS = '--experimental-vm-modules --experimental-import-meta-resolve';

const loader = Module as Loose;

const resolverFor = sources.remembered((parent) =>
  sources.remembered((specifier) => {
    const url = import.meta.resolve(specifier, parent);
    if (!url.startsWith('file:') || sources.isFile(fileURLToPath(url))) return url;
    const twin = sources.typeScriptFor(fileURLToPath(url));
    return twin ? pathToFileURL(twin).href : url;
  }),
);

/** As {@link resolverFor}, but what is not there fails, at the line that names it. */
function resolveImport(specifier: string, parent: string): string {
  try {
    const url = resolverFor(parent)(specifier);
    // JSON may be among the swept files alone.
    if (isBuiltin(url) || url.endsWith('.json') || sources.isFile(fileURLToPath(url))) return url;
    throw codedError(Error, 'ERR_MODULE_NOT_FOUND', `Cannot find module '${specifier}'`);
  } catch (error) {
    throw atImportOf(specifier, fileURLToPath(parent), error);
  }
}

function atImportOf(specifier: string, file: string, error: unknown): Error {
  const lines = sources.isFile(file) ? sources.sourceOf(file).split('\n') : [];
  const index = lines.findIndex((line) => line.split(/['"`]/).includes(specifier));
  return sources.errorAt(error as Error, file, index + 1 || 1);
}

/** `require` cannot wait for linking, so the ES modules that it has asked for are linked in advance. */
const requiredModules = new Set<string>();

/** The ES modules of one run. */
class ModuleGraph {
  readonly #modules = new Map<string, vm.Module>();
  readonly #links = new Map<string, Promise<vm.Module>>();
  /** Linking takes turns, because a module that is half linked cannot be used by another import. */
  #linking: Promise<unknown> | undefined;

  constructor(private readonly main: string) {}

  async import(url: string): Promise<vm.Module> {
    const module = await this.link(url);
    await module.evaluate();
    return module;
  }

  link(url: string): Promise<vm.Module> {
    if (this.#links.has(url)) return this.#links.get(url)!;
    const linked = Promise.resolve(this.#linking).then(async () => {
      const module = this.#moduleAt(url);
      if (module.status === 'unlinked') await this.#linkImports(module);
      if (module.status === 'errored') throw module.error;
      return module;
    });
    this.#links.set(url, linked);
    this.#linking = linked.catch(() => {});
    return linked;
  }

  has(url: string): boolean {
    return ![undefined, 'unlinked', 'linking'].includes(this.#modules.get(url)?.status);
  }

  /** Runs a linked module at once, as far as its first top-level `await`, and gives its exports. */
  require(url: string): object {
    const module = this.#modules.get(url)!;
    const finished = module.status === 'evaluating' ? undefined : module.evaluate();
    outsideRuns(() => finished?.catch(() => {}));
    if (module.status === 'errored') throw module.error;
    const namespace: Loose = module.namespace;
    if ('module.exports' in namespace) return namespace['module.exports'];
    return 'default' in namespace ? { __esModule: true, ...namespace } : namespace;
  }

  async #linkImports(module: vm.Module): Promise<void> {
    const imports: [specifier: string, parent: string][] = [];
    try {
      await module.link(async (specifier, { identifier }) => {
        imports.push([specifier, identifier]);
        return this.#moduleAt(resolveImport(specifier, identifier));
      });
    } catch (error) {
      // A missing export comes with no place.
      const [, wanted, name] = /module '(.*)' .* export named '(.*)'/.exec(String(error)) ?? [];
      const files = imports.flatMap(([one, parent]) =>
        one === wanted ? fileURLToPath(parent) : [],
      );
      const file = files.find((one) => sources.sourceOf(one).includes(name)) ?? files[0];
      throw file ? atImportOf(wanted, file, error) : error;
    }
  }

  #moduleAt(url: string): vm.Module {
    if (!this.#modules.has(url)) this.#modules.set(url, createModule(url, url === this.main));
    return this.#modules.get(url)!;
  }
}

const graphs = new WeakMap<Run, ModuleGraph>();

function importFrom(parent: string): (specifier: string) => Promise<vm.Module> {
  return async (specifier) => graphs.get(scriptRun()!)!.import(resolveImport(specifier, parent));
}

function createModule(url: string, main: boolean): vm.Module {
  if (!vm.SourceTextModule)
    throw new Error(`To sweep a script with ES modules, start Node with ${MODULE_FLAGS}.`);
  if (isBuiltin(url)) return wrapExports(url, url, Object.keys(loader._load(url)));
  const file = fileURLToPath(url);
  const format = sources.formatOf(file);
  if (format !== 'module')
    return wrapExports(url, file, format === 'json' ? [] : sources.exportsOf(file));
  const code = sources.moduleCodeOf(file);
  try {
    return new vm.SourceTextModule(code, {
      identifier: url,
      importModuleDynamically: importFrom(url) as Loose,
      initializeImportMeta(meta) {
        const resolve = resolverFor(url);
        Object.assign(meta, { url, filename: file, dirname: dirname(file), main, resolve });
      },
    });
  } catch (error) {
    throw sources.locateSyntaxError(file, error as Error);
  }
}

/** An ES module that stands for the exports of another kind. */
function wrapExports(identifier: string, request: string, names: string[]): vm.Module {
  const named = names.filter((name) => name !== 'default');
  function evaluate(this: vm.SyntheticModule): void {
    const exports = loader._load(request);
    this.setExport('default', exports);
    for (const name of named) this.setExport(name, exports?.[name]);
  }
  return new vm.SyntheticModule(['default', ...named], evaluate, { identifier });
}

/** Compiled once: it is calling the function again that makes a module's state new. */
const wrapperOf = sources.remembered((file) =>
  vm.compileFunction(sources.commonJsCodeOf(file), sources.WRAPPER_PARAMETERS, {
    filename: file,
    importModuleDynamically: importFrom(pathToFileURL(file).href) as Loose,
  }),
);

const scriptRun = (): Run | undefined => (anyRun()?.options.script ? anyRun() : undefined);

/** JSON that a script requires is data, which it may also write. So it comes from the swept files. */
const loadJson: Handler = (run, [module, file], original) => {
  const { tree } = run.options;
  const inTree = tree === undefined ? '..' : relative(tree, file);
  const isInTree = inTree.split('/')[0] !== '..';
  const path = isInTree ? `/${inTree}` : file;
  const isOnDisk = path.includes('/node_modules/') || (!isInTree && sources.isFile(file));
  if (isOnDisk || !file.endsWith('.json')) return original();
  try {
    return void (module.exports = JSON.parse(
      run.fs.readFileSync(path, 'utf8').replace(/^\ufeff/, ''),
    ));
  } catch (error) {
    if ((error as Loose).code === 'ENOENT')
      throw codedError(Error, 'MODULE_NOT_FOUND', `Cannot find module '${path}'`);
    if (error instanceof SyntaxError) error.message = `${path}: ${error.message}`;
    throw error;
  }
};

/** What Node does not find may be TypeScript, or JSON among the swept files. */
const resolveFilename: Handler = (_run, [request, parent], original) => {
  try {
    return original();
  } catch (error) {
    const isPath = /^\.{0,2}\//.test(request);
    const file = isPath ? resolve(dirname(parent?.filename ?? '/'), request) : '';
    const found = file.endsWith('.json') ? file : file && sources.typeScriptFor(file);
    if (found) return found;
    throw parent?.filename ? atImportOf(request, parent.filename, error) : error;
  }
};

const compile: Handler = (run, [source, file], original, module) => {
  // A hook may have changed the source, or made it up.
  if (module.filename !== file || !source.endsWith(sources.sourceOf(file))) return original();
  return contexts.run({ ...contexts.getStore(), run, isLoading: false }, () => {
    const url = pathToFileURL(file).href;
    const graph = graphs.get(run)!;
    // TypeScript that is required is made into CommonJS, unless it has been imported too.
    if (sources.formatOf(file) !== 'module' || (sources.isTypeScript(file) && !graph.has(url))) {
      const { exports } = module;
      const scope = [exports, createRequire(file), module, file, dirname(file)];
      return wrapperOf(file).apply(exports, scope);
    }
    requiredModules.add(url);
    return graph.has(url) ? void (module.exports = graph.require(url)) : original();
  });
};

let areRouted = false;

function routeCommonJs(): void {
  if (areRouted) return;
  areRouted = true;
  routeValue(Module, '_cache', () => Object.create(null), scriptRun);
  wrap(Module, '_resolveFilename', resolveFilename, scriptRun);
  wrap(loader._extensions, '.json', loadJson, scriptRun);
  wrap(Module.prototype, '_compile', compile, scriptRun);
}

/**
 * Links a script's ES modules for one run. Gives the function that runs it as that run's main module.
 * Linking is asynchronous, and `require` cannot wait for it.
 */
export async function linkScript(file: string): Promise<() => unknown> {
  routeCommonJs();
  const url = pathToFileURL(file).href;
  const graph = new ModuleGraph(url);
  const linkMain = async (): Promise<unknown> =>
    sources.formatOf(file) === 'module' && graph.link(url);
  // A module that cannot be linked fails again in the run, where the error belongs.
  await Promise.allSettled([linkMain(), ...[...requiredModules].map((one) => graph.link(one))]);
  return () => {
    graphs.set(anyRun()!, graph);
    if (sources.formatOf(file) === 'module') return graph.import(url).then(() => {});
    return void loader._load(file, null, true);
  };
}
