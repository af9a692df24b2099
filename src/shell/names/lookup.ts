import { AT_FDCWD, AT_SYMLINK_NOFOLLOW } from '../../fs/index.ts';
import type { DirEntry, FileSystem, FollowOptions, Stat } from '../../fs/index.ts';
import { compareBytes } from './paths.ts';

/** A directory's entries in the order in which it gives them. An empty path is the working one. */
export function readEntries(fs: FileSystem, path: Uint8Array): DirEntry[] {
  const dir = fs.cwd.openIterableDir(path.length > 0 ? path : '.');
  try {
    return [...dir.iterate()];
  } finally {
    dir.close();
  }
}

export function sortedEntries(fs: FileSystem, path: Uint8Array): DirEntry[] {
  return readEntries(fs, path).sort((a, b) => compareBytes(a.nameBytes, b.nameBytes));
}

export function isReadableDirectory(fs: FileSystem, path: Uint8Array): boolean {
  const stat = statIfAny(fs, path.length > 0 ? path : '.');
  return stat?.kind === 'directory' && (stat.mode & 0o400) !== 0;
}

export function statIfAny(
  fs: FileSystem,
  path: Uint8Array | string,
  { noFollow }: FollowOptions = {},
): Stat | undefined {
  const result = fs.sys.fstatat(AT_FDCWD, path, noFollow ? AT_SYMLINK_NOFOLLOW : 0);
  return result.ok ? result.value : undefined;
}

export function linkTarget(fs: FileSystem, path: Uint8Array): Uint8Array {
  return fs.cwd.readLink(path, new Uint8Array(fs.platform.maxPathBytes));
}

export function realPath(fs: FileSystem, path: Uint8Array | string): Uint8Array {
  return fs.cwd.realpath(path, new Uint8Array(fs.platform.maxPathBytes));
}
