import { concatBytes } from '../../../text/helpers.ts';
import type { Loose } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import { Scratch } from '../runtime/buffers.ts';
import { hostModule, type Call } from '../runtime/call.ts';
import { codedError, notImplemented, outOfRange } from '../runtime/errors.ts';
import { FileHandle } from './file-handle.ts';

type Done = (error?: unknown) => void;

/** The callback functions that a stream calls. Its `fs` option replaces them. */
type StreamCalls = Record<'open' | 'read' | 'write' | 'writev' | 'fsync' | 'close', Loose>;

export type StreamClasses = Record<'ReadStream' | 'WriteStream', Loose>;

const READ_CHUNK_BYTES = 65_536;
const MAX_EMPTY_WRITES = 5;

/** What each stream keeps to itself. */
const states = new WeakMap<object, { calls: StreamCalls; isBusy?: boolean; whenIdle?: Done }>();

function callsOn(handle: Loose): Partial<StreamCalls> {
  const calling =
    (method: string) =>
    (_fd: number, ...args: Loose[]): void => {
      const callback = args.pop();
      handle[method](...args).then(
        (result: Loose) => callback(null, result?.bytesRead ?? result?.bytesWritten),
        callback,
      );
    };
  const same = ['read', 'write', 'writev', 'close'].map((name) => [name, calling(name)]);
  return { ...Object.fromEntries(same), fsync: calling('sync') };
}

interface Direction {
  readonly name: string;
  readonly flags: string;
  /** Checks the options that only it takes. Gives those for the base class, and the stream's own fields. */
  prepare(options: Loose, calls: StreamCalls): [base: object, fields: object];
  readonly methods: object;
}

/** A function and not a class, because graceful-fs and others apply it to an object of their own. */
function defineStream(call: Call, Base: Loose, module: StreamCalls, direction: Direction): Loose {
  const { name } = direction;
  // Node's own are plain functions, and calling one is several times as fast as constructing it.
  const isClass = !Object.getOwnPropertyDescriptor(Base, 'prototype')!.writable;
  function Stream(this: Loose, path: unknown, given: Loose): object {
    if (!(this instanceof Stream)) return Reflect.construct(Stream, [path, given]);
    // Options may be inherited.
    const options: Loose = {};
    for (const key in (given = check.options(given))) options[key] = given[key];
    const { fd = null, flags = direction.flags, mode = 0o666, start, autoClose = true } = options;
    const isHandle = fd instanceof FileHandle;
    // All is checked first, because the base class goes on to open the file whatever is thrown after it.
    if (isHandle && options.fs) throw notImplemented('The FileHandle with fs');
    const calls = isHandle ? callsOn(fd) : (options.fs ?? module);
    if (fd === null) {
      check.callable(calls.open, 'options.fs.open');
      path = path instanceof Uint8Array ? (check.path(path), path) : check.path(path);
    } else check.fd(isHandle ? fd.fd : fd);
    if (start !== undefined) check.integer(start, 'start', 0);
    const [base, fields] = direction.prepare(options, calls);
    if (autoClose) check.callable(calls.close, 'options.fs.close');

    const all = { ...options, ...base, autoDestroy: autoClose };
    const stream = isClass
      ? Reflect.construct(Base, [all], new.target ?? Stream)
      : (Base.call(this, all), this);
    states.set(stream, { calls });
    Object.assign(stream, { fd: isHandle ? fd.fd : fd, start, pos: start }, fields);
    if (fd === null) Object.assign(stream, { path, flags, mode });
    if (isHandle) fd.on('close', () => stream.close());
    if (options.encoding) stream.setDefaultEncoding?.(options.encoding);
    return stream;
  }
  const open = (): void => call.warn(`${name}.prototype.open() is deprecated`, 'DEP0135');
  Object.defineProperty(Object.setPrototypeOf(Stream, Base), 'name', { value: name });
  Object.setPrototypeOf(Stream.prototype, Base.prototype);
  for (const methods of [sharedMethods(open), direction.methods])
    Object.defineProperties(Stream.prototype, Object.getOwnPropertyDescriptors(methods));
  return Stream;
}

/** Opening the file, and closing it when the stream ends. */
const sharedMethods = (open: () => void): ThisType<Loose> => ({
  open,

  get pending(): boolean {
    return this.fd === null;
  },

  get autoClose(): boolean {
    return stateOfBase(this).autoDestroy;
  },

  set autoClose(value: boolean) {
    stateOfBase(this).autoDestroy = value;
  },

  _construct(done: Done): void {
    if (typeof this.fd === 'number') return done();
    if (this.open !== open) return awaitOwnOpen(this, done);
    states.get(this)!.calls.open(this.path, this.flags, this.mode, (error: unknown, fd: number) => {
      if (error) return done(error);
      this.fd = fd;
      done();
      this.emit('open', fd);
      this.emit('ready');
    });
  },

  _destroy(cause: unknown, done: Done): void {
    const state = states.get(this)!;
    if (state.isBusy) {
      state.whenIdle = (error) => this._destroy(cause || error, done);
      return;
    }
    const close = (failure?: unknown): void => {
      state.calls.close(this.fd, (error: unknown) => done(error || cause || failure));
      this.fd = null;
    };
    if (this.fd === null) done(cause);
    else if (this.flush) state.calls.fsync(this.fd, close);
    else close();
  },
});

