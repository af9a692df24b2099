// Loads a script's modules afresh for each run. Node's own loader never forgets an ES module.

import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { Loose } from '../../fs/options.ts';
import { codedError } from '../../process/index.ts';
import { contexts, outsideRuns, route, routeValue, type Handler } from '../context.ts';
import type { Run } from '../run.ts';
import { fileNamed, readData, sweptPathOf } from './data-files.ts';
import {
  commonJsCodeOf,
  errorAt,
  exportsOf,
  formatOf,
  isFile,
  isTypeScript,
  locateSyntaxError,
  moduleCodeOf,
  remembered,
  sourceOf,
  typeScriptFor,
  WRAPPER_PARAMETERS,
} from './sources.ts';

/** What Node must be started with for a script to have ES modules. */
const MODULE_FLAGS = ['--experimental-vm-modules', '--experimental-import-meta-resolve'];

const loader = Module as Loose;

const resolverFor = remembered((parent) =>
  remembered((specifier) => {
    const url = import.meta.resolve(specifier, parent);
    if (!url.startsWith('file:') || isFile(fileURLToPath(url))) return url;
    const twin = typeScriptFor(fileURLToPath(url));
    return twin ? pathToFileURL(twin).href : url;
  }),
);

/** As {@link resolverFor}, but what is not there fails, at the line that names it. */
function resolveImport(specifier: string, parent: string): string {
  try {
    const url = resolverFor(parent)(specifier);
    // JSON may be among the swept files alone.
    if (isBuiltin(url) || url.endsWith('.json') || isFile(fileURLToPath(url))) return url;
    throw codedError(Error, 'ERR_MODULE_NOT_FOUND', `Cannot find module '${specifier}'`);
  } catch (error) {
    throw atImportOf(specifier, fileURLToPath(parent), error);
  }
}

