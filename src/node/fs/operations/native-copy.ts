// The parts of `cpSync` that are C++ from Node 22 on. They have checks, calls and errors of their own.

import { AT_FDCWD, Errno } from '../../../fs/index.ts';
import type { DirentName } from '../../../fs/abi/dirent.ts';
import { constants } from '../constants.ts';
import type { Call } from '../runtime/call.ts';
import { codedError, isSystemError, systemError, type SystemError } from '../runtime/errors.ts';
import { filled, must } from '../runtime/libuv.ts';
import { concatPath, pathText, type FilePath } from '../runtime/paths.ts';
import { runSync } from '../runtime/steps.ts';
import type { CopyOptions } from './copy-tree.ts';
import { DirectoryStream, exactName, toDirents } from './listing.ts';
import {
  copyFile,
  createDirectories,
  createDirectory,
  entriesOf,
  isSameFile,
  nativeError,
  remove,
  status,
} from './std-filesystem.ts';
import { copyInOneJob } from './whole-files.ts';

/** The failure of a call, if it had one. */
function attempt(work: () => unknown): SystemError | undefined {
  try {
    return void work();
  } catch (error) {
    if (isSystemError(error)) return error;
    throw error;
  }
}

function reportingAt(path: FilePath, work: () => unknown): void {
  const failure = attempt(work);
  if (failure) throw failure.errno > 0 ? failure : nativeError(-failure.errno, 'cp', path);
}

const parentPath = (path: string): string =>
  path.replace(/(?<=.)\/+[^/]*$|^[^/]*$|(?<=^\/)[^/]*$/, '');

/** Also makes the destination's parents. */
export function checkPaths(call: Call, from: string, to: string, options: CopyOptions): void {
  const refuse = (code: string, message: string): Error =>
    codedError(Error, `ERR_FS_${code}`, message);
  // Node has these two the wrong way round for the source.
  const [forSource, forTarget] = options.dereference
    ? (['lstat', 'stat'] as const)
    : (['stat', 'lstat'] as const);
  const source = call.uv.tryStat(from, forSource);
  if (typeof source === 'number') throw systemError(source, forTarget, from);
  const target = call.uv.tryStat(to, forTarget);
  const isDirectory = source.kind === 'directory';
  if (typeof target !== 'number') {
    if (isSameFile(call.uv.stat(from, 'stat'), call.uv.stat(to, 'stat')))
      throw refuse('CP_EINVAL', `src and dest cannot be the same ${to}`);
    if (isDirectory && target.kind !== 'directory')
      throw refuse(
        'CP_DIR_TO_NON_DIR',
        `Cannot overwrite non-directory ${to} with directory ${from}`,
      );
    if (!isDirectory && target.kind === 'directory')
      throw refuse(
        'CP_NON_DIR_TO_DIR',
        `Cannot overwrite directory ${to} with non-directory ${from}`,
      );
  }
  const folder = from.replace(/\/?$/, '/');
  const parent = parentPath(to);
  const isIntoSource = (): boolean => {
    if (parentPath(from) === parent || ['', parent].includes(parentPath(parent))) return false;
    const [one, other] = [from, parent].map((path) => call.uv.tryStat(path, 'stat'));
    return typeof one !== 'number' && typeof other !== 'number' && isSameFile(one, other);
  };
  if ((isDirectory && to.startsWith(folder)) || isIntoSource())
    throw refuse('CP_EINVAL', `Cannot copy ${folder} to a subdirectory of self ${to}`);
  if (isDirectory && !options.recursive)
    throw refuse('EISDIR', `Recursive option not enabled, cannot copy a directory: ${folder}`);
  const hasParent = typeof target !== 'number' && status(call, parent, 'stat');
  if (!hasParent && parent) attempt(() => createDirectories(call, parent));
}

function copyTimes({ raw, uv }: Call, from: FilePath, to: FilePath): void {
  const { atimeNs, mtimeNs } = uv.stat(from, 'stat');
  must(() => raw.utimensat(AT_FDCWD, to, atimeNs, mtimeNs), 'utime', to);
}

export function replaceFile(call: Call, from: string, to: string, options: CopyOptions): void {
  if (options.mode) copyInOneJob(call, from, to, options.mode);
  else {
    attempt(() => remove(call, to));
    reportingAt(to, () => copyFile(call, from, to, 'skip'));
  }
  if (options.preserveTimestamps) copyTimes(call, from, to);
}

