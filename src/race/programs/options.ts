import { warnOfUnknownKeys, type FileSystem } from '../../fs/index.ts';
import { checkOptions } from '../../wasi/engine.ts';
import type { Execution, ProcessOptions, WasiCall, Watchers } from '../../wasi/engine.ts';
import {
  checkPlacedActions,
  type AppliedAction,
  type PlacedAction,
} from '../../process/actions/action.ts';
import type { StackFrame } from '../../process/frames.ts';

/** Ways to disturb a run and to watch it. Callbacks are called while the program waits. */
export interface RunHooks extends Watchers {
  /** Things to do just before chosen file system calls. */
  readonly actions?: readonly PlacedAction[];
  /** Gets each action once it is done, before the call that it precedes. */
  readonly onAction?: (applied: AppliedAction, tree: () => FileSystem) => void;
}

/** The options of {@link runWasi}. All may be left out. */
export interface RunOptions extends ProcessOptions, RunHooks {}

/** What every run of a sweep or a replay starts from. */
export interface RepeatOptions extends ProcessOptions {
  /** Chooses the random bytes, which are the same in every run, and the order of `linux-ext4`. The default is 0. */
  readonly seed?: number;
  /** For an interpreter: reads from its memory which functions it is running, the innermost first. */
  readonly readStack?: (memory: DataView) => StackFrame[];
}

/** What a run did. Plain data, which `structuredClone` and `postMessage` accept. */
export interface RunResult<Call = WasiCall> extends Execution<Call> {
  /** The actions whose moment came. */
  readonly actions: readonly AppliedAction[];
}

const processKeys = [
  'fs',
  'args',
  'env',
  'stdin',
  'preopens',
  'terminal',
  'runtime',
  'limits',
  'isStartingUp',
];
const hookKeys = [
  'actions',
  'trace',
  'onStdout',
  'onStderr',
  'onCall',
  'onAction',
  'onTrap',
  'onEnd',
];
// prettier-ignore
const searchKeys = [
  ...processKeys, 'seed', 'check', 'maxPoints', 'maxMilliseconds', 'signal', 'mapFrame', 'onProgress',
  'onFinding', 'readStack',
];
const sweepKeys = [...searchKeys, 'action', 'from', 'onStart'];

const knownKeys = {
  runWasi: [...processKeys, ...hookKeys],
  sweep: sweepKeys,
  explore: searchKeys,
  // A replay is often given a sweep's options whole.
  replay: [...sweepKeys, ...hookKeys],
};

/** Throws for a wrong value. Logs and returns a warning for each option that `taker` does not have. */
export function checkRunOptions(taker: keyof typeof knownKeys, options: RunOptions): string[] {
  checkOptions(options);
  checkPlacedActions(options.actions ?? []);
  return warnOfUnknownKeys(`option of ${taker}`, options, knownKeys[taker]);
}
