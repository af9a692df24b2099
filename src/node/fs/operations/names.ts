// Making, moving and resolving names: directories and links.

import { AT_FDCWD, Errno } from '../../../fs/index.ts';
import type { Loose, Mode, Options, PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { codedError, systemError, wrongValue } from '../runtime/errors.ts';
import { filled, must, retried } from '../runtime/libuv.ts';
import { concatPath, joinAndTidy, namesIn, pathBytes, pathText } from '../runtime/paths.ts';
import type { FilePath } from '../runtime/paths.ts';
import { pooled, type Steps } from '../runtime/steps.ts';

export function* rename({ raw }: Call, oldPath: PathLike, newPath: PathLike): Steps {
  const [from, to] = [check.path(oldPath, 'oldPath'), check.path(newPath, 'newPath')];
  yield;
  must(() => raw.renameat(AT_FDCWD, from, AT_FDCWD, to), 'rename', from, to);
}

export function* link({ raw }: Call, existingPath: PathLike, newPath: PathLike): Steps {
  const [from, to] = [check.path(existingPath, 'existingPath'), check.path(newPath, 'newPath')];
  yield;
  must(() => raw.linkat(AT_FDCWD, from, AT_FDCWD, to), 'link', from, to);
}

export function* symlink(
  call: Call,
  target: PathLike,
  path: PathLike,
  type?: string | null,
): Steps {
  const { raw, release } = call;
  const contents = check.path(target, 'target');
  const file = check.path(path);
  if (typeof type === 'string' && !['dir', 'file', 'junction'].includes(type)) {
    if (release >= 24)
      throw wrongValue('type', type, "must be one of: 'dir', 'file', 'junction', null, undefined");
    const message = `Symlink type must be one of "dir", "file", or "junction". Received "${type}"`;
    throw codedError(Error, 'ERR_FS_INVALID_SYMLINK_TYPE', message);
  }
  yield;
  must(() => raw.symlinkat(contents, AT_FDCWD, file), 'symlink', contents, file);
}

export function* readlink({ uv, buffers }: Call, path: PathLike, options?: Options): Steps<Loose> {
  const { encoding } = check.options(options);
  const file = check.path(path, 'oldPath');
  yield;
  return buffers.decode(uv.readlink(file), encoding);
}

type MkdirOptions = { recursive?: boolean; mode?: Mode } | Mode | null;

/** With `recursive`, returns the first directory that it made. */
export function* mkdir(call: Call, path: PathLike, options?: MkdirOptions): Steps<Loose> {
  const isMode = typeof options === 'number' || typeof options === 'string';
  const { recursive = false, mode } = isMode ? { mode: options } : (options ?? {});
  const directory = check.path(path);
  check.boolean(recursive, 'options.recursive');
  const bits = check.mode(mode, 0o777);
  if (recursive) return yield* makeWithParents(call, directory, bits);
  yield;
  return void must(() => call.raw.mkdirat(AT_FDCWD, directory, bits), 'mkdir', directory);
}

/** Tries the deepest directory first, and goes up only while a parent is missing. */
function* makeWithParents(call: Call, path: FilePath, mode: number): Steps<string | undefined> {
  const { raw, uv, form } = call;
  const isSync = form === 'sync';
  const hopeless = [Errno.EACCES, Errno.ENOTDIR, Errno.EPERM, ...(isSync ? [Errno.ENOSPC] : [])];
  const pending = [path];
  let first: string | undefined;
  while (pending.length > 0) {
    const directory = pending.pop()!;
    const fail = (errno: number): Error => systemError(errno, 'mkdir', isSync ? path : directory);
    yield;
    const result = retried(() => raw.mkdirat(AT_FDCWD, directory, mode));
    const parent = result === -Errno.ENOENT ? beforeLastSlash(directory) : undefined;
    if (result === 0) first ??= pathText(directory);
    else if (hopeless.includes(-result)) throw fail(result);
    else if (parent !== undefined) pending.push(directory, parent);
    else {
      yield;
      const stat = uv.tryStat(directory, 'stat');
      const isParent = result === -Errno.EEXIST && pending.length > 0;
      if (typeof stat === 'number') throw fail(isParent && !isSync ? -Errno.ENOTDIR : stat);
      if (stat.kind !== 'directory') throw fail(isParent ? -Errno.ENOTDIR : -Errno.EEXIST);
    }
  }
  return first;
}

function beforeLastSlash(path: FilePath): FilePath | undefined {
  const end = typeof path === 'string' ? path.lastIndexOf('/') : path.lastIndexOf(0x2f);
  return end < 0 ? undefined : path.slice(0, end);
}

const TEMPLATE = 'XXXXXX';
const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
/** glibc's `TMP_MAX`. */
const MAX_TEMPORARY_NAMES = LETTERS.length ** 3;

export function* mkdtemp(call: Call, prefix: PathLike, options?: Options): Steps<Loose> {
  const { encoding } = check.options(options);
  const start = check.path(prefix, 'prefix');
  if (pathText(start).endsWith('X'))
    call.warn(
      'mkdtemp() templates ending with X are not portable. For details see: https://nodejs.org/api/fs.html',
    );
  yield;
  for (let tries = 1; ; tries++) {
    const letters = TEMPLATE.replace(/X/g, () => LETTERS[call.chooseBelow(LETTERS.length)]);
    const path = concatPath(start, letters);
    const result = retried(() => call.raw.mkdirat(AT_FDCWD, path, 0o700));
    if (result === 0) return call.buffers.decode(pathBytes(path), encoding);
    if (result === -Errno.EEXIST && tries < MAX_TEMPORARY_NAMES) continue;
    throw systemError(result, 'mkdtemp', call.form === 'sync' ? concatPath(start, TEMPLATE) : path);
  }
}

/** `realpath.native`, and the promise form. One call stands for all that the C library makes. */
export function* nativeRealpath(call: Call, path: PathLike, options?: Options): Steps<Loose> {
  const { encoding } = check.options(options);
  const file = check.path(path);
  yield;
  const bytes = filled((buffer) => call.raw.realpathat(AT_FDCWD, file, buffer), 'realpath', file);
  return call.buffers.decode(bytes, encoding);
}

/** Node's own walk: it looks at each name from the root, and starts again after each link. */
export function* realpath(call: Call, path: PathLike, options?: Options): Steps<Loose> {
  if (call.form === 'promise') return yield* nativeRealpath(call, path, options);
  const { uv, buffers } = call;
  const { encoding } = check.options(options);
  const text = pathText(
    check.path(typeof path === 'object' && path !== null ? path : String(path)),
  );
  const notLinks = new Set<string>();
  const targets = new Map<string, string>();
  let resolved = '/';
  let rest = namesIn(text.startsWith('/') ? text : yield* pooled(() => uv.resolve(text)));
  for (let name; (name = rest.shift()) !== undefined;) {
    const next = joinAndTidy(resolved, name);
    const stat = notLinks.has(next) ? undefined : yield* pooled(() => uv.stat(next, 'lstat'));
    if (stat?.kind !== 'symlink') {
      notLinks.add((resolved = next));
      continue;
    }
    const id = `${stat.dev}:${stat.ino}`;
    if (!targets.has(id)) {
      // This is what finds a loop of links, or one that leads nowhere.
      yield* pooled(() => uv.stat(next, 'stat'));
      targets.set(id, pathText(yield* pooled(() => uv.readlink(next))));
    }
    const target = targets.get(id)!;
    rest = [...namesIn(joinAndTidy(target.startsWith('/') ? '/' : resolved, target)), ...rest];
    resolved = '/';
  }
  return buffers.decode(pathBytes(resolved), encoding);
}
