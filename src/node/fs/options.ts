/* eslint-disable @typescript-eslint/no-explicit-any -- Node's own types are not at hand here. */

/** A value whose type depends on an argument, as a file's does on `encoding`, or is Node's own. */
export type Loose = any;

export type PathLike = string | Uint8Array | URL;
export type Mode = number | string;
export type Time = number | string | Date;

export interface EncodingOptions {
  readonly encoding?: string | null;
  readonly signal?: AbortSignal;
}

/** An object of options, or just an encoding. */
export type Options<Own = unknown> = (EncodingOptions & Own) | string | null;

/** What descriptors 0, 1 and 2 lead to. */
export interface StandardStreams {
  /** Fills the buffer from standard input and returns the count, 0 at the end. */
  read?(buffer: Uint8Array): number;
  /** Takes what is written to standard output (1) or standard error (2). */
  write?(fd: 1 | 2, bytes: Uint8Array): void;
}

/** The options of {@link createNodeFs}. Node's classes are read when first needed, so getters work. */
export interface NodeFsOptions {
  /**
   * Chooses the order in which overlapping asynchronous calls complete, and the names that `mkdtemp`
   * makes. With 0, the default, calls complete in the order in which they began.
   */
  readonly seed?: number;
  /** The major version of Node to follow. The default is that of this Node, and elsewhere 24. */
  readonly release?: number;
  /** By default, input is empty and output is dropped. */
  readonly stdio?: StandardStreams;
  /** The class of results. The default is the global `Buffer`, or else a `Uint8Array` with its `toString`. */
  readonly Buffer?: { from(...args: Loose[]): Uint8Array };
  /** `node:stream`, or a build of it for browsers. In Node it is found without help. */
  readonly stream?: { Readable: Loose; Writable: Loose };
  /** `node:readline`, for `readLines`. In Node it is found without help. */
  readonly readline?: { createInterface(options: Loose): unknown };
  /** Puts an asynchronous step off to a later turn of the event loop. The default is `setImmediate`. */
  readonly defer?: (turn: () => void) => void;
  /**
   * Called as each asynchronous call begins. Its steps and its callback then run through the function
   * that this returns, which can restore the caller's context, as `AsyncLocalStorage.snapshot` does.
   */
  readonly captureContext?: () => (work: () => void) => void;
}
