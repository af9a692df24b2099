import { SEEK_CUR, SEEK_END, SEEK_SET } from '../../abi/constants.ts';
import type { NewTime, Stat } from '../../abi/stat.ts';
import { encodeData, type FileData } from '../../paths/path.ts';
import type { Handle } from '../caller.ts';
import { toMetadata, type Metadata } from '../metadata.ts';
import { reportMethods } from '../report.ts';
import { lock, unlock, type LockOptions } from './lock.ts';
import { readAll, readToEnd, writeAll, type ReadOptions } from './whole-file.ts';

/**
 * An open file. Its methods throw `FsError`. Close it with {@link close} or `using`.
 *
 * @example
 * ```ts
 * import { FileSystem } from 'stdlab/fs';
 *
 * const fs = new FileSystem();
 * const file = fs.root.createFile('log.txt', { read: true });
 * file.writeAll('hello');
 * fs.root.deleteFile('log.txt'); // It lives on while it is open.
 * file.seekTo(0);
 * console.log(file.readToEnd().length, file.stat().nlink); // 5 0
 * file.close();
 * ```
 */
export class File {
  readonly #handle: Handle;

  static {
    reportMethods(this.prototype, (file) => file.#handle, { takePaths: false });
  }

  /** @internal */
  constructor(handle: Handle) {
    this.#handle = handle;
  }

  /** The descriptor, for use with the lower layers. -1 once closed. */
  get fd(): number {
    return this.#handle.fd;
  }

  /** Reads once at the position. Returns the count, 0 at the end. */
  read(buffer: Uint8Array): number {
    const { caller, fd, path } = this.#handle;
    return caller.must(path, 'read', fd, buffer);
  }

  /** Reads once at `offset`, leaving the position alone. Returns the count. */
  pread(buffer: Uint8Array, offset: number): number {
    const { caller, fd, path } = this.#handle;
    return caller.must(path, 'pread', fd, buffer, offset);
  }

  /** Reads until the buffer is full or the file ends. Returns the count. */
  readAll(buffer: Uint8Array): number {
    return readAll(this.#handle, buffer);
  }

  /** Reads from the position to the end. */
  readToEnd(options: ReadOptions = {}): Uint8Array {
    return readToEnd(this.#handle, options, () => {
      const { size } = this.stat();
      return size === 0 ? 0 : Math.max(0, size - this.getPos());
    });
  }

  /** Writes once at the position. Returns the count, which is short if space runs out. */
  write(data: FileData): number {
    const { caller, fd, path } = this.#handle;
    return caller.must(path, 'write', fd, encodeData(data));
  }

  /** Writes once at `offset`, leaving the position alone. Returns the count. */
  pwrite(data: FileData, offset: number): number {
    const { caller, fd, path } = this.#handle;
    return caller.must(path, 'pwrite', fd, encodeData(data), offset);
  }

  /** Writes everything at the position, or throws. */
  writeAll(data: FileData): void {
    writeAll(this.#handle, encodeData(data));
  }

  /** Writes everything at `offset`, or throws. */
  pwriteAll(data: FileData, offset: number): void {
    writeAll(this.#handle, encodeData(data), offset);
  }

  /** Moves the position to `offset`, which may be past the end. */
  seekTo(offset: number): void {
    this.#seek(offset, SEEK_SET);
  }

  /** Moves the position forwards, or backwards if `distance` is negative. */
  seekBy(distance: number): void {
    this.#seek(distance, SEEK_CUR);
  }

  /** Moves the position to the end plus `distance`. */
  seekFromEnd(distance = 0): void {
    this.#seek(distance, SEEK_END);
  }

  /** The position. */
  getPos(): number {
    return this.#seek(0, SEEK_CUR);
  }

  /** The length. */
  getEndPos(): number {
    return this.stat().size;
  }

  /** Cuts the file, or grows it with a hole. The position stays. */
  setEndPos(length: number): void {
    const { caller, fd, path } = this.#handle;
    caller.must(path, 'ftruncate', fd, length);
  }

  /** Everything that is known of the file. */
  stat(): Stat {
    const { caller, fd, path } = this.#handle;
    return caller.must(path, 'fstat', fd);
  }

  /** Its kind, size, permissions and times. */
  metadata(): Metadata {
    return toMetadata(this.stat());
  }

  /** Sets the permission bits, such as 0o644. */
  setPermissions(permissions: number): void {
    const { caller, fd, path } = this.#handle;
    caller.must(path, 'fchmod', fd, permissions);
  }

  /** Sets the access and modification times. */
  updateTimes(atime: NewTime, mtime: NewTime): void {
    const { caller, fd, path } = this.#handle;
    caller.must(path, 'futimens', fd, atime, mtime);
  }

  /** Calls `fsync`, so that its data outlasts a power cut. */
  sync(): void {
    const { caller, fd, path } = this.#handle;
    caller.must(path, 'fsync', fd);
  }

  /** Locks the whole file, or changes the lock. Nothing can wait here, so if another is in the way it throws `DeadLock`. */
  lock(options: LockOptions = {}): void {
    lock(this.#handle, options, true);
  }

  /** Like {@link lock}, but returns `false` if another lock is in the way. */
  tryLock(options: LockOptions = {}): boolean {
    return lock(this.#handle, options, false);
  }

  /** Releases the lock, as closing the file also does. */
  unlock(options: Pick<LockOptions, 'owner'> = {}): void {
    unlock(this.#handle, options);
  }

  /** Whether this is a terminal. */
  isTty(): boolean {
    const result = this.#handle.caller.attempt('isatty', this.fd);
    return result.ok && result.value;
  }

  /** Closes the file. Closing it again does nothing. */
  close(): void {
    this.#handle.closeOrThrow();
  }

  /** The same as {@link close}. */
  [Symbol.dispose](): void {
    this.close();
  }

  #seek(offset: number, whence: number): number {
    const { caller, fd, path } = this.#handle;
    return caller.must(path, 'lseek', fd, offset, whence);
  }
}