/** Until Node 26 a new directory does not get the mode of its source, however private that is. */
export function copyDirectory(call: Call, from: string, to: string, options: CopyOptions): void {
  const { raw, uv, release, form } = call;
  const { force, errorOnExist, dereference, verbatimSymlinks, preserveTimestamps } = options;
  const copyMode = (source: FilePath, target: FilePath): void =>
    void (
      release >= 26 &&
      must(() => raw.fchmodat(AT_FDCWD, target, uv.stat(source, 'stat').mode), 'cp')
    );

  function copyEntries(source: FilePath, target: FilePath, isNew: boolean): void {
    const stream = new DirectoryStream(raw, source, 'opendir', source);
    try {
      for (const entry of entriesOf(stream))
        reportingAt(target, () => copyEntry(source, target, entry));
    } finally {
      stream.close();
    }
    if (isNew) copyMode(source, target);
    if (release >= 26 && preserveTimestamps) copyTimes(call, source, target);
  }

  function copyEntry(parent: FilePath, targetParent: FilePath, entry: DirentName): void {
    const [source, target] = [parent, targetParent].map((one) =>
      concatPath(one, '/', exactName(entry)),
    );
    const [dirent] = runSync(toDirents(call, parent, [entry]));
    if (dirent.isSymbolicLink()) return copyLink(parent, source, target);
    if (dirent.isDirectory()) return copyEntries(source, target, createDirectory(call, target));
    let isCopied = true;
    const failure = attempt(() => {
      if (form !== 'sync') copyInOneJob(call, source, target, constants.COPYFILE_EXCL);
      else
        isCopied = copyFile(
          call,
          source,
          target,
          force ? 'overwrite' : errorOnExist ? 'fail' : 'skip',
        );
    });
    if (failure?.code === 'EEXIST') {
      const text = `Target already exists: cp returned EEXIST (${pathText(target)} already exists)`;
      throw codedError(Error, 'ERR_FS_CP_EEXIST', `[ERR_FS_CP_EEXIST]: ${text}`);
    }
    if (failure) throw failure;
    if (preserveTimestamps) copyTimes(call, source, target);
    if (isCopied) copyMode(source, target);
  }

  function copyLink(parent: FilePath, source: FilePath, target: FilePath): void {
    let contents: FilePath = readLink(source);
    if (!verbatimSymlinks) {
      makeWayForLink(contents, target);
      const text = pathText(contents);
      contents = uv.resolve(text.startsWith('/') ? text : `${pathText(parent)}/${text}`);
      if (status(call, contents, 'stat'))
        contents = filled((buffer) => raw.realpathat(AT_FDCWD, contents, buffer), 'cp');
      uv.tryStat(source, 'stat');
    }
    must(() => raw.symlinkat(contents, AT_FDCWD, target), 'cp');
  }

  const readLink = (path: FilePath): Uint8Array => (uv.stat(path, 'lstat'), uv.readlink(path));
  const isFolder = (path: FilePath): boolean => status(call, path, 'stat')?.kind === 'directory';

  function makeWayForLink(contents: FilePath, target: FilePath): void {
    if (!status(call, target, 'stat')) return;
    if (uv.stat(target, 'lstat').kind !== 'symlink') {
      const isFile = status(call, target, 'stat')?.kind === 'file';
      if (isFile && (!dereference || (!force && errorOnExist)))
        throw nativeError(Errno.EEXIST, 'cp', target);
      return;
    }
    const [wanted, present] = [pathText(contents), pathText(readLink(target))];
    const holds = (outer: string, inner: string): boolean =>
      `${uv.resolve(inner)}/`.startsWith(`${uv.resolve(outer)}/`);
    if (!dereference && isFolder(wanted) && holds(wanted, present))
      throw codedError(
        Error,
        'ERR_FS_CP_EINVAL',
        `Cannot copy ${wanted} to a subdirectory of self ${present}`,
      );
    if (isFolder(target) && holds(present, wanted))
      throw codedError(
        Error,
        'ERR_FS_CP_SYMLINK_TO_SUBDIRECTORY',
        `cannot overwrite ${present} with ${wanted}`,
      );
    remove(call, target);
  }

  reportingAt(to, () => {
    const isNew = release < 26 || form !== 'sync' || !status(call, to, 'stat');
    if (form === 'sync') createDirectories(call, to);
    else createDirectory(call, to);
    copyEntries(from, to, isNew);
  });
}
