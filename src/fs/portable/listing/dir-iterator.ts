import * as flag from '../../abi/constants.ts';
import { cookieAt, inoAt, kindAt, NAME_AT, nameEndAt, recordLengthAt } from '../../abi/dirent.ts';
import type { FileKind } from '../../abi/stat.ts';
import { decodeName } from '../../paths/byte-string.ts';
import type { Handle } from '../caller.ts';
import { interpret } from '../fs-error.ts';
import { reported } from '../report.ts';

/** One name in a directory. */
export interface DirEntry {
  /** The name read as UTF-8, with U+FFFD for bytes that are not. */
  readonly name: string;
  /** The exact name. Every call takes it as a path. */
  readonly nameBytes: Uint8Array;
  /** What it was when it was read into the buffer. Where the platform doesn't tell, it is looked up. */
  readonly kind: FileKind;
  /** Its inode number. */
  readonly ino: number;
}

/** How to read a directory. */
export interface IterateOptions {
  /** The size of the buffer for `getdents64`. The default is 1024, and 280 holds any name. */
  readonly bufferSize?: number;
  /**
   * What to do when the platform says that the directory has been removed: `'end'` quietly, which
   * is the default; `'throw'` `DirNotFound`; or throw `'unexpected'`, like code that never foresaw it.
   */
  readonly onRemoved?: 'end' | 'throw' | 'unexpected';
}

const MAX_BUFFER_BYTES = 2 ** 24;
const policies = ['end', 'throw', 'unexpected'];

/** Who last moved each handle's position, so that iterators that share one can take turns. */
const lastReaders = new WeakMap<Handle, DirIterator>();

/**
 * Reads a directory through a buffer, leaving out `.` and `..`. What is in the buffer still comes
 * after it has been deleted, as on a real system.
 */
export class DirIterator implements IterableIterator<DirEntry> {
  /** The buffer itself. Give it and {@link filled} to `decodeDirents`. */
  readonly buffer: Uint8Array;
  readonly #onRemoved: IterateOptions['onRemoved'];
  readonly #directory: Handle;
  /** The working directory has no descriptor to read, so one is opened until the end. */
  #opened: Handle | undefined = undefined;
  #filled = 0;
  #cursor = 0;
  #cookie = 0;
  #hasEnded = false;

  /** @internal */
  constructor(directory: Handle, options: IterateOptions = {}) {
    const { bufferSize, onRemoved } = checkIterateOptions(options);
    this.buffer = new Uint8Array(bufferSize);
    this.#directory = directory;
    this.#onRemoved = onRemoved;
  }

  /** How many bytes of the buffer the last read filled. */
  get filled(): number {
    return this.#filled;
  }

  /** Where the next unread record starts. Once it reaches {@link filled}, the buffer is refilled. */
  get cursor(): number {
    return this.#cursor;
  }

  /** The next entry. After an error, calling it again tries the same read again. */
  next(): IteratorResult<DirEntry, undefined> {
    const directory = this.#directory;
    const value = directory.caller.observers.wantsLayers
      ? reported(
          directory,
          'next',
          () => this.#nextEntry(),
          (entry) => ({
            ...(entry !== undefined && { entry }),
            cursor: this.#cursor,
          }),
        )
      : this.#nextEntry();
    return value ? { done: false, value } : { done: true, value: undefined };
  }

  /** Starts again from the beginning, and so sees what has been added since. */
  reset(): void {
    this.#filled = this.#cursor = this.#cookie = 0;
    this.#hasEnded = false;
  }

  /** Called on leaving a loop early. The place is kept, so another loop carries on from it. */
  return(): IteratorResult<DirEntry, undefined> {
    this.#opened?.close();
    this.#opened = undefined;
    return { done: true, value: undefined };
  }

  /** Itself, for `for…of`. */
  [Symbol.iterator](): this {
    return this;
  }

  #nextEntry(): DirEntry | null {
    const { buffer } = this;
    while (this.#cursor < this.#filled || this.#refill()) {
      const record = this.#cursor;
      this.#cursor += recordLengthAt(buffer, record);
      if (this.#cursor === this.#filled) this.#cookie = cookieAt(buffer, record);
      const end = nameEndAt(buffer, record);
      const name = decodeName(buffer, record + NAME_AT, end);
      if (name === '.' || name === '..') continue;
      const nameBytes = buffer.slice(record + NAME_AT, end);
      const listed = kindAt(buffer, record);
      const kind = listed === 'unknown' ? this.#lookUpKind(nameBytes) : listed;
      if (kind) return { name, nameBytes, kind, ino: inoAt(buffer, record) };
    }
    return null;
  }

  /** Undefined for an entry that has gone since it was read, which POSIX lets a listing leave out. */
  #lookUpKind(name: Uint8Array): FileKind | undefined {
    const { caller, fd } = this.#directory;
    const result = caller.attempt('fstatat', fd, name, flag.AT_SYMLINK_NOFOLLOW);
    if (result.ok) return result.value.kind;
    if (result.errno === 'ENOENT') return undefined;
    throw interpret('fstatat', result, name);
  }

  #refill(): boolean {
    if (this.#hasEnded) return false;
    this.#filled = this.#cursor = 0;
    try {
      this.#filled = this.#read();
    } finally {
      if (this.#filled === 0) this.return();
    }
    this.#hasEnded = this.#filled === 0;
    return !this.#hasEnded;
  }

  #read(): number {
    const directory = this.#directory;
    const handle =
      directory.fd === flag.AT_FDCWD
        ? (this.#opened ??= directory.open('.', flag.O_RDONLY | flag.O_DIRECTORY))
        : directory;
    const { caller, fd, path } = handle;
    if (this.#cookie === 0 || lastReaders.get(handle) !== this) {
      caller.must(path, 'lseek', fd, this.#cookie, flag.SEEK_SET);
      lastReaders.set(handle, this);
    }
    const result = caller.attempt('getdents64', fd, this.buffer);
    if (result.ok) return result.value;
    const policy = result.errno === 'ENOENT' ? this.#onRemoved : 'throw';
    if (policy === 'end') return 0;
    throw interpret(
      'getdents64',
      policy === 'throw' ? result : { ...result, errno: 'UNEXPECTED' },
      path,
    );
  }
}

export function checkIterateOptions(options: IterateOptions): Required<IterateOptions> {
  const { bufferSize = 1024, onRemoved = 'end' } = options;
  if (!Number.isInteger(bufferSize) || bufferSize < 1 || bufferSize > MAX_BUFFER_BYTES) {
    throw new RangeError(
      `bufferSize must be from 1 to ${MAX_BUFFER_BYTES} bytes, not ${bufferSize}.`,
    );
  }
  if (!policies.includes(onRemoved)) {
    throw new RangeError(`onRemoved must be one of ${policies.join(', ')}, not "${onRemoved}".`);
  }
  return { bufferSize, onRemoved };
}
