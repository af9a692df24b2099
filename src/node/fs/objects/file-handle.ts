import { fchmod, fchown, fstat, futimes } from '../operations/attributes.ts';
import * as descriptors from '../operations/descriptors.ts';
import {
  readFile,
  writeFile,
  type FileData,
  type ReadFileOptions,
  type WriteFileOptions,
} from '../operations/whole-files.ts';
import type { Loose } from '../options.ts';
import type { Mode, Time } from '../runtime/arguments.ts';
import { hostModule, type Call } from '../runtime/call.ts';
import type { Steps } from '../runtime/steps.ts';
import type { StatOptions, Stats } from './stats.ts';

export interface StreamMakers {
  createReadStream(path: undefined, options: object): Loose;
  createWriteStream(path: undefined, options: object): Loose;
}

const WEB_CHUNK_BYTES = 65_536;

/** What `fs.promises.open` gives. */
export class FileHandle {
  #fd: number;
  readonly #call: Call;
  readonly #streams: StreamMakers;
  readonly #underWay = new Set<Promise<unknown>>();
  readonly #closeListeners = new Set<() => void>();
  #closing: Promise<void> | undefined;

  constructor(call: Call, fd: number, streams: StreamMakers) {
    this.#call = call;
    this.#fd = fd;
    this.#streams = streams;
  }

  /** -1 once it is closed. */
  get fd(): number {
    return this.#fd;
  }

  async read(...args: unknown[]): Promise<{ bytesRead: number; buffer: Loose }> {
    const full = descriptors.withReadBuffer(this.#call, args);
    return { bytesRead: await this.#use('read', descriptors.read, ...full), buffer: full[0] };
  }

  async readv(
    buffers: ArrayBufferView[],
    position?: number | null,
  ): Promise<{ bytesRead: number; buffers: Loose[] }> {
    return { bytesRead: await this.#use('readv', descriptors.readv, buffers, position), buffers };
  }

  async write(
    buffer: ArrayBufferView | string,
    ...rest: Loose[]
  ): Promise<{ bytesWritten: number; buffer: Loose }> {
    return { bytesWritten: await this.#use('write', descriptors.write, buffer, ...rest), buffer };
  }

  async writev(
    buffers: ArrayBufferView[],
    position?: number | null,
  ): Promise<{ bytesWritten: number; buffers: Loose[] }> {
    const bytesWritten = await this.#use('writev', descriptors.writev, buffers, position);
    return { bytesWritten, buffers };
  }

  readFile(options?: ReadFileOptions): Promise<Loose> {
    return this.#use('readFile', readFile, options);
  }

  writeFile(data: FileData, options?: WriteFileOptions): Promise<void> {
    return this.#use('writeFile', writeFile, data, options);
  }

  /** As in Node, this appends only if the file was opened to. */
  appendFile(data: FileData, options?: WriteFileOptions): Promise<void> {
    return this.writeFile(data, options);
  }

  stat(options?: StatOptions): Promise<Stats> {
    return this.#use('fstat', fstat, options);
  }

  truncate(length?: number): Promise<void> {
    return this.#use('ftruncate', descriptors.ftruncate, length);
  }

  chmod(mode: Mode): Promise<void> {
    return this.#use('fchmod', fchmod, mode);
  }

  chown(uid: number, gid: number): Promise<void> {
    return this.#use('fchown', fchown, uid, gid);
  }

  utimes(atime: Time, mtime: Time): Promise<void> {
    return this.#use('futimes', futimes, atime, mtime);
  }

  sync(): Promise<void> {
    return this.#use('fsync', descriptors.fsync);
  }

  datasync(): Promise<void> {
    return this.#use('fdatasync', descriptors.fsync, 'fdatasync');
  }

  createReadStream(options?: object): Loose {
    return this.#streams.createReadStream(undefined, { ...options, fd: this });
  }

  createWriteStream(options?: object): Loose {
    return this.#streams.createWriteStream(undefined, { ...options, fd: this });
  }

  readLines(options?: object): Loose {
    const readline = hostModule(this.#call, 'readline', 'readLines');
    return readline.createInterface({ input: this.createReadStream(options), crlfDelay: Infinity });
  }

  readableWebStream(): ReadableStream<Uint8Array> {
    return new ReadableStream({
      pull: async (controller) => {
        const { bytesRead, buffer } = await this.read(new Uint8Array(WEB_CHUNK_BYTES));
        if (bytesRead === 0) controller.close();
        else controller.enqueue(buffer.slice(0, bytesRead));
      },
    });
  }

  /** Waits for the calls under way. It is bound, as in Node, and closing twice is no error. */
  readonly close = (): Promise<void> => {
    if (this.#closing) return this.#fd === -1 ? Promise.resolve() : this.#closing;
    this.#closing = this.#closeWhenIdle();
    for (const listener of this.#closeListeners) listener();
    return this.#closing;
  };

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** The one event is `'close'`. */
  on(event: string, listener: () => void): this {
    if (event === 'close') this.#closeListeners.add(listener);
    return this;
  }

  once(event: string, listener: () => void): this {
    return this.on(event, listener);
  }

  off(_event: string, listener: () => void): this {
    this.#closeListeners.delete(listener);
    return this;
  }

  async #closeWhenIdle(): Promise<void> {
    while (this.#underWay.size > 0) await Promise.allSettled(this.#underWay);
    const fd = this.#fd;
    this.#fd = -1;
    await this.#call.pool.promise(descriptors.close(this.#call, fd));
  }

  async #use<Result>(
    syscall: string,
    operation: (call: Call, fd: number, ...args: Loose[]) => Steps<Result>,
    ...args: unknown[]
  ): Promise<Result> {
    if (this.#fd === -1) throw Object.assign(new Error('file closed'), { code: 'EBADF', syscall });
    const result = this.#call.pool.promise(operation(this.#call, this.#fd, ...args));
    this.#underWay.add(result);
    try {
      return await result;
    } finally {
      this.#underWay.delete(result);
    }
  }
}
