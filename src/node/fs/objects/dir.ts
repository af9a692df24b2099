import { childPath, DirectoryStream, toDirents } from '../operations/listing.ts';
import type { EncodingOptions, Loose, Options, PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { codedError } from '../runtime/errors.ts';
import type { FilePath } from '../runtime/paths.ts';
import { pooled, runSync, type Steps } from '../runtime/steps.ts';
import type { Dirent } from './stats.ts';

/** `bufferSize` is how many entries one job takes. */
type Reading = EncodingOptions & { bufferSize?: number; recursive?: boolean };
type Callback<Result> = (error: Loose, result?: Result) => void;

const DEFAULT_BUFFER_SIZE = 32;

/** Gives a directory's entries one at a time, in the file system's order. */
export class DirectoryReader {
  readonly #stream: DirectoryStream;
  readonly #buffered: [Dirent, FilePath][] = [];

  constructor(
    readonly call: Call,
    readonly path: FilePath,
    private readonly reading: Reading = {},
  ) {
    // Node 20's opendirSync leaves the path out of its error.
    this.#stream = new DirectoryStream(
      call.raw,
      path,
      call.form === 'sync' ? ['opendir'] : undefined,
    );
  }

  *next(): Steps<Dirent | null> {
    if (this.#buffered.length === 0) {
      yield;
      this.#take(this.#stream, this.path, this.reading.bufferSize ?? DEFAULT_BUFFER_SIZE);
    }
    const [dirent = null, path = ''] = this.#buffered.shift() ?? [];
    if (!this.reading.recursive || !dirent?.isDirectory()) return dirent;
    new DirectoryStream(this.call.raw, path).closeAfter((stream) => {
      this.#take(stream, path, Infinity);
      // From Node 22 it asks once more, to learn that there is no more.
      if (this.call.release >= 22) this.#take(stream, path, Infinity);
    });
    return dirent;
  }

  close(): Steps {
    return pooled(() => this.#stream.close());
  }

  #take(stream: DirectoryStream, parent: FilePath, count: number): void {
    const records = stream.read(count, 'readdir', parent);
    const dirents = runSync(toDirents(this.call, parent, records, this.reading.encoding));
    records.forEach((record, at) => this.#buffered.push([dirents[at], childPath(parent, record)]));
  }
}

const closedError = (): Error => codedError(Error, 'ERR_DIR_CLOSED', 'Directory handle was closed');

/** `fs.Dir`. */
export class Dir {
  readonly #reader: DirectoryReader;
  #isClosed = false;
  /** Asynchronous work takes turns. This settles when all that was asked for is done. */
  #queue: Promise<void> | undefined;

  constructor(reader: DirectoryReader) {
    if (!reader)
      throw codedError(TypeError, 'ERR_MISSING_ARGS', 'The "handle" argument must be specified');
    this.#reader = reader;
  }

  get path(): Loose {
    const { call, path } = this.#reader;
    return typeof path === 'string' ? path : call.buffers.wrap(path);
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
    const { pool } = this.#reader.call;
    if (callback === undefined) return pool.promise(this.#afterOthers(work));
    check.callable(callback, 'callback');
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

export function* opendir(call: Call, path: PathLike, options?: Options<Reading>): Steps<Dir> {
  const directory = check.path(path);
  const { encoding, recursive, bufferSize = DEFAULT_BUFFER_SIZE } = check.options(options);
  check.integer(bufferSize, 'options.bufferSize', 1, check.MAX_UINT32);
  yield;
  return new Dir(new DirectoryReader(call, directory, { encoding, recursive, bufferSize }));
}
