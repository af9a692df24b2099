import { errnoName as linuxErrnoName } from '../../fs/index.ts';

/** The errors in the order of their numbers, which start at 1. */
// prettier-ignore
const names = [
  'E2BIG', 'EACCES', 'EADDRINUSE', 'EADDRNOTAVAIL', 'EAFNOSUPPORT', 'EAGAIN', 'EALREADY', 'EBADF',
  'EBADMSG', 'EBUSY', 'ECANCELED', 'ECHILD', 'ECONNABORTED', 'ECONNREFUSED', 'ECONNRESET',
  'EDEADLK', 'EDESTADDRREQ', 'EDOM', 'EDQUOT', 'EEXIST', 'EFAULT', 'EFBIG', 'EHOSTUNREACH', 'EIDRM',
  'EILSEQ', 'EINPROGRESS', 'EINTR', 'EINVAL', 'EIO', 'EISCONN', 'EISDIR', 'ELOOP', 'EMFILE',
  'EMLINK', 'EMSGSIZE', 'EMULTIHOP', 'ENAMETOOLONG', 'ENETDOWN', 'ENETRESET', 'ENETUNREACH',
  'ENFILE', 'ENOBUFS', 'ENODEV', 'ENOENT', 'ENOEXEC', 'ENOLCK', 'ENOLINK', 'ENOMEM', 'ENOMSG',
  'ENOPROTOOPT', 'ENOSPC', 'ENOSYS', 'ENOTCONN', 'ENOTDIR', 'ENOTEMPTY', 'ENOTRECOVERABLE',
  'ENOTSOCK', 'ENOTSUP', 'ENOTTY', 'ENXIO', 'EOVERFLOW', 'EOWNERDEAD', 'EPERM', 'EPIPE', 'EPROTO',
  'EPROTONOSUPPORT', 'EPROTOTYPE', 'ERANGE', 'EROFS', 'ESPIPE', 'ESRCH', 'ESTALE', 'ETIMEDOUT',
  'ETXTBSY', 'EXDEV', 'ENOTCAPABLE',
] as const;

/** An error of WASI, by its POSIX name. */
export type WasiErrno = (typeof names)[number];

export const SUCCESS = 0;

const numbers = new Map<string, number>(names.map((name, index) => [name, index + 1]));

/** WASI's number for an error. One that it lacks becomes EIO. */
export function errnoNumber(name: string): number {
  return numbers.get(name === 'EOPNOTSUPP' ? 'ENOTSUP' : name) ?? errnoNumber('EIO');
}

export function errnoName(errno: number): WasiErrno | null {
  return errno === SUCCESS ? null : names[errno - 1];
}

/** Ends the current call with an errno. It is no `Error`, as a stack trace would only cost time. */
class CallFailure {
  constructor(readonly errno: number) {}
}

export function fail(name: WasiErrno): never {
  throw new CallFailure(errnoNumber(name));
}

/** Gives what `work` gives, or if that fails as a call does, what `otherwise` makes of the errno. */
export function orOnFailure<Result>(
  work: () => Result,
  otherwise: (errno: number) => Result,
): Result {
  try {
    return work();
  } catch (failure) {
    if (failure instanceof CallFailure) return otherwise(failure.errno);
    throw failure;
  }
}

/** Passes on the result of a raw call, or ends the current call with its errno. */
export function check(result: number): number {
  if (result >= 0) return result;
  throw new CallFailure(errnoNumber(linuxErrnoName(result) ?? 'EIO'));
}
