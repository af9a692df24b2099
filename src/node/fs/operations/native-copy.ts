// The parts of `cpSync` that are C++ from Node 22 on. They have checks, calls and errors of their own.

import type { DirentName } from '../../../fs/abi/dirent.ts';
import { AT_FDCWD, Errno } from '../../../fs/index.ts';
import { constants } from '../constants.ts';
import type { Call } from '../runtime/call.ts';
import { attempt, codedError, systemError, type Refusal } from '../runtime/errors.ts';
import { filled, isSameFile, must } from '../runtime/libuv.ts';
import { concatPath, pathText, type FilePath } from '../runtime/paths.ts';
import { runSync } from '../runtime/steps.ts';
import type { CopyOptions } from './copy-tree.ts';
import { DirectoryStream, exactName, toDirents } from './listing.ts';
import * as std from './std-filesystem.ts';
import { copyInOneJob } from './whole-files.ts';

const refuse = (kind: Refusal, message: string): Error =>
  codedError(Error, `ERR_FS_${kind}`, message);
const cannotOverwrite = (kind: Refusal, what: string): Error =>
  refuse(kind, `Cannot overwrite ${what}`);

function reportingAt(path: FilePath, work: () => unknown): void {
  const failure = attempt(work);
  if (failure) throw failure.errno > 0 ? failure : std.nativeError(-failure.errno, 'cp', path);
}

const parentPath = (path: string): string =>
  path.replace(/(?<=.)\/+[^/]*$|^[^/]*$|(?<=^\/)[^/]*$/, '');

/** Also makes the destination's parents. */
export function checkPaths(call: Call, from: string, to: string, options: CopyOptions): void {
  // Node has these two the wrong way round for the source.
  const forSource = options.dereference ? 'lstat' : 'stat';
  const forTarget = options.dereference ? 'stat' : 'lstat';
  const source = call.uv.tryStat(from, forSource);
  if (typeof source === 'number') throw systemError(source, forTarget, from);
  const target = call.uv.tryStat(to, forTarget);
  const isDirectory = source.kind === 'directory';
  if (typeof target !== 'number') {
    if (isSameFile(call.uv.stat(from, 'stat'), call.uv.stat(to, 'stat')))
      throw refuse('CP_EINVAL', `src and dest cannot be the same ${to}`);
    if (isDirectory && target.kind !== 'directory')
      throw cannotOverwrite('CP_DIR_TO_NON_DIR', `non-directory ${to} with directory ${from}`);
    if (!isDirectory && target.kind === 'directory')
      throw cannotOverwrite('CP_NON_DIR_TO_DIR', `directory ${to} with non-directory ${from}`);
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
  const hasParent = typeof target !== 'number' && std.status(call, parent);
  if (!hasParent && parent) attempt(() => std.createDirectories(call, parent));
}

function copyTimes({ raw, uv }: Call, from: FilePath, to: FilePath): void {
  const { atimeNs, mtimeNs } = uv.stat(from, 'stat');
  must(() => raw.utimensat(AT_FDCWD, to, atimeNs, mtimeNs), 'utime', to);
}

export function replaceFile(call: Call, from: string, to: string, options: CopyOptions): void {
  if (options.mode) copyInOneJob(call, from, to, options.mode);
  else {
    attempt(() => std.remove(call, to));
    reportingAt(to, () => std.copyFile(call, from, to, 'skip'));
  }
  if (options.preserveTimestamps) copyTimes(call, from, to);
}

/** Until Node 26 a new directory does not get the mode of its source, however private that is. */
export function copyDirectory(call: Call, from: string, to: string, options: CopyOptions): void {
  const { raw, uv, release, form } = call;
  const { force, errorOnExist, dereference, verbatimSymlinks, preserveTimestamps } = options;
  const existing = force ? 'overwrite' : errorOnExist ? 'fail' : 'skip';

  function copyMode(source: FilePath, target: FilePath): void {
    if (release >= 26)
      must(() => raw.fchmodat(AT_FDCWD, target, uv.stat(source, 'stat').mode), 'cp');
  }

  function copyEntries(source: FilePath, target: FilePath, isNew: boolean): void {
    new DirectoryStream(raw, source).closeAfter((stream) => {
      for (const entry of stream) reportingAt(target, () => copyEntry(source, target, entry));
    });
    if (isNew) copyMode(source, target);
    if (release >= 26 && preserveTimestamps) copyTimes(call, source, target);
  }

  function copyEntry(parent: FilePath, targetParent: FilePath, entry: DirentName): void {
    const source = concatPath(parent, '/', exactName(entry));
    const target = concatPath(targetParent, '/', exactName(entry));
    const [dirent] = runSync(toDirents(call, parent, [entry]));
    if (dirent.isSymbolicLink()) return copyLink(parent, source, target);
    if (dirent.isDirectory()) return copyEntries(source, target, std.createDirectory(call, target));
    let isCopied = true;
    const failure = attempt(() => {
      if (form !== 'sync') copyInOneJob(call, source, target, constants.COPYFILE_EXCL);
      else isCopied = std.copyFile(call, source, target, existing);
    });
    if (failure?.code === 'EEXIST') {
      const text = `Target already exists: cp returned EEXIST (${pathText(target)} already exists)`;
      throw refuse('CP_EEXIST', `[ERR_FS_CP_EEXIST]: ${text}`);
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
      if (std.status(call, contents))
        contents = filled((buffer) => raw.realpathat(AT_FDCWD, contents, buffer), 'cp');
      uv.tryStat(source, 'stat');
    }
    must(() => raw.symlinkat(contents, AT_FDCWD, target), 'cp');
  }

  const readLink = (path: FilePath): Uint8Array => (uv.stat(path, 'lstat'), uv.readlink(path));
  const isFolder = (path: FilePath): boolean => std.status(call, path)?.kind === 'directory';

  function makeWayForLink(contents: FilePath, target: FilePath): void {
    if (!std.status(call, target)) return;
    if (uv.stat(target, 'lstat').kind !== 'symlink') {
      const isFile = std.status(call, target)?.kind === 'file';
      if (isFile && (!dereference || (!force && errorOnExist)))
        throw std.nativeError(Errno.EEXIST, 'cp', target);
      return;
    }
    const [wanted, present] = [pathText(contents), pathText(readLink(target))];
    const holds = (outer: string, inner: string): boolean =>
      `${uv.resolve(inner)}/`.startsWith(`${uv.resolve(outer)}/`);
    if (!dereference && isFolder(wanted) && holds(wanted, present))
      throw refuse('CP_EINVAL', `Cannot copy ${wanted} to a subdirectory of self ${present}`);
    if (isFolder(target) && holds(present, wanted))
      throw refuse('CP_SYMLINK_TO_SUBDIRECTORY', `cannot overwrite ${present} with ${wanted}`);
    std.remove(call, target);
  }

  reportingAt(to, () => {
    const isNew = release < 26 || form !== 'sync' || !std.status(call, to);
    if (form === 'sync') std.createDirectories(call, to);
    else std.createDirectory(call, to);
    copyEntries(from, to, isNew);
  });
}
