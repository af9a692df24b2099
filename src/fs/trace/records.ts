import type { ErrnoName } from '../abi/errno.ts';
import type { FileKind, Stat } from '../abi/stat.ts';
import type { MountSize } from '../kernel/calls/mount.ts';
import type { CallName } from '../raw/raw-calls.ts';

/**
 * An argument as it was when the call was made. A path is a string or a copy of its bytes, and data
 * to write is a copy. A buffer to be filled is its length, and a `Stat` to be filled is `null`.
 */
export type TracedArgument = number | bigint | string | Uint8Array | MountSize | null | undefined;

/** A raw call that is about to be made. */
export interface PendingCall {
  /** The process that makes it. */
  readonly pid: number;
  /** Which call it is. */
  readonly call: CallName;
  /** Its arguments, in the order of `RawCalls`. */
  readonly args: readonly TracedArgument[];
}

/** A finished raw call. Plain data, which `structuredClone` and `postMessage` accept. */
export interface CallRecord extends PendingCall {
  /** Tells this from the records of the other layers. */
  readonly layer: 'raw';
  /** What it returned: negative for an errno. */
  readonly result: number;
  /** The errno's name, if it failed with a number that has one. */
  readonly errno?: ErrnoName;
  /** What it wrote to its buffer. Of a `read` or `pread`, only the first 64 bytes. */
  readonly output?: Uint8Array;
  /** What it wrote to its `Stat`. */
  readonly stat?: Stat;
  /** Set if an interception made it fail, so that it did nothing. */
  readonly injected?: true;
  /** Set if an interception's action made it. */
  readonly fromAction?: true;
}

/** What `fs.sys` returned. It follows the record of the raw call beneath it. */
export interface TypedRecord {
  /** Tells this from the records of the other layers. */
  readonly layer: 'typed';
  /** The process that made the call. */
  readonly pid: number;
  /** The method of `fs.sys`. */
  readonly call: string;
  /** The result's `errno`, if it failed. */
  readonly errno?: ErrnoName | 'UNEXPECTED';
  /** Set if an interception's action made it. */
  readonly fromAction?: true;
}

/** What a method of `Dir`, `File` or an iterator did. It follows the records of all that it called. */
export interface PortableRecord {
  /** Tells this from the records of the other layers. */
  readonly layer: 'portable';
  /** The process that made the call. */
  readonly pid: number;
  /** The method, such as `'deleteTree'` or an iterator's `'next'`. */
  readonly call: string;
  /** The descriptor of the handle that it was called on. */
  readonly fd: number;
  /** How many portable calls it is inside: 0 for one that the program made itself. */
  readonly depth: number;
  /** The path that it was given, if any. */
  readonly path?: string;
  /** What it threw, if it did. */
  readonly error?: { readonly code: string; readonly errno?: ErrnoName; readonly message: string };
  /** For `next`: the entry, or `null` at the end. */
  readonly entry?: {
    readonly name: string;
    readonly nameBytes: Uint8Array;
    readonly kind: FileKind;
    readonly ino: number;
  } | null;
  /** For `next`: where the next unread record starts in the output of the last `getdents64`. */
  readonly cursor?: number;
  /** Set if an interception's action made it. */
  readonly fromAction?: true;
}

/** A record from any of the three layers. */
export type LayerRecord = CallRecord | TypedRecord | PortableRecord;
