import type { CallRecord } from '../../fs/index.ts';
import type { WasiErrno } from '../abi/errno.ts';
import type { WasiCallName } from '../abi/signatures.ts';

/**
 * Named values of a call. Flags are names joined by `|`, paths and data are escaped for printing,
 * and an integer too large for a number is a string of digits.
 */
export type WasiValues = Readonly<Record<string, string | number>>;

/** One call by a guest. Plain data, which `structuredClone` and `postMessage` accept. */
export interface WasiCall {
  /** The function that was called. */
  readonly name: WasiCallName;
  /**
   * Its number among the file system calls, from 0, which is what actions and sweeps count. Null
   * for the standard streams, `fd_prestat_*`, all that is not `fd_*` or `path_*`, and an
   * interpreter's start-up.
   */
  readonly point: number | null;
  /** What it was given, without the pointers. */
  readonly args: WasiValues;
  /** Null if it succeeded. */
  readonly errno: WasiErrno | null;
  /** What it wrote through its pointers, such as `opened` for `path_open`. */
  readonly results: WasiValues;
  /** The calls of `fs.raw` that it made. None on Wasmer's file system. */
  readonly raw: readonly CallRecord[];
  /** For `fd_readdir`: the bytes that it wrote, which {@link decodeWasiDirents} reads. */
  readonly bytes?: Uint8Array;
  /** Set if a `fail` action took its place. */
  readonly injected?: true;
  /** Set if the run ended inside it, as it does in `proc_exit`. */
  readonly unfinished?: true;
}

const quoted = new Set(['path', 'newPath', 'target', 'data']);

function formatValues(values: WasiValues): string {
  return Object.entries(values)
    .filter(([name, value]) => value !== '' || quoted.has(name))
    .map(([name, value]) =>
      quoted.has(name) ? `${name}="${String(value).replaceAll('"', '\\"')}"` : `${name}=${value}`,
    )
    .join(', ');
}

function formatOutcome({ errno, results, injected, unfinished }: WasiCall): string {
  if (unfinished) return '?';
  if (errno) return injected ? `${errno} (INJECTED)` : errno;
  const written = formatValues(results);
  return written ? `0 (${written})` : '0';
}

/** One line in the style of `strace`: `fd_readdir(fd=4, size=1024, cookie=5) = ENOENT`. */
export function formatWasiCall(call: WasiCall): string {
  return `${call.name}(${formatValues(call.args)}) = ${formatOutcome(call)}`;
}
