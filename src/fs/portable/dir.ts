import * as flag from '../abi/constants.ts';
import type { Stat } from '../abi/stat.ts';
import { isBytes } from '../paths/byte-string.ts';
import { encodeData, type FileData, type Path } from '../paths/path.ts';
import type { Handle } from './caller.ts';
import { AtomicFile } from './files/atomic-file.ts';
import { copyFile, updateFile, type CopyOptions } from './files/copy-file.ts';
import { File } from './files/file.ts';
import { accessMode, createFlags, openFlags } from './files/open-options.ts';
import type {
  AccessMode,
  CreateFileOptions,
  FollowOptions,
  ModeOptions,
  OpenFileOptions,
} from './files/open-options.ts';
import { readInto, readToEnd, writeAll, type ReadOptions } from './files/whole-file.ts';
import { interpret } from './fs-error.ts';
import { deleteTree } from './listing/delete-tree.ts';
import { MAX_OPEN_LEVELS } from './listing/descent.ts';
import { DirIterator, type IterateOptions } from './listing/dir-iterator.ts';
import { walk, type Walker, type WalkOptions } from './listing/walk.ts';
import { makePath, makePathThen } from './make-path.ts';
import { toMetadata, type Metadata } from './metadata.ts';
import { deleteFile, giveNewName, openDirectory, readPath } from './names.ts';
import { reportMethods } from './report.ts';

/** How to rename. */
export interface RenameOptions {
  /** The directory that the new path starts from. The default is the same one. */
  readonly newDir?: Dir;
  /** Fail with `PathAlreadyExists` if the new name is taken. */
  readonly noReplace?: boolean;
}

/**
 * The third layer: an open directory. Relative paths start from it, wherever it has been moved, and
 * absolute ones from the root. Its methods retry `EINTR` and throw `FsError`. Close it with
 * {@link close} or `using`.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 *
 * const { root } = new FileSystem();
 * root.makePath('src/lib');
 * root.writeFile('src/lib/main.zig', 'pub fn main() void {}');
 * for (const { path, kind } of root.walk()) console.log(kind, path);
 * root.deleteTree('src');
 * ```
 */
export class Dir {
  readonly #handle: Handle;
  /** Whether the handle belongs to something else, so that closing leaves it open. */
  readonly #isBorrowed: boolean;

