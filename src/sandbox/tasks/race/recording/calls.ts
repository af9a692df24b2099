// The calls of a function and of a WASI program, in one form, with what each layer made of them.
import { AT_FDCWD, errnoMessage, escapeName, formatCall, O_CREAT } from '../../../../fs/index.ts';
import type { CallRecord, Path, PortableRecord, TypedRecord } from '../../../../fs/index.ts';
import { counted } from '../../../../process/index.ts';
import { formatWasiCall, type WasiCall, type WasiValues } from '../../../../wasi/index.ts';
import { toLine } from '../schemas.ts';
import type { Read } from './listings.ts';
import type { Layer } from './schema.ts';

export interface Call {
  name: string;
  errno: string | null;
  /** Its result in brief, and the whole of it as `strace` would print it. */
  result: string;
  line: string;
  layers: Layer[];
  /** By WASI's names: `fd`, `path`, `newFd`, `newPath` and `to`, with `opened` and the `flags`. */
  values: WasiValues;
  /** Set if the call reads a directory. */
  read?: Read;
}

export function rawCall(record: CallRecord): Call {
  const { call: name, result, errno = null, output: bytes = new Uint8Array() } = record;
  const values = valuesOf(record);
  const amount = /getdents64|read|write/.test(name) ? counted(result, 'byte') : result;
  return {
    name,
    errno,
    values,
    line: formatCall(record),
    result: `${errno ?? values.path ?? amount}`,
    layers: [rawLayer([record]), idleLayer('typed', 'not used'), idleLayer('portable', 'not used')],
    read: name === 'getdents64' ? { format: 'linux', bytes, errno } : undefined,
  };
}

function valuesOf({ call, args, result }: CallRecord): WasiValues {
  const pathAt = (index: number): string => escapeName(args[index] as Path);
  if (call === 'chdir') return { fd: AT_FDCWD, path: pathAt(0), opened: AT_FDCWD };
  if (call === 'symlinkat') return { fd: Number(args[1]), path: pathAt(2) };
  const fd = Number(args[0]);
  const third = Number(args[2]);
  if (call === 'fstat' || !call.endsWith('at')) return { fd };
  if (call === 'renameat') return { fd, path: pathAt(1), newFd: third, newPath: pathAt(3) };
  return { fd, path: pathAt(1), opened: result, flags: third & O_CREAT ? 'CREAT' : '' };
}

export function wasiCall(call: WasiCall, isWasmer = false): Call {
  const { name, errno, args, results, raw, bytes = new Uint8Array() } = call;
  const moved = results.used ?? results.read ?? results.written;
  const line = formatWasiCall(call);
  const whyNoRaw = isWasmer ? 'inside Wasmer’s own file system' : 'no call';
  const cookie = Number(args.cookie);
  return {
    name,
    errno,
    line,
    values: { ...results, ...args },
    result: `${errno ?? args.path ?? (moved === undefined ? 0 : counted(Number(moved), 'byte'))}`,
    layers: [
      raw.length > 0 ? rawLayer(raw) : idleLayer('raw', whyNoRaw),
      layer('WASI', errno ? 'failed' : 'ok', `${name} = ${errno ?? 0}`, line),
    ],
    read: name === 'fd_readdir' ? { format: 'wasi', bytes, errno, cookie } : undefined,
  };
}

function layer(name: Layer['name'], state: Layer['state'], text: string, detail = ''): Layer {
  return { name, state, text: toLine(text), detail: toLine(detail) };
}

export function idleLayer(name: Layer['name'], text: string): Layer {
  return layer(name, 'idle', text);
}

/** Of the raw calls that one WASI call makes, the one that does its work. The rest find the way, or tidy up. */
export function mainCall(records: readonly CallRecord[]): CallRecord {
  return records.findLast(({ call }) => !/^(close|fstat|lseek)$/.test(call)) ?? records.at(-1)!;
}

function rawLayer(records: readonly CallRecord[]): Layer {
  const { call, result } = mainCall(records);
  // The format shows a failure as C does, with -1, which would contradict the raw result above it.
  const lines = records.map(formatCall).map((line) => line.slice(0, line.lastIndexOf(' = ')));
  return layer('raw', result < 0 ? 'failed' : 'ok', `${call} = ${result}`, lines.join('\n'));
}

/** A typed record holds no value, which is the raw call's result or what that call filled in. */
export function typedLayer({ errno }: TypedRecord, raw: CallRecord): Layer {
  if (errno === 'UNEXPECTED')
    return layer('typed', 'failed', errno, `${raw.errno} is not among the errnos of ${raw.call}`);
  if (errno) return layer('typed', 'failed', errno, errnoMessage(errno));
  const hasNumber = ['openat', 'lseek', 'getdents64', 'read'].includes(raw.call);
  return layer('typed', 'ok', hasNumber ? `ok, value ${raw.result}` : 'ok');
}

/** `hasEnded` is false for a step that the portable call goes on after. */
export function portableLayer(record: PortableRecord, hasEnded: boolean): Layer {
  const { path, error, entry } = record;
  const call = `${record.call}(${path === undefined ? '' : `"${escapeName(path)}"`})`;
  if (!hasEnded) return idleLayer('portable', `still inside ${call}`);
  if (error) return layer('portable', 'failed', `${call} throws ${error.code}`);
  if (entry === undefined) return layer('portable', 'ok', `${call} returns`);
  const value = entry ? `"${escapeName(entry.nameBytes)}"` : 'end of iteration';
  return layer('portable', 'ok', `${call} → ${value}`);
}
