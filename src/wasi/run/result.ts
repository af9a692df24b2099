import type { AppliedAction } from '../../race/actions/action.ts';
import type { Ending } from '../process/launch.ts';
import type { WasiCall } from '../trace/wasi-call.ts';

/** What a run did. Plain data, which `structuredClone` and `postMessage` accept. */
export interface RunResult<Call = WasiCall> extends Ending {
  /** All that it wrote to standard output. */
  readonly stdout: Uint8Array;
  /** All that it wrote to standard error. */
  readonly stderr: Uint8Array;
  /** Its calls in order: the first 100,000, or as many as hold 32 MiB of data. */
  readonly trace: readonly Call[];
  /** The actions whose moment came. */
  readonly actions: readonly AppliedAction[];
  /** What it used. `points` counts the file system calls, and `calls` counts all. */
  readonly used: {
    readonly points: number;
    readonly calls: number;
    readonly steps: number;
    readonly outputBytes: number;
  };
}
