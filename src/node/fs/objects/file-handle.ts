import * as attributes from '../operations/attributes.ts';
import * as descriptors from '../operations/descriptors.ts';
import { readFile, writeFile } from '../operations/whole-files.ts';
import type { Loose } from '../options.ts';
import { hostModule, type Call, type Operation } from '../runtime/call.ts';
import { withHidden } from '../runtime/errors.ts';
import type { Steps } from '../runtime/steps.ts';

/** These give a count and the caller's data, which a promise has under these names. */
export const transfers = {
  read: ['bytesRead', 'buffer'],
  readv: ['bytesRead', 'buffers'],
  write: ['bytesWritten', 'buffer'],
  writev: ['bytesWritten', 'buffers'],
} as const;

/** The other methods that are one operation each, with the call that they name once the file is closed. */
const methods = {
  readFile: ['readFile', readFile],
  writeFile: ['writeFile', writeFile],
  // As in Node, this appends only if the file was opened to.
  appendFile: ['writeFile', writeFile],
  stat: ['fstat', attributes.fstat],
  truncate: ['ftruncate', descriptors.ftruncate],
  chmod: ['fchmod', attributes.fchmod],
  chown: ['fchown', attributes.fchown],
  utimes: ['futimes', attributes.futimes],
  sync: ['fsync', descriptors.fsync],
  datasync: ['fdatasync', descriptors.fdatasync],
} as const;

type Method<Of> = Of extends (call: Call, fd: number, ...args: infer Args) => Steps<infer Result>
  ? (...args: Args) => Promise<Result>
  : never;
type Transfer<Names extends readonly string[]> = (
  ...args: Loose[]
) => Promise<Record<Names[0], number> & Record<Names[1], Loose>>;

/** The methods that the class gets from the two tables. */
const WithMethods = class {} as new () => {
  [Name in keyof typeof methods]: Method<(typeof methods)[Name][1]>;
} & { [Name in keyof typeof transfers]: Transfer<(typeof transfers)[Name]> };

const WEB_CHUNK_BYTES = 65_536;

/** What `fs.promises.open` gives. */
export class FileHandle extends WithMethods {
  #fd: number;
  readonly #call: Call;
  /** The `node:fs` that makes its streams. */
  readonly #module: Loose;
  readonly #underWay = new Set<Promise<unknown>>();
  readonly #closeListeners = new Set<() => void>();
  #closing: Promise<void> | undefined;

  static {
    for (const [name, [syscall, operation]] of Object.entries(methods)) {
      withHidden(this.prototype, name, function (this: FileHandle, ...args: unknown[]) {
        return this.#use(syscall, operation, args);
      });
    }
    for (const [name, [count, data]] of Object.entries(transfers)) {
      withHidden(this.prototype, name, async function (this: FileHandle, ...args: unknown[]) {
        if (name === 'read') args = descriptors.withReadBuffer(this.#call, args);
        return {
          [count]: await this.#use(name, descriptors[name as 'read'], args),
          [data]: args[0],
        };
      });
    }
  }

  constructor(call: Call, fd: number, module: object) {
    super();
    this.#call = call;
    this.#fd = fd;
    this.#module = module;
  }

  /** -1 once it is closed. */
  get fd(): number {
    return this.#fd;
  }

  createReadStream(options?: object): Loose {
    return this.#module.createReadStream(undefined, { ...options, fd: this });
  }

  createWriteStream(options?: object): Loose {
    return this.#module.createWriteStream(undefined, { ...options, fd: this });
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

  async #use(syscall: string, operation: Operation, args: unknown[]): Promise<unknown> {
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
