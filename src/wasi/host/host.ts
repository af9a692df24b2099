import type { MemFS, WASI } from '@wasmer/wasi';
import type { CallRecord, FileSystem, RawCalls } from '../../fs/index.ts';
import type { Clock, Editor, PlainPath, Stdio } from '../../process/index.ts';
import type { Modes } from '../abi/extensions.ts';
import type { GuestMemory } from '../abi/guest-memory.ts';
import type { Calls } from '../abi/signatures.ts';
import type { WasmerCalls } from '../process/process-calls.ts';
import type { Descriptors } from './descriptors.ts';

/** What a backend's calls work with. */
export interface Surroundings {
  readonly memory: GuestMemory;
  readonly stdio: Stdio;
  readonly clock: Clock;
  readonly modes: Modes;
  /** From the guest's name for a directory to its path. */
  readonly preopens: Readonly<Record<string, PlainPath>>;
}

/** What our own calls work on. */
export interface Host extends Surroundings {
  readonly raw: RawCalls;
  readonly descriptors: Descriptors;
}

/** Whoever serves the `fd_*`, `path_*` and `poll_oneoff` calls of one run. */
export interface Backend {
  /** What Wasmer's process is to be made with. */
  readonly wasmerOptions: { readonly fs?: MemFS; readonly preopens: Record<string, string> };
  calls(wasi: WASI, wasmerCalls: WasmerCalls): Calls;
  /** Whether a descriptor is standard input, output or error. */
  isStream(fd: number): boolean;
  /** Reports the raw calls beneath the guest's, until the returned function is called. */
  traceRaw(listener: (record: CallRecord) => void): () => void;
  /** Changes the tree, where that is not the caller's `FileSystem`. */
  editor?(): Editor;
  /** The tree as it is now. */
  tree(): FileSystem;
  close(): void;
}
