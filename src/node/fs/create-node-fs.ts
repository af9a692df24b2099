import { constants } from './constants.ts';
import { Dir, opendir } from './objects/dir.ts';
import { FileHandle, transfers } from './objects/file-handle.ts';
import { Dirent, Stats } from './objects/stats.ts';
import { createStreamClasses, type StreamClasses } from './objects/streams.ts';
import * as attributes from './operations/attributes.ts';
import { cp } from './operations/copy-tree.ts';
import * as descriptors from './operations/descriptors.ts';
import { glob, Glob, type GlobOptions } from './operations/glob.ts';
import { readdir } from './operations/listing.ts';
import * as names from './operations/names.ts';
import { rm, rmdir, unlink } from './operations/remove.ts';
import { appendFile, copyFile, readFile, writeFile } from './operations/whole-files.ts';
import type { Loose, NodeFsOptions, PathLike } from './options.ts';
import * as check from './runtime/arguments.ts';
import { createCalls, type Call, type Files, type Operation } from './runtime/call.ts';
import { blameCallerOf, notImplemented, unsupported } from './runtime/errors.ts';
import { runSync, type Steps } from './runtime/steps.ts';

type AnyFunction = (...args: Loose[]) => Loose;

const { exists, fchmod, fchown, fstat, futimes, ...attributesOfPaths } = attributes;
const { nativeRealpath, ...namesOfPaths } = names;
const { open, close, fsync, fdatasync, ftruncate, truncate } = descriptors;

/** These come in all three forms. */
const onPaths = {
  ...attributesOfPaths,
  ...namesOfPaths,
  appendFile,
  copyFile,
  cp,
  readFile,
  truncate,
  writeFile,
  opendir,
  readdir,
  rm,
  rmdir,
  unlink,
};

/** The promise forms of these are a `FileHandle`'s methods, or for `glob` an iterator. */
const onDescriptors = {
  open,
  close,
  fsync,
  fdatasync,
  ftruncate,
  fchmod,
  fchown,
  fstat,
  futimes,
  glob,
};

const { read, readv, write, writev } = descriptors;
const synchronous = { ...onPaths, ...onDescriptors, read, readv, write, writev, exists };

const CUSTOM_PROMISIFY = Symbol.for('nodejs.util.promisify.custom');
const NO_EVENTS = 'the file system sends no change events';

type Arguments<Of> = Of extends (call: Call, ...args: infer Args) => unknown ? Args : never;
type Result<Of> = Of extends (...args: never[]) => Steps<infer Value> ? Value : never;
type Synchronous = typeof synchronous;

/** The shape of `node:fs/promises`. */
export type NodeFsPromises = {
  [Name in keyof typeof onPaths]: (
    ...args: Arguments<(typeof onPaths)[Name]> | [FileHandle, ...Loose[]]
  ) => Promise<Result<(typeof onPaths)[Name]>>;
} & {
  open(...args: Arguments<typeof open>): Promise<FileHandle>;
  glob(...args: Arguments<typeof glob>): AsyncGenerator<Loose>;
  mkdtempDisposable(...args: Arguments<typeof names.mkdtemp>): Promise<Loose>;
  constants: typeof constants;
};

/** The shape of `node:fs`. For Node's exact types, cast it through `unknown` to `typeof import('node:fs')`. */
export type NodeFs = {
  [Name in keyof Synchronous as `${Name}Sync`]: (
    ...args: Arguments<Synchronous[Name]>
  ) => Result<Synchronous[Name]>;
} & {
  [Name in keyof Synchronous]: (...args: Loose[]) => void;
} & StreamClasses & {
    mkdtempDisposableSync(...args: Arguments<typeof names.mkdtemp>): Loose;
    createReadStream(path: PathLike | null | undefined, options?: object | string): Loose;
    createWriteStream(path: PathLike | null | undefined, options?: object | string): Loose;
    realpath: { native: AnyFunction };
    realpathSync: { native: AnyFunction };
    promises: NodeFsPromises;
    constants: typeof constants;
    Stats: typeof Stats;
    Dirent: typeof Dirent;
    Dir: typeof Dir;
  };

/**
 * Gives `node:fs` on a `FileSystem`, in Node, a page or a worker. Each function makes the system
 * calls that Node makes on Linux, in the same order, and fails with the same errors.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 * import { createNodeFs } from 'stdlab/node';
 *
 * const { mkdirSync, promises } = createNodeFs(new FileSystem());
 * mkdirSync('/data/logs', { recursive: true });
 * await promises.writeFile('/data/a.txt', 'hi');
 * console.log(await promises.readdir('/data')); // [ 'a.txt', 'logs' ]
 * ```
 */
export function createNodeFs(fs: Files, options: NodeFsOptions = {}): NodeFs {
  if (typeof fs?.raw?.openat !== 'function') {
    throw new TypeError('createNodeFs takes a FileSystem, from stdlab/fs.');
  }
  const calls = createCalls(fs, options);
  const nodeFs: Loose = { constants, Stats, Dirent, Dir, _toUnixTimestamp: check.seconds };
  for (const name of ['F_OK', 'R_OK', 'W_OK', 'X_OK'] as const) nodeFs[name] = constants[name];
  addSyncForms(nodeFs, calls.sync);
  addCallbackForms(nodeFs, calls.callback);
  addStreams(nodeFs, calls.callback);
  nodeFs.promises = promiseForms(calls.promise, nodeFs);

  for (const name of ['watch', 'watchFile', 'unwatchFile']) {
    nodeFs[name] = (path: PathLike, options?: Loose) => {
      check.path(path, 'filename');
      check.options(options);
      throw unsupported(`fs.${name}`, NO_EVENTS);
    };
  }
  nodeFs.Utf8Stream = refusing('fs.Utf8Stream', 'use createWriteStream');
  for (const name of ['openAsBlob', 'openAsBlobSync'])
    nodeFs[name] = refusing(`fs.${name}`, 'make a Blob from what readFile gives');
  return nodeFs;
}

