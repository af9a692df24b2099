// Points node:fs at a run's file system. Only modules, and the files that belong to them, are real.

import fs from 'node:fs';
import Module from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Dir } from '../../fs/objects/dir.ts';
import { Dirent, Stats } from '../../fs/objects/stats.ts';
import type { Loose } from '../../fs/options.ts';
import { unsupported } from '../../fs/runtime/errors.ts';
import { anyRun, contexts, outsideRuns, route, routeValue, runForFiles } from '../context.ts';
import type { Handler } from '../context.ts';
import type { Run } from '../run.ts';
import { callers } from '../stacks.ts';
import { guardAgainstLeftovers, noteCall } from './leftovers.ts';

/** Code that reads modules and their source maps through the public `node:fs`. */
const LOADERS = [
  /[( ]node:internal\/(modules|source_map|assert)\//,
  /\/node_modules\/(vitest|source-map-support|@cspotcode\/source-map-support)\//,
  /\/node_modules\/vite\/dist\/node\/module-runner/,
];
/** What they call on a path, which is only to read it. */
const LOADERS_CALLS = /^(readFile|(readFile|open|realpath|exists)Sync)$/;
const READING_CALLS = /^(readFile|(readFile|readdir|stat|lstat|realpath|exists)Sync)$/;
const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+\//;

export function routeFileCalls(): void {
  guardAgainstLeftovers();
  for (const name of ['realpath', 'realpathSync'] as const) {
    const native: Handler = (run, args, original) =>
      name === 'realpathSync' && isOwnScript(run, args)
        ? outsideRuns(original)
        : run.fs[name].native(...args);
    route(fs[name], 'native', native, runForFiles);
  }
  for (const owner of [fs, fs.promises]) {
    for (const name of functionsOf(owner))
      route(owner, name, handlerFor(name, owner !== fs), runForFiles);
  }
  supplyGlob();
  shareClasses();
  routeRequire();
  guardBinding();
}

/** Node's own `glob` only calls the other functions, so ours is needed only where there is none. */
function supplyGlob(): void {
  if ('glob' in fs) return;
  Object.assign(fs, { glob: undefined, globSync: undefined });
  Object.assign(fs.promises, { glob: undefined });
  for (const name of ['glob', 'globSync'] as const) routeValue(fs, name, (run) => run.fs[name]);
  routeValue(fs.promises, 'glob', (run) => run.fs.promises.glob);
}

/** Not classes, `glob`, or helpers such as `_toUnixTimestamp`. */
function functionsOf(owner: Loose): string[] {
  return Object.keys(owner).filter(
    (key) => /^(?!glob)[a-z]/.test(key) && typeof owner[key] === 'function',
  );
}

/** The real file that a loader has open. It closes that before any other code runs. */
let loadersFd = NaN;

function handlerFor(name: string, isPromise: boolean): Handler {
  const mayBeReal = isPromise || name.endsWith('Sync');
  const isForLoaders = mayBeReal && LOADERS_CALLS.test(name);
  const isForPackages = mayBeReal && READING_CALLS.test(name);
  return (run, args, original) => {
    const isReal =
      args[0] === loadersFd ||
      (isForLoaders && isLoaderCalling()) ||
      (isForPackages && readsOwnPackage(args)) ||
      (mayBeReal && name.startsWith('realpath') && isOwnScript(run, args));
    if (isReal) {
      if (name === 'closeSync') loadersFd = NaN;
      const result = outsideRuns(original);
      if (name === 'openSync') loadersFd = result;
      return isPromise ? result.finally(run.hold()) : result;
    }
    const own = ((isPromise ? run.fs.promises : run.fs) as Loose)[name];
    if (!own) throw unsupported(`fs.${name}`, 'it is newer than this version');
    noteCall(name, args);
    return own(...args);
  };
}

function isLoaderCalling(): boolean {
  const frames = callers();
  // The hooks of `module.registerHooks`, which tsx uses where it can, run in this thread.
  if (frames.some((frame) => frame.includes('node:internal/modules/customization_hooks')))
    return true;
  return LOADERS.some((loader) => loader.test(frames[0] ?? ''));
}

function textOf(path: unknown): unknown {
  return path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
}

/** A script resolves its own path to learn whether it is the main module. */
function isOwnScript({ options: { script } }: Run, [path]: Loose[]): boolean {
  return script !== undefined && textOf(path) === script;
}

/** An installed package may read the files that came with it, such as its package.json. */
function readsOwnPackage([path, options]: Loose[]): boolean {
  const text = textOf(path);
  if (typeof text !== 'string' || !text.startsWith('/') || (options?.flag ?? 'r') !== 'r')
    return false;
  const folder = text.includes('/node_modules/') && PACKAGE_FOLDER.exec(`${resolve(text)}/`)?.[0];
  return Boolean(folder) && callers().some((frame) => frame.includes(folder as string));
}

/** Makes `instanceof fs.Stats` and its like true of ours too. */
function shareClasses(): void {
  for (const name of ['Stats', 'Dirent', 'Dir', 'ReadStream', 'WriteStream']) {
    const real = (fs as Loose)[name];
    const isInstance = real[Symbol.hasInstance];
    Object.defineProperty(real, Symbol.hasInstance, {
      configurable: true,
      value(this: unknown, value: unknown) {
        const own = this === real && ((runForFiles()?.fs ?? { Stats, Dirent, Dir }) as Loose)[name];
        const isOurs = own && Object.prototype.isPrototypeOf.call(own.prototype, value as object);
        return isOurs || isInstance.call(this, value);
      },
    });
  }
}

/** `require` finds and reads a module on the disk, with any hooks that compile it, and then runs it in the run. */
function routeRequire(): void {
  const loading =
    (isLoading: boolean): Handler =>
    (run, _args, original) =>
      contexts.run({ ...contexts.getStore(), run, isLoading }, () => original());
  route(Module, '_resolveFilename', loading(true), anyRun);
  route(Module.prototype, '_compile', loading(false), anyRun);
  route(Module, '_load', loading(true));
}

/** A function that was taken from `node:fs` before we loaded goes straight to Node's native code. */
function guardBinding(): void {
  let binding: Loose;
  try {
    binding = (process as Loose).binding('fs');
  } catch {
    // Node's permission model withholds it, and guards the disk itself.
    return;
  }
  const guard: Handler = (run, _args, original) => {
    if (isLoaderCalling()) return original();
    const cure = "import 'stdlab/node/redirect' before the libraries that use node:fs";
    return run.refuse('A function of node:fs that was loaded too early', cure);
  };
  for (const name of functionsOf(binding)) {
    if (!/^(internal|legacy|get)/.test(name)) route(binding, name, guard, runForFiles);
  }
  // From Node 26, classes such as `WriteFileJob` do whole operations.
  for (const name of Object.keys(binding).filter((name) => name.endsWith('Job'))) {
    route(binding[name].prototype, 'run', guard, runForFiles);
  }
}

/** graceful-fs queues the calls that met `EMFILE`. Those of a run that has ended must never be made. */
export function forgetRetries(): void {
  (fs as Loose)[Symbol.for('graceful-fs.queue')]?.splice(0);
}
