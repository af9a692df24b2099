import { concatBytes } from '../../../text/index.ts';
import type { Loose } from '../options.ts';
import { toBoolean, toFd, toInteger, toOptions, toPath } from '../runtime/arguments.ts';
import { hostModule, type Call } from '../runtime/call.ts';
import { codedError, outOfRange } from '../runtime/errors.ts';
import { FileHandle } from './file-handle.ts';

type Done = (error?: unknown) => void;

/** The callback functions that a stream calls. Its `fs` option replaces them. */
type StreamCalls = Record<'open' | 'read' | 'write' | 'fsync' | 'close', Loose>;

export type StreamClasses = Record<'ReadStream' | 'WriteStream', Loose>;

const READ_CHUNK_BYTES = 65_536;

function callsOn(handle: FileHandle): Omit<StreamCalls, 'open'> {
  const calling =
    (method: 'read' | 'write' | 'sync' | 'close') =>
    (_fd: number, ...args: Loose[]): void => {
      const callback = args.pop();
      (handle[method] as Loose)(...args).then(
        (result: Loose) => callback(null, result?.bytesRead ?? result?.bytesWritten),
        callback,
      );
    };
  return {
    read: calling('read'),
    write: calling('write'),
    fsync: calling('sync'),
    close: calling('close'),
  };
}

/** What reading and writing streams share: opening their file, and closing it when they end. */
function fileStreamOn(Base: Loose, defaultCalls: StreamCalls, defaultFlags: string): Loose {
  return class FileStream extends Base {
    #isBusy = false;
    #whenIdle: Done | undefined;

    constructor(path: unknown, options: Loose) {
      const { fd = null, flags = defaultFlags, mode = 0o666, start, autoClose = true } = options;
      // Checked first, because the base class goes on to open the file whatever is thrown after it.
      if (fd === null) path = path instanceof Uint8Array ? (toPath(path), path) : toPath(path);
      else toFd(fd instanceof FileHandle ? fd.fd : fd);
      if (start !== undefined) toInteger(start, 'start', 0);
      super({ ...options, autoDestroy: autoClose });

      const isHandle = fd instanceof FileHandle;
      const calls = isHandle ? callsOn(fd) : (options.fs ?? defaultCalls);
      Object.defineProperty(this, 'calls', { value: calls });
      Object.assign(this, { fd: isHandle ? fd.fd : fd, start, pos: start, autoClose });
      if (fd === null) Object.assign(this, { path, flags, mode });
      if (isHandle) fd.on('close', () => this.close());
    }

    get pending(): boolean {
      return this.fd === null;
    }

    _construct(done: Done): void {
      if (this.fd !== null) return done();
      this.calls.open(this.path, this.flags, this.mode, (error: unknown, fd: number) => {
        if (error) return done(error);
        this.fd = fd;
        done();
        this.emit('open', fd);
        this.emit('ready');
      });
    }

    /** Reads or writes at the stream's position. The file stays open until that is done. */
    transfer(name: string, bytes: Uint8Array, done: (error: unknown, count: number) => void): void {
      this.#isBusy = true;
      this.calls[name](this.fd, bytes, 0, bytes.length, this.pos, (error: unknown, count = 0) => {
        this.#isBusy = false;
        if (this.pos !== undefined) this.pos += count;
        const whenIdle = this.#whenIdle;
        done(error, count);
        whenIdle?.(error);
      });
    }

    _destroy(cause: unknown, done: Done): void {
      if (this.#isBusy) {
        this.#whenIdle = (error) => this._destroy(cause || error, done);
        return;
      }
      const close = (failure?: unknown): void => {
        this.calls.close(this.fd, (error: unknown) => done(error || cause || failure));
        this.fd = null;
      };
      if (this.fd === null) done(cause);
      else if (this.flush) this.calls.fsync(this.fd, close);
      else close();
    }

    callOnClose(callback: Done | undefined): void {
      if (typeof callback !== 'function') return;
      if (this.closed) queueMicrotask(callback);
      else this.once('close', callback);
    }
  };
}

/** Made on first use, because only then are Node's own stream classes needed. */
export function createStreamClasses(call: Call, calls: StreamCalls): StreamClasses {
  const { Readable, Writable } = hostModule(call, 'stream', 'A file stream');

  class ReadStream extends fileStreamOn(Readable, calls, 'r') {
    constructor(path: unknown, given: Loose) {
      const options: Loose = toOptions(given);
      const { start, end = Infinity, highWaterMark = READ_CHUNK_BYTES } = options;
      if (end !== Infinity) toInteger(end, 'end', 0);
      if (start > end) throw outOfRange('start', `<= "end" (here: ${end})`, start);
      super(path, { ...options, highWaterMark });
      Object.assign(this, { end, bytesRead: 0 });
    }

    _read(wanted: number): void {
      const length = Math.min(wanted, this.end + 1 - (this.pos ?? this.bytesRead));
      if (length <= 0) return void this.push(null);
      const buffer = call.buffers.wrap(new Uint8Array(length));
      this.transfer('read', buffer, (error: unknown, count: number) => {
        if (this.destroyed) return;
        if (error) return void (this.autoClose ? this.destroy(error) : this.emit('error', error));
        this.bytesRead += count;
        // A copy, so that a short chunk does not keep the whole buffer alive.
        const chunk = count < length ? new Uint8Array(buffer.subarray(0, count)) : buffer;
        this.push(count === 0 ? null : call.buffers.wrap(chunk));
      });
    }

    close(callback?: Done): void {
      this.callOnClose(callback);
      this.destroy();
    }
  }

  class WriteStream extends fileStreamOn(Writable, calls, 'w') {
    constructor(path: unknown, given: Loose) {
      const options: Loose = toOptions(given);
      const flush = toBoolean(options.flush ?? false, 'options.flush');
      super(path, { ...options, decodeStrings: true });
      Object.assign(this, { flush, bytesWritten: 0 });
      if (options.encoding) this.setDefaultEncoding(options.encoding);
    }

    _write(bytes: Uint8Array, _encoding: unknown, done: Done): void {
      this.transfer('write', bytes, (error: unknown, count: number) => {
        if (error) return done(error);
        if (this.destroyed) {
          const message = 'Cannot call write after a stream was destroyed';
          return done(codedError(Error, 'ERR_STREAM_DESTROYED', message));
        }
        this.bytesWritten += count;
        if (count < bytes.length) this._write(bytes.subarray(count), null, done);
        else done();
      });
    }

    _writev(writes: { chunk: Uint8Array }[], done: Done): void {
      this._write(call.buffers.wrap(concatBytes(writes.map(({ chunk }) => chunk))), null, done);
    }

    close(callback?: Done): void {
      this.callOnClose(callback);
      if (this.closed) return;
      if (!this.autoClose) this.once('finish', () => this.destroy());
      this.end();
    }

    destroySoon(): void {
      this.end();
    }
  }

  return { ReadStream, WriteStream };
}
