import type { FileSystem } from '../../../fs/index.ts';
import type { Stream } from '../../task.ts';

export type Write = (stream: Stream, data: string | Uint8Array) => void;

/** What a `NodeProcess` runs on. */
export interface NodeHost {
  readonly fs: FileSystem;
  /** The path of the script, and the arguments that follow it. */
  readonly script: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly stdin: Uint8Array;
  readonly write: Write;
  /** Makes the process's `console`, given where it prints. */
  console(write: Write): object;
  /** Resolves once the microtasks have run, and their unhandled rejections have been reported. */
  afterMicrotasks(): Promise<void>;
  /** Told at once of `process.exit`, so that it can keep the files from what still runs. */
  onExit(code: number): void;
  /** Set for a process that is to be run with `runNow`. */
  readonly isSynchronous?: boolean;
  /** Set in a sweep, whose runs must be quick and alike. */
  readonly sweep?: {
    /** Varies the order in which overlapping calls complete. */
    readonly seed: number;
    /** The process that this one runs beside, if any. */
    readonly otherPid: number | undefined;
    /** Stands in for waiting: it moves the run's clock, and returns at once. */
    sleep(milliseconds: number): void;
    /** Ends the process from outside. */
    readonly signal: AbortSignal;
    /** Called where work is put off. That work then runs through the function that it returns. */
    readonly captureContext?: () => (work: () => void) => void;
  };
}