function atImportOf(specifier: string, file: string, error: unknown): Error {
  const lines = isFile(file) ? sourceOf(file).split('\n') : [];
  const index = lines.findIndex((line) => line.split(/['"`]/).includes(specifier));
  return errorAt(error as Error, file, index + 1 || 1);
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

  /** Runs a linked module at once, as far as its first top-level `await`. */
  evaluate(url: string): { namespace: Loose; finished: Promise<void> } {
    const module = this.#modules.get(url)!;
    const finished = module.status === 'evaluating' ? Promise.resolve() : module.evaluate();
    outsideRuns(() => finished.catch(() => {}));
    if (module.status === 'errored') throw module.error;
    return { namespace: module.namespace, finished };
  }

  /** What `require` gives for a linked module. */
  require(url: string): object {
    const { namespace } = this.evaluate(url);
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
      const file = files.find((one) => sourceOf(one).includes(name)) ?? files[0];
      throw file ? atImportOf(wanted, file, error) : error;
    }
  }

  #moduleAt(url: string): vm.Module {
    if (!this.#modules.has(url)) this.#modules.set(url, createModule(url, url === this.main));
    return this.#modules.get(url)!;
  }
}

const graphs = new WeakMap<Run, ModuleGraph>();
const graphOf = (run: Run): ModuleGraph => graphs.get(run)!;

function importFrom(parent: string): (specifier: string) => Promise<vm.Module> {
  return async (specifier) =>
    graphOf(contexts.getStore()!.run).import(resolveImport(specifier, parent));
}

function createModule(url: string, main: boolean): vm.Module {
  if (!vm.SourceTextModule) {
    throw new Error(
      `To sweep a script with ES modules, start Node with ${MODULE_FLAGS.join(' ')}.`,
    );
  }
  if (isBuiltin(url))
    return wrapExports(url, Object.keys(loader._load(url)), () => loader._load(url));
  const file = fileURLToPath(url);
  const format = formatOf(file);
  if (format !== 'module') {
    return wrapExports(url, format === 'json' ? [] : exportsOf(file), () => loader._load(file));
  }
  const code = moduleCodeOf(file);
  try {
    return new vm.SourceTextModule(code, {
      identifier: url,
      importModuleDynamically: importFrom(url) as Loose,
      initializeImportMeta(meta) {
        const resolve = (specifier: string): string => resolverFor(url)(specifier);
        Object.assign(meta, { url, filename: file, dirname: dirname(file), main, resolve });
      },
    });
  } catch (error) {
    throw locateSyntaxError(file, error as Error);
  }
}

/** An ES module that stands for the exports of another kind. */
function wrapExports(identifier: string, names: string[], load: () => Loose): vm.Module {
  const named = names.filter((name) => name !== 'default');
  function evaluate(this: vm.SyntheticModule): void {
    const exports = load();
    this.setExport('default', exports);
    for (const name of named) this.setExport(name, exports?.[name]);
  }
  return new vm.SyntheticModule(['default', ...named], evaluate, { identifier });
}

/** Compiled once: it is calling the function again that makes a module's state new. */
const wrapperOf = remembered((file) =>
  vm.compileFunction(commonJsCodeOf(file), WRAPPER_PARAMETERS, {
    filename: file,
    importModuleDynamically: importFrom(pathToFileURL(file).href) as Loose,
  }),
);

let areRouted = false;

function routeCommonJs(): void {
  if (areRouted) return;
  areRouted = true;
  const scriptRun = (): Run | undefined => {
    const run = contexts.getStore()?.run;
    return run?.options.script ? run : undefined;
  };
  routeValue(Module, '_cache', () => Object.create(null), scriptRun);

  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request: string, parent?: Module, ...rest: unknown[]) => {
    try {
      return resolveFilename.call(loader, request, parent, ...rest);
    } catch (error) {
      const file = scriptRun() ? fileNamed(request, parent?.filename) : '';
      const found = file.endsWith('.json') ? file : file && typeScriptFor(file);
      if (found) return found;
      throw scriptRun() && parent?.filename ? atImportOf(request, parent.filename, error) : error;
    }
  };
  const loadJson: Handler = (run, [module, file], original) => {
    const path = sweptPathOf(file, run.options.tree);
    return path ? void (module.exports = readData(run, path)) : original();
  };
  route(loader._extensions, '.json', loadJson, scriptRun);

  const compile = loader.prototype._compile;
  loader.prototype._compile = function (
    this: Module,
    source: string,
    file: string,
    ...rest: unknown[]
  ) {
    const run = scriptRun();
    const asNodeDoes = (): unknown => compile.call(this, source, file, ...rest);
    // A hook may have changed the source, or made it up.
    if (!run || this.filename !== file || !source.endsWith(sourceOf(file))) return asNodeDoes();
    return contexts.run({ ...contexts.getStore(), run, isLoading: false }, () => {
      const url = pathToFileURL(file).href;
      // TypeScript that is required is made into CommonJS, unless it has been imported too.
      if (formatOf(file) !== 'module' || (isTypeScript(file) && !graphOf(run).has(url))) {
        const { exports } = this;
        return wrapperOf(file).call(
          exports,
          exports,
          createRequire(file),
          this,
          file,
          dirname(file),
        );
      }
      requiredModules.add(url);
      if (!graphOf(run).has(url)) return asNodeDoes();
      this.exports = graphOf(run).require(url);
      return undefined;
    });
  };
}

/**
 * Links a script's ES modules for one run. Gives the function that runs it as that run's main module.
 * Linking is asynchronous, and `require` cannot wait for it.
 */
export async function linkScript(file: string): Promise<() => unknown> {
  routeCommonJs();
  const url = pathToFileURL(file).href;
  const graph = new ModuleGraph(url);
  const linkMain = async (): Promise<unknown> => formatOf(file) === 'module' && graph.link(url);
  // A module that cannot be linked fails again in the run, where the error belongs.
  await Promise.allSettled([linkMain(), ...[...requiredModules].map((one) => graph.link(one))]);
  return () => {
    graphs.set(contexts.getStore()!.run, graph);
    if (formatOf(file) === 'module') return graph.import(url).then(() => {});
    return void loader._load(file, null, true);
  };
}
