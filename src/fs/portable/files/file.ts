import * as flag from '../../abi/constants.ts';
import { SEEK_CUR, SEEK_END, SEEK_SET } from '../../abi/constants.ts';
import type { NewTime, Stat } from '../../abi/stat.ts';
import { encodeData, type FileData } from '../../paths/path.ts';
import type { CallName } from '../../raw/raw-calls.ts';
import type { SysCalls } from '../../sys/sys-calls.ts';
import type { Handle, Method, ValueOf } from '../caller.ts';
import { interpret } from '../fs-error.ts';
import { toMetadata, type Metadata } from '../metadata.ts';
import { reportMethods } from '../report.ts';
import { readAll, readToEnd, writeAll, type ReadOptions } from './whole-file.ts';

/** Which lock to take on a file. */
export interface LockOptions {
  /** Lets others hold shared locks too. Without it the lock is exclusive. */
  readonly shared?: boolean;
  /** `'file'`, the default, uses `flock`. `'process'` uses `fcntl`, whose lock goes when the process closes any descriptor of the file. */
  readonly owner?: 'file' | 'process';
}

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
    return this.#call('read', buffer);
  }

  /** Reads once at `offset`, leaving the position alone. Returns the count. */
  pread(buffer: Uint8Array, offset: number): number {
    return this.#call('pread', buffer, offset);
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
    return this.#call('write', encodeData(data));
  }

  /** Writes once at `offset`, leaving the position alone. Returns the count. */
  pwrite(data: FileData, offset: number): number {
    return this.#call('pwrite', encodeData(data), offset);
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
    this.#call('lseek', offset, SEEK_SET);
  }

  /** Moves the position forwards, or backwards if `distance` is negative. */
  seekBy(distance: number): void {
    this.#call('lseek', distance, SEEK_CUR);
  }

  /** Moves the position to the end plus `distance`. */
  seekFromEnd(distance = 0): void {
    this.#call('lseek', distance, SEEK_END);
  }

  /** The position. */
  getPos(): number {
    return this.#call('lseek', 0, SEEK_CUR);
  }

  /** The length. */
  getEndPos(): number {
    return this.stat().size;
  }

  /** Cuts the file, or grows it with a hole. The position stays. */
  setEndPos(length: number): void {
    this.#call('ftruncate', length);
  }

  /** Everything that is known of the file. */
  stat(): Stat {
    return this.#call('fstat');
  }

  /** Its kind, size, permissions and times. */
  metadata(): Metadata {
    return toMetadata(this.stat());
  }

  /** Sets the permission bits, such as 0o644. */
  setPermissions(permissions: number): void {
    this.#call('fchmod', permissions);
  }

  /** Sets the access and modification times. */
  updateTimes(atime: NewTime, mtime: NewTime): void {
    this.#call('futimens', atime, mtime);
  }

  /** Calls `fsync`, so that its data outlasts a power cut. */
  sync(): void {
    this.#call('fsync');
  }

  /** Locks the whole file, or changes the lock. Nothing can wait here, so if another is in the way it throws `DeadLock`. */
  lock(options: LockOptions = {}): void {
    this.#lock(options, true);
  }

  /** Like {@link lock}, but returns `false` if another lock is in the way. */
  tryLock(options: LockOptions = {}): boolean {
    return this.#lock(options, false);
  }

  /** Releases the lock, as closing the file also does. */
  unlock({ owner }: Pick<LockOptions, 'owner'> = {}): void {
    if (owner === 'process') this.#call('fcntl', flag.F_SETLK, flag.F_UNLCK);
    else this.#call('flock', flag.LOCK_UN);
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

  /** Makes a call on this file's descriptor. */
  #call<Call extends Method & CallName>(call: Call, ...args: AfterFd<Call>): ValueOf<Call> {
    const { caller, fd, path } = this.#handle;
    return caller.must(path, call, ...([fd, ...args] as unknown as Parameters<SysCalls[Call]>));
  }

  /** Returns whether the lock was taken. Only a request that does not wait can come back without it. */
  #lock({ shared, owner }: LockOptions, waits: boolean): boolean {
    const { caller, fd, path } = this.#handle;
    const command = waits ? flag.F_SETLKW : flag.F_SETLK;
    const operation = (shared ? flag.LOCK_SH : flag.LOCK_EX) | (waits ? 0 : flag.LOCK_NB);
    const result =
      owner === 'process'
        ? caller.attempt('fcntl', fd, command, shared ? flag.F_RDLCK : flag.F_WRLCK)
        : caller.attempt('flock', fd, operation);
    if (result.ok || (!waits && result.errno === 'EAGAIN')) return result.ok;
    throw interpret(owner === 'process' ? 'fcntl' : 'flock', result, path);
  }
}

type AfterFd<Call extends Method> =
  Parameters<SysCalls[Call]> extends [number, ...infer Rest] ? Rest : never;
