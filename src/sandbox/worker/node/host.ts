import type { FileSystem } from '../../../fs/index.ts';
import type { ContextCapturer, ProcessHost } from '../../../node/process/index.ts';
import type { Stream } from '../../task.ts';

export type Write = (stream: Stream, data: string | Uint8Array) => void;

/** What a `WorkerProcess` runs in. */
export interface NodeHost extends ProcessHost {
  readonly fs: FileSystem;
  /** The path of the script, and the arguments that follow it. */
  readonly script: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly isModule: boolean;
  /** Makes the process's `console`, given where it prints. */
  console(write: Write): object;
  /** Resolves once the microtasks have run, and their unhandled rejections have been reported. */
  afterMicrotasks(): Promise<void>;
  /** Resolves once the browser has nothing more to do for the process. */
  whenQuiet(): Promise<unknown>;
  readonly captureContext?: ContextCapturer;
}
