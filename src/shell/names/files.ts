import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, joinPath } from '../../fs/index.ts';
import type { Dir, FileKind, FileSystem, Stat, SysCalls } from '../../fs/index.ts';
import { must } from '../errors.ts';
import { asTextOrBytes, compareBytes, decodeExactly } from './bytes.ts';

export interface Entry {
  readonly name: string;
  readonly path: string;
  readonly kind: FileKind;
}

/** A process's files, by names that may hold bad bytes, as `decodeExactly` gives them. */
export class Files {
  readonly cwd: Dir;
  readonly sys: SysCalls;

  constructor(readonly fs: FileSystem) {
    this.cwd = withExactNames(fs.cwd);
    this.sys = withExactNames(fs.sys);
  }

  stat(path: string, followsLink = true): Stat {
    return must(this.sys.fstatat(AT_FDCWD, path, followsLink ? 0 : AT_SYMLINK_NOFOLLOW), path);
  }

  lstat(path: string): Stat {
    return this.stat(path, false);
  }

  statIfAny(path: string, followsLink = true): Stat | undefined {
    const found = this.sys.fstatat(AT_FDCWD, path, followsLink ? 0 : AT_SYMLINK_NOFOLLOW);
    return found.ok ? found.value : undefined;
  }

  lstatIfAny(path: string): Stat | undefined {
    return this.statIfAny(path, false);
  }

  isDirectory(path: string): boolean {
    return this.statIfAny(path)?.kind === 'directory';
  }

  /** In order of name, or else as the directory gives them. An empty path is the working one. */
  entries(directory: string, { sorted = true } = {}): Entry[] {
    const dir = this.cwd.openIterableDir(directory || '.');
    try {
      const entries = [...dir.iterate()];
      if (sorted) entries.sort((a, b) => compareBytes(a.nameBytes, b.nameBytes));
      return entries.map(({ nameBytes, kind }) => {
        const name = decodeExactly(nameBytes);
        return { name, path: joinPath(directory, name), kind };
      });
    } finally {
      dir.close();
    }
  }

  /** None, if it is no directory that can be read. */
  entriesIfAny(directory: string): Entry[] {
    const stat = this.statIfAny(directory || '.');
    return stat?.kind === 'directory' && stat.mode & 0o400 ? this.entries(directory) : [];
  }

  chmod(path: string, mode: number): void {
    must(this.sys.fchmodat(AT_FDCWD, path, mode), path);
  }

  readLink(path: string): string {
    return decodeExactly(must(this.sys.readlinkat(AT_FDCWD, path), path));
  }

  realPath(path: string): string {
    return decodeExactly(must(this.sys.realpathat(AT_FDCWD, path), path));
  }

  /** Refuses a sparse file that is larger than any real one here could be. */
  readWhole(path: string): Uint8Array<ArrayBuffer> {
    return this.cwd.readFile(path, { maxBytes: this.fs.limits.maxBytes }).slice();
  }
}

/** The same methods, which now get the bytes that each string stands for. */
function withExactNames<Calls extends object>(calls: Calls): Calls {
  const get =
    (_: Calls, name: string): unknown =>
    (...args: unknown[]): unknown =>
      Reflect.apply(Reflect.get(calls, name) as () => unknown, calls, args.map(asTextOrBytes));
  return new Proxy(calls, { get });
}

export const withoutEndSlashes = (path: string): string => path.replace(/(?<=[^/]|^\/)\/+$/, '');

/** The last name in a path, or `.` if it has none. */
export const baseName = (path: string): string => path.split('/').findLast(Boolean) ?? '.';

/** The directory that holds the last name in a path. */
export function parentOf(path: string): string {
  return path.slice(0, withoutEndSlashes(path).lastIndexOf('/') + 1) || '.';
}

/** Whether the last name in a path is `.` or `..`, or there is none. */
export const endsInDots = (path: string): boolean => /^\.\.?$/.test(baseName(path));
