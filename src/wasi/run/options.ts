import { FileSystem } from '../../fs/index.ts';
import { mergeLimits, type WasiLimits } from '../../process/budget.ts';
import type { WasiCall } from '../trace/wasi-call.ts';

/** A path as text or as its exact bytes, either of which can cross to a worker. */
export type PlainPath = string | Uint8Array;

/** What a program is started with. */
export interface ProcessOptions {
  /** The files. The default is an empty file system. */
  readonly fs?: FileSystem;
  /** The arguments, the program's own name first. The default is `['main.wasm']`. */
  readonly args?: readonly string[];
  /** The environment. The default is none. */
  readonly env?: Readonly<Record<string, string>>;
  /** All of standard input. A string is encoded as UTF-8. */
  readonly stdin?: string | Uint8Array;
  /** The directories that it may use, from the guest's name to a path. The default is `{ '.': '/' }`. */
  readonly preopens?: Readonly<Record<string, PlainPath>>;
  /** Whether the standard streams claim to be a terminal, so that C writes each line at once. */
  readonly terminal?: boolean;
  /**
   * Whose file system calls to use. With `'wasmer'` the program runs on Wasmer's own `MemFS`, which
   * starts as a copy of `fs`, and `fs` is left alone. The default is `'stdlab'`.
   */
  readonly runtime?: 'stdlab' | 'wasmer';
  /**
   * For an interpreter: whether it is still starting, going by its memory. Until this first says no,
   * its file system calls are not points, so nothing is done before them.
   */
  readonly isStartingUp?: (memory: DataView) => boolean;
  /** Where the run is cut off. */
  readonly limits?: WasiLimits;
}

/** Ways to watch a run. Callbacks are called while the program waits. */
export interface Watchers {
  /** False keeps no trace, which makes calls several times as fast. */
  readonly trace?: boolean;
  /** Gets each piece of standard output as it is written. */
  readonly onStdout?: (bytes: Uint8Array) => void;
  /** Gets each piece of standard error as it is written. */
  readonly onStderr?: (bytes: Uint8Array) => void;
  /** Gets each call as it returns. `tree()` gives the files at that moment, to `inspect` or `copy`. */
  readonly onCall?: (call: WasiCall, tree: () => FileSystem) => void;
  /** Gets the engine's error for a trap, whose stack tells where it was. */
  readonly onTrap?: (error: Error) => void;
  /** Gets the files as the run left them. */
  readonly onEnd?: (tree: FileSystem) => void;
}

/** Names the faults that would otherwise surface as a riddle from Wasmer or the guest. */
export function checkOptions(options: ProcessOptions): void {
  const { fs, args = [], env = {}, stdin = '', preopens = {}, runtime = 'stdlab' } = options;
  if (fs !== undefined && !(fs instanceof FileSystem)) {
    throw new TypeError('fs must be a FileSystem from stdlab/fs.');
  }
  if (!Array.isArray(args)) throw new TypeError('args must be an array of strings.');
  args.forEach((arg, index) => checkText(`args[${index}]`, arg));
  for (const [name, value] of Object.entries(env)) {
    if (!/^[^=\0]+$/.test(name)) {
      throw new RangeError(`${JSON.stringify(name)} cannot name an environment variable.`);
    }
    checkText(`env.${name}`, value);
  }
  if (Array.isArray(preopens)) {
    throw new TypeError("preopens must map the guest's names to paths, as in { '.': '/' }.");
  }
  checkTextOrBytes('stdin', stdin);
  for (const [name, path] of Object.entries(preopens)) {
    checkText("A preopen's name", name);
    checkTextOrBytes(`preopens["${name}"]`, path);
  }
  if (runtime !== 'stdlab' && runtime !== 'wasmer') {
    throw new RangeError(`No runtime is named "${runtime}". There are: stdlab, wasmer.`);
  }
  mergeLimits(options.limits);
}

function checkText(name: string, value: unknown): void {
  if (typeof value !== 'string')
    throw new TypeError(`${name} must be a string, not ${typeof value}.`);
  if (value.includes('\0')) throw new RangeError(`${name} cannot hold a NUL character.`);
}

function checkTextOrBytes(name: string, value: unknown): void {
  if (typeof value !== 'string' && !(value instanceof Uint8Array)) {
    throw new TypeError(`${name} must be a string or a Uint8Array.`);
  }
}
