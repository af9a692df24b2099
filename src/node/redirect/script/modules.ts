// Loads a script's modules afresh for each run. Node's own loader never forgets an ES module.

import { existsSync } from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { Loose } from '../../fs/options.ts';
import { codedError } from '../../process/index.ts';
import { contexts, outsideRuns, routeValue } from '../context.ts';
import type { Run } from '../run.ts';
import { exportsOf, formatOf, remembered, sourceOf, WRAPPER_PARAMETERS } from './sources.ts';

/** What Node must be started with for a script to have ES modules. */
const MODULE_FLAGS = ['--experimental-vm-modules', '--experimental-import-meta-resolve'];

const loader = Module as Loose;

const resolverFor = remembered((parent) =>
  remembered((specifier) => import.meta.resolve(specifier, parent)),
);

/** `require` cannot wait for linking, so the ES modules that it has asked for are linked in advance. */
const requiredModules = new Set<string>();

/** The ES modules of one run. */
class ModuleGraph {
  readonly #modules = new Map<string, vm.Module>();
  readonly #links = new Map<string, Promise<vm.Module>>();
  readonly #linked = new Set<string>();
  /** Linking takes turns, because a module that is half linked cannot be used by another import. */
  #linking: Promise<unknown> | undefined;

  async import(url: string): Promise<vm.Module> {
    const module = await this.link(url);
    await module.evaluate();
    return module;
  }

  link(url: string): Promise<vm.Module> {
    if (this.#links.has(url)) return this.#links.get(url)!;
    const linked = Promise.resolve(this.#linking).then(async () => {
      const module = this.#moduleAt(url);
      if (module.status === 'unlinked') {
        await module.link(async (specifier, { identifier }) =>
          this.#moduleAt(resolverFor(identifier)(specifier)),
        );
      }
      if (module.status === 'errored') throw module.error;
      this.#linked.add(url);
      return module;
    });
    this.#links.set(url, linked);
    this.#linking = linked.catch(() => {});
    return linked;
  }

  has(url: string): boolean {
    return this.#linked.has(url);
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

  #moduleAt(url: string): vm.Module {
    return this.#modules.get(url) ?? this.#modules.set(url, createModule(url)).get(url)!;
  }
}

const graphs = new WeakMap<Run, ModuleGraph>();
const graphOf = (run: Run): ModuleGraph => graphs.get(run)!;

function importFrom(parent: string): (specifier: string) => Promise<vm.Module> {
  return async (specifier) =>
    graphOf(contexts.getStore()!.run).import(resolverFor(parent)(specifier));
}

function createModule(url: string): vm.Module {
  if (!vm.SourceTextModule) {
    throw new Error(
      `To sweep a script with ES modules, start Node with ${MODULE_FLAGS.join(' ')}.`,
    );
  }
  if (isBuiltin(url))
    return wrapExports(url, Object.keys(loader._load(url)), () => loader._load(url));
  const file = fileURLToPath(url);
  if (!outsideRuns(() => existsSync(file)))
    throw codedError(Error, 'ERR_MODULE_NOT_FOUND', `Cannot find module '${file}'`);
  const format = formatOf(file);
  if (format !== 'module') {
    return wrapExports(url, format === 'json' ? [] : exportsOf(file), () => loader._load(file));
  }
  try {
    return new vm.SourceTextModule(sourceOf(file), {
      identifier: url,
      importModuleDynamically: importFrom(url) as Loose,
      initializeImportMeta(meta) {
        const resolve = (specifier: string): string => resolverFor(url)(specifier);
        Object.assign(meta, { url, filename: file, dirname: dirname(file), resolve });
      },
    });
  } catch (error) {
    // Node leaves the place out of this syntax error.
    throw Object.assign(error as Error, { message: `${(error as Error).message} in ${file}` });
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
  vm.compileFunction(sourceOf(file), WRAPPER_PARAMETERS, {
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
      if (formatOf(file) !== 'module') {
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
      const url = pathToFileURL(file).href;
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
  const [graph, url] = [new ModuleGraph(), pathToFileURL(file).href];
  const isModule = formatOf(file) === 'module';
  // A module that cannot be linked fails again in the run, where the error belongs.
  await Promise.allSettled(
    [...(isModule ? [url] : []), ...requiredModules].map((one) => graph.link(one)),
  );
  return () => {
    graphs.set(contexts.getStore()!.run, graph);
    return isModule ? graph.import(url).then(() => {}) : void loader._load(file, null, true);
  };
}
