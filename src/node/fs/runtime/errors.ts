import { Errno, errnoMessage, errnoName, type ErrnoName } from '../../../fs/index.ts';
import { pathText, type FilePath } from './paths.ts';

/** A failed call, as Node reports it. */
export interface SystemError extends Error {
  errno: number;
  code: string;
  syscall: string;
  path?: string;
  dest?: string;
}

/** Where libuv's words are not those of `strerror` in lower case. */
const libuvMessages: Partial<Record<ErrnoName, string>> = {
  EBUSY: 'resource busy or locked',
  EEXIST: 'file already exists',
  EFAULT: 'bad address in system call argument',
  EIO: 'i/o error',
  EISDIR: 'illegal operation on a directory',
  ELOOP: 'too many symbolic links encountered',
  ENAMETOOLONG: 'name too long',
  ENFILE: 'file table overflow',
  ENOMEM: 'not enough memory',
  EOPNOTSUPP: 'operation not supported on socket',
  ERANGE: 'result too large',
  ESPIPE: 'invalid seek',
  ETXTBSY: 'text file is busy',
  EXDEV: 'cross-device link not permitted',
};

/** `errno` is negative, as a raw call returns it. */
export function systemError(
  errno: number,
  syscall: string,
  path?: FilePath,
  dest?: FilePath,
): SystemError {
  const name = errnoName(errno);
  const unknown = `Unknown system error ${errno}`;
  const code = name === 'EOPNOTSUPP' ? 'ENOTSUP' : (name ?? unknown);
  const meaning = name ? (libuvMessages[name] ?? errnoMessage(name).toLowerCase()) : unknown;
  const paths = {
    ...(path !== undefined && { path: pathText(path) }),
    ...(dest !== undefined && { dest: pathText(dest) }),
  };
  const quoted = Object.values(paths).map((text) => ` '${text}'`);
  const error = new Error(`${code}: ${meaning}, ${syscall}${quoted.join(' ->')}`);
  return Object.assign(error, { errno, code, syscall }, paths);
}

export function isSystemError(error: unknown): error is SystemError {
  return error instanceof Error && 'syscall' in error;
}

const refusals = {
  ERR_FS_EISDIR: 'Path is a directory',
  ERR_FS_CP_EINVAL: 'Invalid src or dest',
  ERR_FS_CP_EEXIST: 'Target already exists',
  ERR_FS_CP_DIR_TO_NON_DIR: 'Cannot overwrite non-directory with directory',
  ERR_FS_CP_NON_DIR_TO_DIR: 'Cannot overwrite directory with non-directory',
  ERR_FS_CP_SYMLINK_TO_SUBDIRECTORY: 'Cannot overwrite symlink in subdirectory of self',
};

export type RefusalCode = keyof typeof refusals;

/** What `rm` and `cp` throw when they decline a job themselves. Unlike a call's, its errno is positive. */
export function refusal(
  code: RefusalCode,
  info: { code: ErrnoName; message: string; path: string; syscall: string; errno?: number },
): SystemError {
  const { message, path, syscall, errno = Errno[info.code] } = info;
  const text = `${refusals[code]}: ${syscall} returned ${info.code} (${message}) ${path}`;
  const error = Object.defineProperty(new Error(text), 'name', {
    value: 'SystemError',
    writable: true,
    configurable: true,
  });
  return Object.assign(error, { code, info: { ...info, errno }, errno, syscall, path });
}

export function codedError(Kind: ErrorConstructor, code: string, message: string): Error {
  const toString = {
    value: () => `${Kind.name} [${code}]: ${message}`,
    configurable: true,
    writable: true,
  };
  return Object.defineProperty(Object.assign(new Kind(message), { code }), 'toString', toString);
}

export function unsupported(name: string, reason: string): Error {
  const message = `${name} is not supported by stdlab/node: ${reason}.`;
  return codedError(Error, 'ERR_METHOD_NOT_IMPLEMENTED', message);
}

export function abortError(signal: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: signal.reason });
  return Object.assign(error, { code: 'ABORT_ERR', name: 'AbortError' });
}

/** `expected` completes "must be", as in "of type number". */
export function wrongType(name: string, expected: string, value: unknown): Error {
  const subject = `The "${name}" ${kindOfName(name)}`;
  const message = `${subject} must be ${expected}. Received ${describeType(value)}`;
  return codedError(TypeError, 'ERR_INVALID_ARG_TYPE', message);
}

export function wrongValue(name: string, value: unknown, reason = 'is invalid'): Error {
  const message = `The ${kindOfName(name)} '${name}' ${reason}. Received ${show(value)}`;
  return codedError(TypeError, 'ERR_INVALID_ARG_VALUE', message);
}

export function outOfRange(name: string, range: string, value: number | bigint): Error {
  const isLong = Number.isInteger(Number(value)) && Math.abs(Number(value)) > 2 ** 32;
  const shown = isLong ? String(value).replace(/\B(?=(\d{3})+$)/g, '_') : value;
  const message = `The value of "${name}" is out of range. It must be ${range}. Received ${shown}`;
  return codedError(RangeError, 'ERR_OUT_OF_RANGE', message);
}

function kindOfName(name: string): string {
  return name.includes('.') ? 'property' : 'argument';
}

const MAX_SHOWN_CHARACTERS = 28;

function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value === 'object') return `an instance of ${value.constructor?.name ?? 'Object'}`;
  const isLong = typeof value === 'string' && value.length > MAX_SHOWN_CHARACTERS;
  const shown = isLong ? `${value.slice(0, MAX_SHOWN_CHARACTERS - '...'.length)}...` : value;
  return `type ${typeof value} (${show(shown)})`;
}

function show(value: unknown): string {
  if (typeof value === 'string') return `'${value.replaceAll('\0', '\\x00')}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Uint8Array && value.length === 0) return 'Uint8Array(0) []';
  return typeof value === 'object' && value !== null ? describeType(value) : String(value);
}

/** Starts an error's stack at the caller of `entry`, where the engine can, so that it shows their code. */
export function blameCallerOf(entry: (...args: never[]) => unknown, error: unknown): unknown {
  const { captureStackTrace } = Error as { captureStackTrace?(error: object, top: unknown): void };
  if (isSystemError(error)) captureStackTrace?.(error, entry);
  return error;
}
