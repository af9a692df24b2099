import { emptyStat, type Stat } from '../abi/stat.ts';
import type { MountSize } from '../kernel/calls/mount.ts';
import { WINSIZE_BYTES } from '../kernel/calls/terminal.ts';
import { fromByteString } from '../paths/byte-string.ts';
import { isBytes } from '../paths/is-bytes.ts';
import { encodePath, type Path } from '../paths/path.ts';
import type { CallName, RawCalls } from '../raw/raw-calls.ts';
import type { CallRecord, TracedArgument } from './records.ts';
import { signatures, type ParameterKind } from './signatures.ts';

const READ_SAMPLE_BYTES = 64;
/** A record may come from untrusted code, and names the size of a buffer to allocate. */
const MAX_REPLAY_BUFFER_BYTES = 2 ** 30;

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
  return new Uint8Array(Math.max(0, Math.min(value, MAX_REPLAY_BUFFER_BYTES)));
}
