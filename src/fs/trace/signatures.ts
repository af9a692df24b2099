import { emptyStat, type Stat } from '../abi/stat.ts';
import { WINSIZE_BYTES } from '../kernel/calls/control.ts';
import type { MountSize } from '../kernel/calls/mount.ts';
import { fromByteString, isBytes } from '../paths/byte-string.ts';
import { encodePath, type Path } from '../paths/path.ts';
import type { CallName, RawCalls } from '../raw/raw-calls.ts';
import type { CallRecord, TracedArgument } from './records.ts';

const table = {
  openat: ['dirfd', 'path', 'openFlags', 'mode'],
  close: ['plain'],
  dup: ['plain'],
  fcntl: ['plain', 'command', 'openFlags'],
  flock: ['plain', 'lockFlags'],
  read: ['plain', 'buffer'],
  pread: ['plain', 'buffer', 'plain'],
  write: ['plain', 'data'],
  pwrite: ['plain', 'data', 'plain'],
  lseek: ['plain', 'plain', 'whence'],
  ftruncate: ['plain', 'plain'],
  fallocate: ['plain', 'plain', 'plain'],
  fsync: ['plain'],
  getdents64: ['plain', 'buffer'],
  fstat: ['plain', 'stat'],
  fstatat: ['dirfd', 'path', 'stat', 'atFlags'],
  faccessat: ['dirfd', 'path', 'access', 'atFlags'],
  fchmod: ['plain', 'mode'],
  fchmodat: ['dirfd', 'path', 'mode', 'atFlags'],
  futimens: ['plain', 'plain', 'plain'],
  utimensat: ['dirfd', 'path', 'plain', 'plain', 'atFlags'],
  mkdirat: ['dirfd', 'path', 'mode'],
  unlinkat: ['dirfd', 'path', 'atFlags'],
  renameat: ['dirfd', 'path', 'dirfd', 'path', 'renameFlags'],
  linkat: ['dirfd', 'path', 'dirfd', 'path', 'atFlags'],
  symlinkat: ['path', 'dirfd', 'path'],
  readlinkat: ['dirfd', 'path', 'buffer'],
  realpathat: ['dirfd', 'path', 'buffer'],
  chdir: ['path'],
  fchdir: ['plain'],
  getcwd: ['buffer'],
  umask: ['mode'],
  mount: ['path', 'mountFlags', 'mountSize'],
  umount: ['path'],
  ioctl: ['plain', 'request', 'buffer'],
} as const;

/** What an argument is, which decides how it is recorded, printed and replayed. */
export type ParameterKind = (typeof table)[CallName][number] | 'lockType';
export const signatures: Record<CallName, readonly ParameterKind[]> = table;

/** The name of every raw call. */
export const callNames: readonly CallName[] = Object.freeze(Object.keys(signatures) as CallName[]);

const READ_SAMPLE_BYTES = 64;
/** A record may come from untrusted code, and names the size of a buffer to allocate. */
const MAX_REPLAY_BUFFER_BYTES = 2 ** 30;

/** A search replays thousands of reads, which share one buffer if they fit. */
const SCRATCH_BYTES = 2 ** 16;
let scratch: Uint8Array | undefined;

export function captureArguments(call: CallName, args: readonly unknown[]): TracedArgument[] {
  return signatures[call].slice(0, args.length).map((kind, index) => capture(kind, args[index]));
}

function capture(kind: ParameterKind, value: unknown): TracedArgument {
  if (kind === 'buffer') return isBytes(value) ? value.length : undefined;
  if (typeof value === 'function' || typeof value === 'symbol' || value === null) return undefined;
  if (typeof value !== 'object') return value as TracedArgument;
  if (isBytes(value)) return new Uint8Array(value);
  if (kind === 'stat') return null;
  if (kind === 'mountSize') {
    const { maxBytes, maxInodes } = value as MountSize;
    return { maxBytes, maxInodes };
  }
  const path = kind === 'path' ? encodePath(value as Path) : undefined;
  return path === undefined ? undefined : fromByteString(path);
}

/** What a call that succeeded wrote through its arguments. */
export function captureOutput(
  call: CallName,
  args: readonly unknown[],
  result: number,
): Pick<CallRecord, 'output' | 'stat'> {
  const kinds = signatures[call];
  if (kinds.includes('stat')) return { stat: { ...(args[kinds.indexOf('stat')] as Stat) } };
  if (!kinds.includes('buffer')) return {};
  const buffer = args[kinds.indexOf('buffer')] as Uint8Array;
  const written = call === 'ioctl' ? WINSIZE_BYTES : result;
  const kept = call === 'read' || call === 'pread' ? Math.min(written, READ_SAMPLE_BYTES) : written;
  return { output: new Uint8Array(buffer.subarray(0, kept)) };
}

export function replayCall(raw: RawCalls, record: CallRecord): number {
  const { call, args, injected, result } = record;
  if (!Object.hasOwn(signatures, call)) throw new RangeError(`No raw call is named "${call}".`);
  if (injected) return result;
  const restored = signatures[call].map((kind, index) => restore(kind, args[index]));
  return (raw[call] as (...args: unknown[]) => number)(...restored);
}

function restore(kind: ParameterKind, value: TracedArgument): unknown {
  if (kind === 'stat' && value === null) return emptyStat();
  if (kind !== 'buffer' || typeof value !== 'number') return value;
  const length = Math.max(0, Math.min(value, MAX_REPLAY_BUFFER_BYTES));
  scratch ??= new Uint8Array(SCRATCH_BYTES);
  return length > SCRATCH_BYTES ? new Uint8Array(length) : scratch.subarray(0, length);
}
