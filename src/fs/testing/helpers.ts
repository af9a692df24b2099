import {
  decodeDirents,
  emptyStat,
  errnoName,
  FileSystem,
  FsError,
  type Dir,
  type FileSystemOptions,
  type Path,
} from '../index.ts';

export const bytes = (text: string) => new TextEncoder().encode(text);
export const text = (data: Uint8Array) => new TextDecoder().decode(data);
export const numbered = (count: number) => Array.from({ length: count }, (_, index) => `f${index}`);
export const namesOf = (entries: Iterable<{ name: string }>) =>
  Array.from(entries, ({ name }) => name);

/** A file system with these paths. One that ends in a slash is a directory, and a file holds its path. */
export function treeOf(paths: string[], options?: FileSystemOptions): FileSystem {
  const fs = new FileSystem(options);
  for (const path of paths) {
    if (path.includes('/')) fs.root.makePath(path.slice(0, path.lastIndexOf('/')));
    if (!path.endsWith('/')) fs.root.writeFile(path, path);
  }
  return fs;
}

/** A file system with `count` files in `data`, which is open. */
export function openData(count: number, options?: FileSystemOptions): { fs: FileSystem; dir: Dir } {
  const fs = treeOf(['data/', ...numbered(count).map((name) => `data/${name}`)], options);
  return { fs, dir: fs.root.openIterableDir('data') };
}

export const pathsOf = (fs: FileSystem) =>
  [...fs.inspect()].slice(1).map(({ path }) => path.slice(1));

/** A raw result, with an errno as its name. */
export const named = (result: number) => (result < 0 ? errnoName(result) : result);

export function statOf(fs: FileSystem, fd: number) {
  const stat = emptyStat();
  if (fs.raw.fstat(fd, stat) < 0) throw new Error(`Descriptor ${fd} is not open.`);
  return stat;
}

/** One `getdents64`, decoded. */
export function readRecords(fs: FileSystem, fd: number, size = 1024) {
  const buffer = new Uint8Array(size);
  const length = fs.raw.getdents64(fd, buffer);
  if (length < 0) throw new Error(named(length) as string);
  return decodeDirents(buffer, length);
}

export function errorOf(action: () => unknown): FsError {
  try {
    action();
  } catch (error) {
    if (error instanceof FsError) return error;
    throw error;
  }
  throw new Error('Expected an FsError, but nothing was thrown.');
}

export const codeOf = (action: () => unknown) => errorOf(action).code;
export const readText = (fs: FileSystem, path: Path) => text(fs.root.readFile(path));

/** A clock that gives 1, 2, 3… nanoseconds. */
export function countingClock() {
  let time = 0n;
  return () => ++time;
}
