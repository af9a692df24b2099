// Removing files and trees. Node has had three versions of `rm`, which meet a change in different ways.

import { AT_FDCWD, AT_REMOVEDIR, Errno, errnoMessage, type ErrnoName } from '../../../fs/index.ts';
import type { PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { refusal, wrongValue, type SystemError } from '../runtime/errors.ts';
import { must } from '../runtime/libuv.ts';
import { concatPath, pathText, type FilePath } from '../runtime/paths.ts';
import { failureOf, pooled, type Steps } from '../runtime/steps.ts';
import { exactName, scan } from './listing.ts';
import * as std from './std-filesystem.ts';

const defaults = { recursive: false, force: false, maxRetries: 0, retryDelay: 100 };
type Removal = typeof defaults;

const NOT_EMPTY = ['ENOTEMPTY', 'EEXIST', 'EPERM'];
const WORTH_RETRYING = ['EBUSY', 'EMFILE', 'ENFILE', 'ENOTEMPTY', 'EPERM'];
/** The native version gives any other failure no code. */
const NAMED_NATIVELY = ['EACCES', 'ENOTDIR', 'ENOTEMPTY', 'EPERM'];
const UV_UNKNOWN = -4094;
/** What `unlink` says of a directory, on Linux and elsewhere. */
const IS_DIRECTORY = ['EISDIR', 'EPERM'];

function toRemoval(options: Partial<Removal> = {}): Removal {
  const removal = { ...defaults, ...check.object(options) };
  check.boolean(removal.recursive, 'options.recursive');
  check.integer(removal.retryDelay, 'options.retryDelay', 0, check.MAX_INT32);
  check.integer(removal.maxRetries, 'options.maxRetries', 0, check.MAX_UINT32);
  return removal;
}

export function* unlink({ raw }: Call, path: PathLike): Steps {
  const file = check.path(path);
  yield;
  must(() => raw.unlinkat(AT_FDCWD, file), 'unlink', file);
}

function* removeEmpty({ raw }: Call, path: FilePath): Steps {
  yield;
  must(() => raw.unlinkat(AT_FDCWD, path, AT_REMOVEDIR), 'rmdir', path);
}

export function* rmdir(call: Call, path: PathLike, options?: Partial<Removal>): Steps {
  if (call.release >= 25 && options?.recursive !== undefined)
    throw wrongValue('options.recursive', options.recursive, 'is no longer supported');
  const directory = check.path(path);
  const removal = toRemoval(options);
  if (removal.recursive) {
    const [old, now] = ['rmdir', 'rm'].map((name) => `fs.${name}(path, { recursive: true })`);
    const message = `In future versions of Node.js, ${old} will be removed. Use ${now} instead`;
    call.warn(message, 'DEP0147');
    yield;
    const { kind } = call.uv.stat(directory, call.form === 'promise' ? 'stat' : 'lstat');
    if (kind === 'directory') return yield* removeTree(call, directory, removal);
  }
  yield* removeEmpty(call, directory);
}

export function* rm(call: Call, path: PathLike, options?: Partial<Removal>): Steps {
  const file = check.path(path);
  const removal = toRemoval(options);
  const { recursive, force } = removal;
  check.boolean(force, 'options.force');
  if (!(call.form === 'sync' && force && recursive)) {
    yield;
    const stat = call.uv.find(file, 'lstat', force ? [Errno.ENOENT] : []);
    if (stat?.kind === 'directory' && !recursive)
      throw refusal('EISDIR', 'is a directory', pathText(file), { syscall: 'rm' });
  }
  yield* removeTree(call, file, removal);
}

function removeTree(call: Call, path: FilePath, removal: Removal): Steps {
  if (call.form !== 'sync') return removeOverlapping(call, path, removal);
  return (call.release >= 23 ? removeNatively : removeInTurn)(call, path, removal);
}

/** From Node 23 the synchronous version is C++. An entry that goes under it ends the job, as a success. */
function* removeNatively(call: Call, path: FilePath, { recursive, maxRetries }: Removal): Steps {
  const stat = call.uv.tryStat(path, 'lstat');
  if (stat === -Errno.ENOENT || stat === -Errno.ENOTDIR) return;
  for (let retries = 0; ; retries++) {
    const failure = yield* failureOf(
      pooled(() => (recursive ? std.removeAll : std.remove)(call, path)),
    );
    if (!failure || failure.code === 'ENOENT') return;
    if (WORTH_RETRYING.includes(failure.code) && retries < maxRetries) continue;
    const meaning = errnoMessage(failure.code as ErrnoName);
    if (!NAMED_NATIVELY.includes(failure.code))
      throw std.nativeError(UV_UNKNOWN, 'rm', path, `Unknown error: ${meaning}`);
    const detail = call.release < 26 ? ` ${pathText(path)}` : '';
    throw std.nativeError(-failure.errno, 'rm', path, `${meaning}:${detail}`);
  }
}

/** Whether to begin as with a directory, or `undefined` if there is nothing to remove. */
function* looksLikeDirectory({ uv }: Call, path: FilePath): Steps<boolean | undefined> {
  yield;
  const stat = uv.tryStat(path, 'lstat');
  if (stat === -Errno.ENOENT) return undefined;
  return typeof stat !== 'number' && stat.kind === 'directory';
}

function* childrenOf(call: Call, path: FilePath): Steps<FilePath[]> {
  const records = yield* pooled(() => scan(call, path));
  return records.map((record) => concatPath(path, '/', exactName(record)));
}

/** The asynchronous version starts on all of a directory's entries at once, and retries from the top. */
function* removeOverlapping(call: Call, path: FilePath, removal: Removal): Steps {
  function* once(): Steps {
    const isDirectory = yield* looksLikeDirectory(call, path);
    if (isDirectory === undefined) return;
    const asFile = isDirectory ? undefined : yield* failureOf(unlink(call, path));
    if (!isDirectory && !IS_DIRECTORY.includes(asFile?.code ?? '')) return raise(asFile);

    const asDirectory = yield* failureOf(removeEmpty(call, path));
    // A directory that has just become a file is left, and counts as removed.
    if (asDirectory?.code === 'ENOTDIR') return raise(asFile);
    if (!NOT_EMPTY.includes(asDirectory?.code ?? '')) return raise(asDirectory);
    yield (yield* childrenOf(call, path)).map((child) => removeOverlapping(call, child, removal));
    yield* removeEmpty(call, path);
  }

  for (let retries = 1; ; retries++) {
    const failure = yield* failureOf(once());
    if (!failure || failure.code === 'ENOENT') return;
    if (!WORTH_RETRYING.includes(failure.code) || retries > removal.maxRetries) throw failure;
    yield retries * removal.retryDelay;
  }
}

/** The older synchronous version retries only the last call for each name. */
function* removeInTurn(call: Call, path: FilePath, removal: Removal): Steps {
  function* persist(remove: typeof removeEmpty): Steps {
    for (let retries = 0; ; retries++) {
      const failure = yield* failureOf(remove(call, path));
      if (!failure || failure.code === 'ENOENT') return;
      if (retries >= removal.maxRetries) throw failure;
    }
  }

  function* asDirectory(earlier?: SystemError): Steps {
    const failure = yield* failureOf(removeEmpty(call, path));
    if (!failure || failure.code === 'ENOENT') return;
    if (!NOT_EMPTY.includes(failure.code)) throw earlier ?? failure;
    for (const child of yield* childrenOf(call, path)) yield* removeInTurn(call, child, removal);
    yield* persist(removeEmpty);
  }

  const isDirectory = yield* looksLikeDirectory(call, path);
  if (isDirectory === undefined) return;
  const failure = yield* failureOf(isDirectory ? asDirectory() : persist(unlink));
  if (!failure || failure.code === 'ENOENT') return;
  if (!IS_DIRECTORY.includes(failure.code)) throw failure;
  yield* asDirectory(failure);
}

function raise(failure: SystemError | undefined): void {
  if (failure) throw failure;
}