  static {
    reportMethods(this.prototype, (dir) => dir.#handle, { takePaths: true });
  }

  /** @internal */
  constructor(handle: Handle, isBorrowed = false) {
    this.#isBorrowed = isBorrowed;
    this.#handle = handle;
  }

  /** The descriptor, for use with the lower layers. -1 once closed. */
  get fd(): number {
    return this.#handle.fd;
  }

  /** Lists the entries, from the beginning each time. Entries added after the first read are left out. */
  iterate(options?: IterateOptions): DirIterator {
    return new DirIterator(this.#handle, options);
  }

  /** Lists everything beneath, each directory before its entries. Links are not followed. */
  walk(options: WalkOptions = {}): Walker {
    return walk(this.#handle, options, (handle) => new Dir(handle, true));
  }

  /** Opens a directory. It need not be readable, but then it cannot be listed. */
  openDir(path: Path, options: FollowOptions = {}): Dir {
    return new Dir(openDirectory(this.#handle, path, options, false));
  }

  /** Opens a directory to be listed. */
  openIterableDir(path: Path, options: FollowOptions = {}): Dir {
    return new Dir(openDirectory(this.#handle, path, options, true));
  }

  /** Makes one directory. */
  makeDir(path: Path, { mode }: ModeOptions = {}): void {
    this.#handle.caller.must(path, 'mkdirat', this.fd, path, mode);
  }

  /** Makes a directory and any missing parents, like `mkdir -p`. It may exist already. */
  makePath(path: Path, { mode }: ModeOptions = {}): void {
    makePath(this.#handle, path, mode);
  }

  /** {@link makePath}, then {@link openDir}. */
  makeOpenPath(path: Path, options: FollowOptions & ModeOptions = {}): Dir {
    return this.#makeAndOpen(path, options, false);
  }

  /** {@link makePath}, then {@link openIterableDir}. */
  makeOpenPathIterable(path: Path, options: FollowOptions & ModeOptions = {}): Dir {
    return this.#makeAndOpen(path, options, true);
  }

  /** Opens a file that exists, by default for reading. */
  openFile(path: Path, options: OpenFileOptions = {}): File {
    return new File(this.#handle.open(path, openFlags(options)));
  }

  /** Creates a file, or empties the one that is there, and opens it for writing. */
  createFile(path: Path, options: CreateFileOptions = {}): File {
    return new File(this.#handle.open(path, createFlags(options), options.mode));
  }

  /** Starts a file that will replace `path` all at once. */
  atomicFile(path: Path, { mode }: ModeOptions = {}): AtomicFile {
    return new AtomicFile(this.#handle, path, mode);
  }

  /**
   * Reads a whole file. Given a buffer, it reads into that and returns the part filled. A file that
   * passes `maxBytes` or does not fit the buffer is `FileTooBig`, never cut short.
   */
  readFile(path: Path, bufferOrOptions: Uint8Array | ReadOptions = {}): Uint8Array {
    return this.#handle
      .open(path, flag.O_RDONLY)
      .closeAfter((file) =>
        isBytes(bufferOrOptions)
          ? readInto(file, bufferOrOptions)
          : readToEnd(file, bufferOrOptions, () => file.caller.must(path, 'fstat', file.fd).size),
      );
  }

  /** Creates or empties a file, and writes `data` to it. */
  writeFile(path: Path, data: FileData, options: CreateFileOptions = {}): void {
    const bytes = encodeData(data);
    const file = this.#handle.open(path, createFlags(options), options.mode);
    file.closeAfter(() => {
      writeAll(file, bytes);
      file.closeOrThrow();
    });
  }

  /** Copies a file atomically, with its permissions and holes. `newDir` may be in another file system. */
  copyFile(path: Path, newDir: Dir, newPath: Path, options: CopyOptions = {}): void {
    copyFile([this.#handle, path], [Dir.#handleOf(newDir), newPath], options);
  }

  /**
   * Copies a file with its times, making any missing directories, unless the destination has the
   * same size, modification time and mode. Returns what the destination was before.
   */
  updateFile(path: Path, newDir: Dir, newPath: Path, options: CopyOptions = {}): 'fresh' | 'stale' {
    return updateFile([this.#handle, path], [Dir.#handleOf(newDir), newPath], options);
  }

  /** Moves a file or directory, replacing a file or an empty directory that has the new name. */
  rename(path: Path, newPath: Path, { newDir = this, noReplace }: RenameOptions = {}): void {
    const flags = noReplace ? flag.RENAME_NOREPLACE : undefined;
    giveNewName('renameat', [this.#handle, path], [Dir.#handleOf(newDir), newPath], flags);
  }

  /** Gives a file a second name. */
  hardLink(path: Path, newPath: Path, { newDir = this }: Pick<RenameOptions, 'newDir'> = {}): void {
    giveNewName('linkat', [this.#handle, path], [Dir.#handleOf(newDir), newPath]);
  }

  /** Makes a symbolic link at `path` that holds `target`, which need not exist. */
  symLink(target: Path, path: Path): void {
    const result = this.#handle.caller.attempt('symlinkat', target, this.fd, path);
    if (!result.ok) throw interpret('symlinkat', result, path, target);
  }

  /** The target of a symbolic link. */
  readLink(path: Path): string;
  /** Puts the exact bytes of a link's target in `buffer`, and returns the part filled. */
  readLink(path: Path, buffer: Uint8Array): Uint8Array;
  readLink(path: Path, buffer?: Uint8Array): string | Uint8Array {
    return readPath('readlinkat', this.#handle, path, buffer);
  }

  /** The absolute path of something that exists, with no links, `.` or `..`. */
  realpath(path: Path): string;
  /** Puts the exact bytes of the absolute path in `buffer`, and returns the part filled. */
  realpath(path: Path, buffer: Uint8Array): Uint8Array;
  realpath(path: Path, buffer?: Uint8Array): string | Uint8Array {
    return readPath('realpathat', this.#handle, path, buffer);
  }

  /** Removes a name that is not a directory. */
  deleteFile(path: Path): void {
    deleteFile(this.#handle, path);
  }

  /** Removes an empty directory. */
  deleteDir(path: Path): void {
    this.#handle.caller.must(path, 'unlinkat', this.fd, path, flag.AT_REMOVEDIR);
  }

  /**
   * Removes whatever is at `path` and all beneath it, following no link. It succeeds if nothing is
   * there, carries on if entries vanish, and goes round again if some appear.
   */
  deleteTree(path: Path): void {
    deleteTree(this.#handle, path, MAX_OPEN_LEVELS);
  }

  /** Like {@link deleteTree}, but reads one directory at a time, at the price of more calls. */
  deleteTreeMinStackSize(path: Path): void {
    deleteTree(this.#handle, path, 1);
  }

  /** Throws unless the path exists and allows `access`. That may change before you act on it. */
  access(path: Path, { access }: { readonly access?: AccessMode } = {}): void {
    const permission = access === undefined ? flag.F_OK : accessMode(access).permission;
    this.#handle.caller.must(path, 'faccessat', this.fd, path, permission);
  }

  /** Everything that is known of the file at `path`. */
  statFile(path: Path, { noFollow }: FollowOptions = {}): Stat {
    const flags = noFollow ? flag.AT_SYMLINK_NOFOLLOW : 0;
    return this.#handle.caller.must(path, 'fstatat', this.fd, path, flags);
  }

  /** Everything that is known of this directory. Once it is removed, `nlink` is 0. */
  stat(): Stat {
    const { caller, fd, path } = this.#handle;
    if (fd === flag.AT_FDCWD) return caller.must(path, 'fstatat', fd, '', flag.AT_EMPTY_PATH);
    return caller.must(path, 'fstat', fd);
  }

  /** This directory's kind, size, permissions and times. */
  metadata(): Metadata {
    return toMetadata(this.stat());
  }

  /** Sets this directory's permission bits, such as 0o755. */
  setPermissions(permissions: number): void {
    const { caller, fd, path } = this.#handle;
    caller.must(path, 'fchmodat', fd, '', permissions, flag.AT_EMPTY_PATH);
  }

  /** Makes this the working directory of its process, which `fs.cwd` and `AT_FDCWD` stand for. */
  setAsCwd(): void {
    const { caller, fd, path } = this.#handle;
    if (fd !== flag.AT_FDCWD) caller.must(path, 'fchdir', fd);
  }

  /** Closes the directory. For `fs.root`, `fs.cwd`, a walk's `dir` or one that is closed, it does nothing. */
  close(): void {
    if (!this.#isBorrowed) this.#handle.close();
  }

  /** The same as {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  #makeAndOpen(path: Path, options: FollowOptions & ModeOptions, mustList: boolean): Dir {
    const { caller } = this.#handle;
    return makePathThen(
      this.#handle,
      path,
      options.mode,
      (fd, rest) => new Dir(openDirectory({ caller, fd }, rest, options, mustList, path)),
    );
  }

  static #handleOf(dir: Dir): Handle {
    if (dir instanceof Dir) return dir.#handle;
    throw new TypeError('The new path needs a Dir to start from, such as fs.root.');
  }
}
