import { FileSystem } from '../../fs/index.ts';
import { warnOfUnknownKeys } from '../../fs/unknown-keys.ts';
import {
  checkInvocation,
  checkPlacedActions,
  checkText,
  checkTextOrBytes,
  mergeLimits,
} from '../../process/index.ts';
import type {
  Action,
  AppliedAction,
  Invocation,
  PlacedAction,
  PlainPath,
  WasiLimits,
} from '../../process/index.ts';
import type { WasiCall } from '../trace/wasi-call.ts';

/** What a program is started with. */
export interface ProcessOptions extends Invocation {
  /** The files. The default is an empty file system. */
  readonly fs?: FileSystem;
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

/** Ways to act on a run and to watch it. Callbacks are called while the program waits. */
export interface RunHooks {
  /** Things to do just before chosen file system calls. */
  readonly actions?: readonly PlacedAction[];
  /** Gets each action once it is done, before the call that it precedes. */
  readonly onAction?: (applied: AppliedAction, tree: () => FileSystem) => void;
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

/** The options of {@link runWasi}. */
export interface RunOptions extends ProcessOptions, RunHooks {}

// prettier-ignore
export const processKeys = [
  'fs', 'args', 'env', 'stdin', 'preopens', 'terminal', 'runtime', 'limits', 'isStartingUp',
];
// prettier-ignore
export const hookKeys = [
  'actions', 'trace', 'onStdout', 'onStderr', 'onCall', 'onAction', 'onTrap', 'onEnd',
];

/** Throws for a wrong value. Logs and returns a warning for each option that `taker` does not have. */
export function checkOptions(taker: string, options: RunOptions, keys: string[]): string[] {
  const { fs, preopens = {}, runtime = 'stdlab' } = options;
  if (fs !== undefined && !(fs instanceof FileSystem)) {
    throw new TypeError('fs must be a FileSystem from stdlab/fs.');
  }
  checkInvocation(options);
  if (Array.isArray(preopens)) {
    throw new TypeError("preopens must map the guest's names to paths, as in { '.': '/' }.");
  }
  for (const [name, path] of Object.entries(preopens)) {
    checkText("A preopen's name", name);
    checkTextOrBytes(`preopens["${name}"]`, path);
  }
  if (runtime !== 'stdlab' && runtime !== 'wasmer') {
    throw new RangeError(`No runtime is named "${runtime}". There are: stdlab, wasmer.`);
  }
  mergeLimits(options.limits);
  const placed = options.actions ?? [];
  checkPlacedActions(placed);
  const actions = placed.map(({ action }) => action);
  checkRuntimeTakes(actions, options);
  return warnOfUnknownKeys(`option of ${taker}`, options, keys);
}

export function checkRuntimeTakes(actions: readonly Action[], { runtime }: ProcessOptions): void {
  const has = (...names: string[]): boolean =>
    actions.some((action) => names.some((name) => name in action));
  if (runtime === 'wasmer' && has('run', 'symLink'))
    throw new TypeError("Wasmer's file system takes neither a link nor a second process.");
  if (runtime === 'wasmer' && has('powerCut', 'copyFile'))
    throw new TypeError("Wasmer's file system takes neither powerCut nor copyFile.");
  if (has('powerCut') && has('run'))
    throw new TypeError('A power cut is tried on one process: leave out the run action.');
}