function refusing(name: string, reason: string): () => never {
  // Not an arrow, so that it also answers `new`.
  return function () {
    throw unsupported(name, reason);
  };
}

function addSyncForms(nodeFs: Loose, call: Call): void {
  const running = (operation: Operation): AnyFunction =>
    function entry(...args) {
      try {
        return runSync(operation(call, ...args));
      } catch (error) {
        throw blameCallerOf(entry, error);
      }
    };
  for (const [name, operation] of Object.entries(synchronous))
    nodeFs[`${name}Sync`] = running(operation);
  nodeFs.realpathSync.native = running(nativeRealpath);
  nodeFs.mkdtempDisposableSync = running(disposableFolder(Symbol.dispose, nodeFs.rmSync));
}

function disposableFolder(dispose: symbol, removeTree: AnyFunction): Operation {
  return function* (call, prefix, options) {
    const path = yield* names.mkdtemp(call, prefix, options);
    // The working directory may have changed by then.
    const full = call.uv.resolve(String(path));
    const remove = (): unknown => removeTree(full, { recursive: true, force: true });
    return { path, remove, [dispose]: remove };
  };
}

/** Takes the callback off the end, where a wrapper may have passed `undefined` after it. */
function popCallback(args: unknown[], name = 'cb'): AnyFunction {
  let last;
  while (args.length > 0 && typeof last !== 'function') last = args.pop();
  check.callable(typeof last === 'function' ? last : undefined, name);
  return last as AnyFunction;
}

function addCallbackForms(nodeFs: Loose, call: Call): void {
  const callingBack =
    (operation: Operation): AnyFunction =>
    (...args) => {
      const callback = popCallback(args, operation === opendir ? 'callback' : 'cb');
      call.pool.callBack(operation(call, ...args), callback);
    };
  for (const [name, operation] of Object.entries({ ...onPaths, ...onDescriptors }))
    nodeFs[name] = callingBack(operation);
  nodeFs.realpath.native = callingBack(nativeRealpath);

  const rethrow = (error: unknown): void => {
    if (error) throw error;
  };
  nodeFs.close = (fd: number, callback = rethrow) => callingBack(close)(fd, callback);

  nodeFs.exists = (path: PathLike, callback: AnyFunction) => {
    check.callable(callback, 'cb');
    call.pool.start(exists(call, path), callback, rethrow);
  };
  nodeFs.exists[CUSTOM_PROMISIFY] = (path: PathLike) => call.pool.promise(exists(call, path));

  for (const [name, [countName, data]] of Object.entries(transfers)) {
    const operation: Operation = descriptors[name as keyof typeof transfers];
    const transfer = (fd: number, ...args: unknown[]): void => {
      check.fd(fd);
      const callback = popCallback(args);
      const full = name === 'read' ? descriptors.withReadBuffer(call, args) : args;
      call.pool.callBack(operation(call, fd, ...full), (error, count = 0) =>
        callback(error, count, full[0]),
      );
    };
    // Here Node calls the buffers of `writev` one buffer.
    const dataName = name === 'writev' ? 'buffer' : data;
    const promised = (fd: number, ...args: unknown[]): Promise<object> =>
      new Promise((resolve, reject) =>
        transfer(fd, ...args, (error: unknown, count: number, data: unknown) =>
          error ? reject(error) : resolve({ [countName]: count, [dataName]: data }),
        ),
      );
    nodeFs[name] = Object.assign(transfer, { [CUSTOM_PROMISIFY]: promised });
  }
}

function addStreams(nodeFs: Loose, call: Call): void {
  let classes: StreamClasses | undefined;
  const load = (): StreamClasses => (classes ??= createStreamClasses(call, nodeFs));
  for (const name of ['ReadStream', 'WriteStream'] as const) {
    // Not an arrow, because old code calls it with `new`.
    nodeFs[`create${name}`] = function (path: unknown, options: unknown): unknown {
      return new (load()[name])(path, options);
    };
    // Not enumerable, so that copying the module does not need the stream classes.
    const lazy = {
      get: () => load()[name],
      set: (value: unknown) => (load()[name] = value),
      configurable: true,
    };
    Object.defineProperties(nodeFs, { [name]: lazy, [`File${name}`]: lazy });
  }
}

function promiseForms(call: Call, nodeFs: object): NodeFsPromises {
  const promising = (operation: Operation): AnyFunction =>
    async function entry(...args) {
      try {
        return await call.pool.promise(operation(call, ...args));
      } catch (error) {
        throw blameCallerOf(entry, error);
      }
    };
  const promises: Loose = {
    constants,
    open: promising(function* (call, path, flags, mode) {
      return new FileHandle(call, yield* open(call, path, flags, mode), nodeFs);
    }),
    async *glob(patterns: string, options?: GlobOptions) {
      const search = new Glob(call, patterns, options);
      for (let next; (next = await call.pool.promise(search.next()));) yield next;
    },
    lchmod: () => Promise.reject(notImplemented('The lchmod()')),
    watch: refusing('fs.promises.watch', NO_EVENTS),
  };
  for (const [name, operation] of Object.entries(onPaths)) promises[name] = promising(operation);
  promises.mkdtempDisposable = promising(disposableFolder(Symbol.asyncDispose, promises.rm));
  for (const name of ['readFile', 'writeFile', 'appendFile'] as const) {
    const onPath = promises[name];
    promises[name] = (file: unknown, ...args: [Loose]) =>
      file instanceof FileHandle ? file[name](...args) : onPath(file, ...args);
  }
  return promises;
}
