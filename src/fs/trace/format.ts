import * as constants from '../abi/constants.ts';
import { decodeDirents } from '../abi/dirent.ts';
import { errnoMessage } from '../abi/errno.ts';
import { PERMISSION_BITS } from '../abi/stat.ts';
import { isLockCommand } from '../kernel/calls/control.ts';
import { isBytes } from '../paths/byte-string.ts';
import { quote } from '../paths/escape.ts';
import type { CallRecord, TracedArgument } from './records.ts';
import { signatures, type ParameterKind } from './signatures.ts';

type Constant = keyof typeof constants;

const SHOWN_BYTES = 32;

/** Arguments that are one of several values. */
const choices: Partial<Record<ParameterKind, Constant[]>> = {
  dirfd: ['AT_FDCWD'],
  whence: ['SEEK_SET', 'SEEK_CUR', 'SEEK_END', 'SEEK_DATA', 'SEEK_HOLE'],
  command: ['F_GETFL', 'F_SETFL', 'F_GETLK', 'F_SETLK', 'F_SETLKW'],
  lockType: ['F_RDLCK', 'F_WRLCK', 'F_UNLCK'],
  request: ['TIOCGWINSZ'],
  access: ['F_OK'],
};

/** Arguments that are sets of bits. */
const flagSets: Partial<Record<ParameterKind, Constant[]>> = {
  // prettier-ignore
  openFlags: [
    'O_WRONLY', 'O_RDWR', 'O_CREAT', 'O_EXCL', 'O_TRUNC', 'O_APPEND', 'O_NONBLOCK', 'O_SYNC',
    'O_DSYNC', 'O_DIRECTORY', 'O_NOFOLLOW', 'O_PATH', 'O_CONFINED',
  ],
  atFlags: ['AT_SYMLINK_NOFOLLOW', 'AT_REMOVEDIR', 'AT_SYMLINK_FOLLOW', 'AT_EMPTY_PATH'],
  renameFlags: ['RENAME_NOREPLACE'],
  lockFlags: ['LOCK_SH', 'LOCK_EX', 'LOCK_UN', 'LOCK_NB'],
  mountFlags: ['MS_RDONLY', 'MS_REMOUNT'],
  access: ['R_OK', 'W_OK', 'X_OK'],
};

/**
 * One line in the style of `strace`, with control characters escaped:
 * `openat(3, "a", O_RDONLY) = -1 ENOENT (No such file or directory)`.
 */
export function formatCall(record: CallRecord): string {
  const { call, args, result, errno, injected } = record;
  const locks = call === 'fcntl' && isLockCommand(args[1] as number);
  const kinds = locks ? signatures.fcntl.with(2, 'lockType') : signatures[call];
  const shown = kinds.flatMap((kind, index) =>
    args[index] === undefined ? [] : [formatArgument(kind, args[index], record)],
  );
  let outcome = call === 'umask' ? octal(result) : String(result);
  if (locks && args[1] === constants.F_GETLK) outcome = formatArgument('lockType', result, record);
  if (result < 0) outcome = `-1 ${errno ?? `errno ${-result}`} (${errnoMessage(result)})`;
  return `${call}(${shown.join(', ')}) = ${outcome}${injected ? ' (INJECTED)' : ''}`;
}

function formatArgument(kind: ParameterKind, value: TracedArgument, record: CallRecord): string {
  if (kind === 'stat') return formatStat(record);
  if (kind === 'buffer') return `${formatOutput(record)}, ${Number(value)}`;
  if (isBytes(value)) {
    return kind === 'data' ? `${sample(value, value.length)}, ${value.length}` : quote(value);
  }
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'object') return JSON.stringify(value);
  if (typeof value !== 'number') return String(value);
  if (kind === 'mode') return octal(value);
  const choice = choices[kind]?.find((name) => constants[name] === value);
  return choice ?? (flagSets[kind] ? formatFlags(kind, value) : String(value));
}

function formatFlags(kind: ParameterKind, flags: number): string {
  const names: string[] = [];
  if (kind === 'openFlags' && !(flags & constants.O_ACCMODE)) names.push('O_RDONLY');
  for (const name of flagSets[kind] ?? []) {
    if ((flags & constants[name]) !== constants[name]) continue;
    names.push(name);
    flags &= ~constants[name];
  }
  if (flags) names.push(`0x${(flags >>> 0).toString(16)}`);
  return names.join('|') || '0';
}

function formatStat({ stat }: CallRecord): string {
  if (!stat) return '{}';
  const { kind, mode, ino, nlink, size } = stat;
  return `{${kind}, mode=${octal(mode & PERMISSION_BITS)}, ino=${ino}, nlink=${nlink}, size=${size}}`;
}

function formatOutput({ call, output, result }: CallRecord): string {
  if (!output) return '[]';
  if (call === 'ioctl') return `[${output.join(' ')}]`;
  if (call === 'read' || call === 'pread') return sample(output, result);
  if (call !== 'getdents64') return quote(output);
  const count = decodeDirents(output).length;
  return `[${count} ${count === 1 ? 'entry' : 'entries'}]`;
}

function sample(bytes: Uint8Array, length: number): string {
  return quote(bytes.subarray(0, SHOWN_BYTES)) + (length > SHOWN_BYTES ? '...' : '');
}

function octal(value: number): string {
  return `0${value.toString(8).padStart(2, '0')}`;
}
