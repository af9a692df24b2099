import {
  AT_FDCWD,
  Errno,
  S_IFMT,
  SEEK_DATA,
  SEEK_HOLE,
  type File,
  type Stat,
} from '../../../fs/index.ts';
import { linkTarget, readEntries, realPath, statIfAny } from '../../names/lookup.ts';
import { joinPath, parentOf, startsWithBytes } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Call, Command } from '../../running/command.ts';
import { errnoError, must } from '../../running/context.ts';
import { ShellError } from '../../shell-error.ts';
import { eachWithDestination } from './destinations.ts';

export const cp: Command = {
  name: 'cp',
  usage: '[-r] FROM… TO',
  summary:
    'Copies files, with their permissions and holes. -r copies directories, and links as links.',
  options: 'rRaf',
  operands: [2, Infinity],
  run: (call) =>
    eachWithDestination(call, (from, to) => {
      const isRecursive = [...'rRa'].some((letter) => call.options.has(letter));
      const source = call.fs.cwd.statFile(from, { noFollow: isRecursive });
      if (source.kind === 'directory' && !isRecursive) {
        throw new ShellError(`${errnoError(from, Errno.EISDIR).message}. Use cp -r.`);
      }
      if (source.kind === 'directory') refuseCopyIntoItself(from, to, call);
      return copy(from, source, to, call);
    }),
};

export const mv: Command = {
  name: 'mv',
  usage: 'FROM… TO',
  summary: 'Renames files and directories. Across mounts it copies and then removes.',
  options: 'f',
  operands: [2, Infinity],
  run: (call) =>
    eachWithDestination(call, async (from, to) => {
      const { fs } = call;
      const source = fs.cwd.statFile(from, { noFollow: true });
      const renamed = fs.sys.renameat(AT_FDCWD, from, AT_FDCWD, to);
      if (renamed.ok) return;
      if (renamed.errno !== 'EXDEV') {
        throw new ShellError(`${quoteName(from)} to ${errnoError(to, renamed.number).message}`);
      }
      if (source.kind === 'directory') refuseCopyIntoItself(from, to, call);
      // As with a rename, a link is replaced and not followed, and only an empty directory gives way.
      const existing = statIfAny(fs, to, { noFollow: true })?.kind;
      if (existing === 'symlink' && source.kind !== 'directory') fs.cwd.deleteFile(to);
      if (existing === 'directory' && source.kind === 'directory') fs.cwd.deleteDir(to);
      await copy(from, source, to, call);
      fs.cwd.deleteTree(from);
    }),
};

function refuseCopyIntoItself(from: Uint8Array, to: Uint8Array, { fs }: Call): void {
  const withSlash = (path: Uint8Array): Uint8Array =>
    joinPath(realPath(fs, path), new Uint8Array());
  if (startsWithBytes(withSlash(statIfAny(fs, to) ? to : parentOf(to)), withSlash(from))) {
    throw new ShellError(`cannot copy ${quoteName(from)} into itself, as ${quoteName(to)}`);
  }
}

/** Stops at the first failure, so that `mv` never removes what it has not copied. */
async function copy(from: Uint8Array, source: Stat, to: Uint8Array, call: Call): Promise<void> {
  const { fs } = call;
  await call.pause();
  const existing = statIfAny(fs, to, { noFollow: source.kind !== 'file' });
  if (existing?.ino === source.ino) {
    throw new ShellError(`${quoteName(from)} and ${quoteName(to)} are the same file`);
  }
  if (existing && (existing.kind === 'directory') !== (source.kind === 'directory')) {
    throw errnoError(to, existing.kind === 'directory' ? Errno.EISDIR : Errno.ENOTDIR);
  }

  if (source.kind === 'symlink') {
    if (existing) fs.cwd.deleteFile(to);
    must(fs.sys.symlinkat(linkTarget(fs, from), AT_FDCWD, to), to);
  } else if (source.kind === 'file') {
    copyContents(from, source, to, call);
  } else {
    const entries = readEntries(fs, from);
    if (!existing) fs.cwd.makeDir(to);
    for (const { nameBytes } of entries) {
      const inner = joinPath(from, nameBytes);
      await copy(inner, fs.cwd.statFile(inner, { noFollow: true }), joinPath(to, nameBytes), call);
    }
    if (!existing) must(fs.sys.fchmodat(AT_FDCWD, to, source.mode & ~S_IFMT), to);
  }
}

/** Writes in place, as `cp` does, so that links to the destination see the new contents. */
function copyContents(from: Uint8Array, { size, mode }: Stat, to: Uint8Array, { fs }: Call): void {
  const source = fs.cwd.openFile(from);
  let target: File | undefined;
  try {
    target = fs.cwd.createFile(to, { mode: mode & ~S_IFMT });
    let end = 0;
    while (end < size) {
      const data = fs.sys.lseek(source.fd, end, SEEK_DATA);
      if (!data.ok) break;
      end = must(fs.sys.lseek(source.fd, data.value, SEEK_HOLE), from);
      const stretch = new Uint8Array(end - data.value);
      source.pread(stretch, data.value);
      target.pwriteAll(stretch, data.value);
    }
    if (end < size) target.setEndPos(size);
  } finally {
    source.close();
    target?.close();
  }
}
