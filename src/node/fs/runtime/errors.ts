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

export type ShownPaths = [path?: FilePath, dest?: FilePath];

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

/** The error of a call that failed, if one did. Anything else, such as the end of a run, is thrown on. */
export function attempt(work: () => unknown): SystemError | undefined {
  try {
    return void work();
  } catch (error) {
    if (isSystemError(error)) return error;
    throw error;
  }
}

/** What `rm` and `cp` throw when they decline a job themselves: the errno that they name, and why. */
const refusals = {
  EISDIR: ['EISDIR', 'Path is a directory'],
  CP_EINVAL: ['EINVAL', 'Invalid src or dest'],
  CP_EEXIST: ['EEXIST', 'Target already exists'],
  CP_DIR_TO_NON_DIR: ['EISDIR', 'Cannot overwrite non-directory with directory'],
  CP_NON_DIR_TO_DIR: ['ENOTDIR', 'Cannot overwrite directory with non-directory'],
  CP_SYMLINK_TO_SUBDIRECTORY: ['EINVAL', 'Cannot overwrite symlink in subdirectory of self'],
} as const;

export type Refusal = keyof typeof refusals;

/** Unlike a call's, its errno is positive. */
export function refusal(kind: Refusal, message: string, path: string, more?: object): Error {
  const [code, reason] = refusals[kind];
  const info = { code, message, path, syscall: 'cp', errno: Errno[code], ...more };
  const { errno, syscall } = info;
  const error = new Error(`${reason}: ${syscall} returned ${code} (${message}) ${path}`);
  Object.assign(error, { code: `ERR_FS_${kind}`, info, errno, syscall, path });
  return withHidden(error, 'name', 'SystemError');
}

export function codedError(Kind: ErrorConstructor, code: string, message: string): Error {
  const error = Object.assign(new Kind(message), { code });
  return withHidden(error, 'toString', () => `${Kind.name} [${code}]: ${message}`);
}

/** Adds a property that is neither copied nor printed. */
export function withHidden<Owner>(owner: Owner, key: string, value: unknown): Owner {
  return Object.defineProperty(owner, key, { value, writable: true, configurable: true });
}

export function unsupported(name: string, reason: string): Error {
  const message = `${name} is not supported by stdlab/node: ${reason}.`;
  return codedError(Error, 'ERR_METHOD_NOT_IMPLEMENTED', message);
}

/** For what Node itself lacks. */
export function notImplemented(name: string): Error {
  return codedError(Error, 'ERR_METHOD_NOT_IMPLEMENTED', `${name} method is not implemented`);
}

export function abortError(signal: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: signal.reason });
  return Object.assign(error, { code: 'ABORT_ERR', name: 'AbortError' });
}

/** `expected` completes "must be", as in "of type number". */
export function wrongType(name: string, expected: string, value: unknown): Error {
  const message = `The "${name}" ${kindOfName(name)} must be ${expected}. Received ${describeType(value)}`;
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

const kindOfName = (name: string): string => (name.includes('.') ? 'property' : 'argument');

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
