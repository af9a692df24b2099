import { childPath, DirectoryStream, toDirents } from '../operations/listing.ts';
import type { Loose } from '../options.ts';
import {
  checkFunction,
  MAX_UINT32,
  toInteger,
  toOptions,
  toPath,
  type Options,
  type PathLike,
} from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { codedError, systemError } from '../runtime/errors.ts';
import type { FilePath } from '../runtime/paths.ts';
import { runSync, type Steps } from '../runtime/steps.ts';
import type { Dirent } from './stats.ts';

interface Reading {
  readonly encoding?: string | null;
  /** How many entries one job takes. */
  readonly bufferSize: number;
  readonly recursive?: boolean;
}

const DEFAULT_BUFFER_SIZE = 32;

/** Gives a directory's entries one at a time, in the file system's order. */
export class DirectoryReader {
  readonly #stream: DirectoryStream;
  readonly #buffered: { dirent: Dirent; path: FilePath }[] = [];

  constructor(
    private readonly call: Call,
    readonly path: FilePath,
    private readonly reading: Reading = { bufferSize: DEFAULT_BUFFER_SIZE },
  ) {
    // Node 20's opendirSync leaves the path out of its error.
    const shownPath = call.form === 'sync' ? undefined : path;
    this.#stream = new DirectoryStream(call.raw, path, 'opendir', shownPath);
  }

  *next(): Steps<Dirent | null> {
    if (this.#buffered.length === 0) {
      yield;
      this.#take(this.#stream, this.path, this.reading.bufferSize);
    }
    const next = this.#buffered.shift();
    if (this.reading.recursive && next?.dirent.isDirectory()) {
      const stream = new DirectoryStream(this.call.raw, next.path, 'opendir', next.path);
      try {
        this.#take(stream, next.path, Infinity);
        // From Node 22 it asks once more, to learn that there is no more.
        if (this.call.release >= 22) this.#take(stream, next.path, Infinity);
      } finally {
        stream.close();
      }
    }
    return next?.dirent ?? null;
  }

  *close(): Steps {
    yield;
    this.#stream.close();
  }

  #take(stream: DirectoryStream, parent: FilePath, count: number): void {
    const records = stream.read(count);
    if (typeof records === 'number') throw systemError(records, 'readdir', parent);
    const dirents = runSync(toDirents(this.call, parent, records, this.reading.encoding));
    for (const [index, dirent] of dirents.entries()) {
      this.#buffered.push({ dirent, path: childPath(parent, records[index]) });
    }
  }
}

type Callback<Result> = (error: Loose, result?: Result) => void;

const closedError = (): Error => codedError(Error, 'ERR_DIR_CLOSED', 'Directory handle was closed');

/** `fs.Dir`. */
export class Dir {
  readonly #call: Call;
  readonly #reader: DirectoryReader;
  #isClosed = false;
  /** Asynchronous work takes turns. This settles when all that was asked for is done. */
  #queue: Promise<void> | undefined;

  constructor(call: Call, reader: DirectoryReader) {
    if (!reader)
      throw codedError(TypeError, 'ERR_MISSING_ARGS', 'The "handle" argument must be specified');
    this.#call = call;
    this.#reader = reader;
  }

  get path(): Loose {
    const { path } = this.#reader;
    return typeof path === 'string' ? path : this.#call.buffers.wrap(path);
  }

  read(): Promise<Dirent | null>;
  read(callback: Callback<Dirent | null>): void;
  read(callback?: Callback<Dirent | null>): unknown {
    if (this.#isClosed) throw closedError();
    return this.#inTurn(this.#reader.next(), callback);
  }

  close(): Promise<void>;
  close(callback: Callback<void>): void;
  close(callback?: Callback<void>): unknown {
    return this.#inTurn(this.#closing(), callback);
  }

  readSync(): Dirent | null {
    this.#checkIdle();
    return runSync(this.#reader.next());
  }

  closeSync(): void {
    this.#checkIdle();
    runSync(this.#closing());
  }

  async *entries(): AsyncGenerator<Dirent> {
    try {
      for (let dirent; (dirent = await this.read());) yield dirent;
    } finally {
      await this.close();
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<Dirent> {
    return this.entries();
  }

  *#closing(): Steps {
    if (this.#isClosed) {
      yield;
      throw closedError();
    }
    this.#isClosed = true;
    yield* this.#reader.close();
  }

  #checkIdle(): void {
    if (this.#isClosed) throw closedError();
    if (!this.#queue) return;
    const message =
      'Cannot do synchronous work on directory handle with concurrent asynchronous operations';
    throw codedError(Error, 'ERR_DIR_CONCURRENT_OPERATION', message);
  }

  #inTurn<Result>(work: Steps<Result>, callback?: Callback<Result>): Promise<Result> | void {
    const { pool } = this.#call;
    if (callback === undefined) return pool.promise(this.#afterOthers(work));
    checkFunction(callback, 'callback');
    return pool.callBack(this.#afterOthers(work), callback);
  }

  *#afterOthers<Result>(work: Steps<Result>): Steps<Result> {
    const earlier = this.#queue;
    let finish!: () => void;
    const own = (this.#queue = new Promise<void>((resolve) => (finish = resolve)));
    try {
      if (earlier) yield earlier;
      return yield* work;
    } finally {
      if (this.#queue === own) this.#queue = undefined;
      finish();
    }
  }
}

export function* opendir(
  call: Call,
  path: PathLike,
  options?: Options<{ bufferSize?: number; recursive?: boolean }>,
): Steps<Dir> {
  const directory = toPath(path);
  const { encoding, recursive, bufferSize = DEFAULT_BUFFER_SIZE } = toOptions(options);
  toInteger(bufferSize, 'options.bufferSize', 1, MAX_UINT32);
  yield;
  return new Dir(call, new DirectoryReader(call, directory, { encoding, recursive, bufferSize }));
}