function stateOfBase(stream: Loose): { autoDestroy: boolean } {
  const state = stream._readableState ?? stream._writableState;
  if (state) return state;
  throw codedError(TypeError, 'ERR_INVALID_THIS', 'Value of "this" must be a file stream');
}

/** A replaced `open` method reports its outcome only by emitting 'open' or 'error'. */
function awaitOwnOpen(stream: Loose, done: Done): void {
  const { emit } = stream;
  stream.emit = (event: string, ...args: unknown[]) => {
    if (event === 'open' || event === 'error') {
      stream.emit = emit;
      if (event === 'error') return done(args[0]);
      done();
    }
    return emit.call(stream, event, ...args);
  };
  stream.open();
}

/** Reads or writes at the stream's position. The file stays open until that is done. */
function transfer(
  stream: Loose,
  name: keyof StreamCalls,
  data: Uint8Array | Uint8Array[],
  done: (error: Loose, count: number) => void,
): void {
  const state = states.get(stream)!;
  const range = Array.isArray(data) ? [] : [0, data.length];
  state.isBusy = true;
  state.calls[name](stream.fd, data, ...range, stream.pos, (error: unknown, count = 0) => {
    state.isBusy = false;
    if (stream.pos !== undefined) stream.pos += count;
    const { whenIdle } = state;
    done(error, count);
    whenIdle?.(error);
  });
}

function callOnClose(stream: Loose, callback: Done | undefined): void {
  if (typeof callback !== 'function') return;
  if (stream.closed) queueMicrotask(callback);
  else stream.once('close', callback);
}

const reading = ({ buffers }: Call): Direction => ({
  name: 'ReadStream',
  flags: 'r',
  prepare({ start, end = Infinity, highWaterMark = READ_CHUNK_BYTES }, calls) {
    check.callable(calls.read, 'options.fs.read');
    if (end !== Infinity) check.integer(end, 'end', 0);
    if (start > end) throw outOfRange('start', `<= "end" (here: ${end})`, start);
    return [{ highWaterMark }, { end, bytesRead: 0 }];
  },
  methods: {
    _read(this: Loose, wanted: number): void {
      const length = Math.min(wanted, this.end + 1 - (this.pos ?? this.bytesRead));
      if (length <= 0) return void this.push(null);
      const scratch = Scratch.borrow();
      transfer(this, 'read', buffers.wrap(scratch.view(0, length)), (error, count) => {
        if (this.destroyed) return;
        if (error) return void (this.autoClose ? this.destroy(error) : this.emit('error', error));
        this.bytesRead += count;
        this.push(count === 0 ? null : buffers.wrap(scratch.view(0, count).slice()));
        scratch.giveBack();
      });
    },

    close(this: Loose, callback?: Done): void {
      callOnClose(this, callback);
      this.destroy();
    },
  },
});

function writing({ buffers }: Call): Direction {
  function writeAll(stream: Loose, chunks: Uint8Array[], done: Done, emptyWrites = 0): void {
    const { write, writev } = states.get(stream)!.calls;
    const whole = (): Uint8Array =>
      chunks.length === 1 ? chunks[0] : buffers.wrap(concatBytes(chunks));
    const isVector = writev && (chunks.length > 1 || !write);
    transfer(stream, isVector ? 'writev' : 'write', isVector ? chunks : whole(), (error, count) => {
      if (error && error.code !== 'EAGAIN') return done(error);
      if (stream.destroyed) {
        const message = 'Cannot call write after a stream was destroyed';
        return done(codedError(Error, 'ERR_STREAM_DESTROYED', message));
      }
      stream.bytesWritten += count;
      if (count >= chunks.reduce((total, { length }) => total + length, 0)) return done();
      if (count === 0 && emptyWrites >= MAX_EMPTY_WRITES)
        return done(codedError(Error, 'ERR_SYSTEM_ERROR', 'write failed'));
      if (count === 0) writeAll(stream, chunks, done, emptyWrites + 1);
      else writeAll(stream, [whole().subarray(count)], done);
    });
  }

  return {
    name: 'WriteStream',
    flags: 'w',
    prepare(options, calls) {
      if (calls.write || !calls.writev) check.callable(calls.write, 'options.fs.write');
      if (calls.writev) check.callable(calls.writev, 'options.fs.writev');
      const flush = check.boolean(options.flush ?? false, 'options.flush');
      if (flush) check.callable(calls.fsync, 'options.fs.fsync');
      return [{ decodeStrings: true }, { flush, bytesWritten: 0 }];
    },
    methods: {
      _write(bytes: Uint8Array, _encoding: unknown, done: Done): void {
        writeAll(this, [bytes], done);
      },

      _writev(writes: { chunk: Uint8Array }[], done: Done): void {
        const chunks = writes.map(({ chunk }) => chunk);
        writeAll(this, chunks, done);
      },

      close(this: Loose, callback?: Done): void {
        callOnClose(this, callback);
        if (this.closed) return;
        if (!this.autoClose) this.once('finish', () => this.destroy());
        this.end();
      },

      destroySoon(this: Loose): void {
        this.end();
      },
    },
  };
}

/** Made on first use, because only then are Node's own stream classes needed. */
export function createStreamClasses(call: Call, calls: StreamCalls): StreamClasses {
  const { Readable, Writable } = hostModule(call, 'stream', 'A file stream');
  return {
    ReadStream: defineStream(call, Readable, calls, reading(call)),
    WriteStream: defineStream(call, Writable, calls, writing(call)),
  };
}
