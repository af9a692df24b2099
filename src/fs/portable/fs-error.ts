import { errnoMessage, errnoName, errnoTable, type ErrnoName } from '../abi/errno.ts';
import { quote } from '../paths/escape.ts';
import { displayPath, encodePath, type Path } from '../paths/path.ts';
import type { CallName } from '../raw/raw-calls.ts';
import type { Failure } from '../sys/result.ts';

/** What an errno means to a portable program. */
export type ErrorCode =
  | Extract<(typeof errnoTable)[ErrnoName], { 2: string }>[2]
  | 'BadPathName'
  | 'BufferTooSmall'
  | 'DirNotFound'
  | 'NotLink'
  | 'NotOpenForReading'
  | 'NotOpenForWriting'
  | 'RenameAcrossMountPoints'
  | 'Unexpected';

/** Where an errno means something more exact than the table says. */
const codesByCall: Partial<Record<CallName, Partial<Record<ErrnoName, ErrorCode>>>> = {
  openat: { EMLINK: 'SymLinkLoop' },
  read: { EBADF: 'NotOpenForReading' },
  pread: { EBADF: 'NotOpenForReading' },
  write: { EBADF: 'NotOpenForWriting' },
  pwrite: { EBADF: 'NotOpenForWriting' },
  getdents64: { ENOENT: 'DirNotFound', EINVAL: 'BufferTooSmall' },
  readlinkat: { EINVAL: 'NotLink' },
  renameat: { EXDEV: 'RenameAcrossMountPoints' },
};

/** What an {@link FsError} is made from. */
export interface FsErrorDetails {
  /** What it means. */
  readonly code: ErrorCode;
  /** The errno's number. */
  readonly number: number;
  /** The raw call that failed. */
  readonly call: CallName;
  /** The path that it was about. */
  readonly path: Path;
  /** For a rename or a link: the other path. */
  readonly newPath?: Path;
  /** Words to use in place of the errno's own. */
  readonly reason?: string;
}

/**
 * What the portable layer throws.
 *
 * @example
 * ```ts
 * import { FileSystem, FsError } from 'stdlab/fs';
 *
 * try {
 *   new FileSystem().root.readFile('missing.txt');
 * } catch (error) {
 *   if (!(error instanceof FsError)) throw error;
 *   console.log(error.code, error.errno, error.call, error.path); // FileNotFound ENOENT openat missing.txt
 * }
 * ```
 */
export class FsError extends Error {
  /** Always `'FsError'`. */
  override readonly name = 'FsError';
  /** What it means, the same on every platform. `'Unexpected'` if the call is not known to give that errno. */
  readonly code: ErrorCode;
  /** The errno's name, if its number has one. */
  readonly errno: ErrnoName | undefined;
  /** The errno's number. */
  readonly number: number;
  /** The raw call that failed. */
  readonly call: CallName;
  /** The path as it was given, or that the handle was opened with. */
  readonly path: string;
  /** For a rename or a link: the other path. */
  readonly newPath: string | undefined;

  /** The message is made from the details. */
  constructor({ code, number, call, path, newPath, reason }: FsErrorDetails) {
    const errno = errnoName(number);
    const paths = newPath === undefined ? brief(path) : `${brief(path)} to ${brief(newPath)}`;
    super(
      `${code}: ${call} ${paths}: ${reason ?? errnoMessage(number)} (${errno ?? `errno ${number}`})`,
    );
    this.code = code;
    this.errno = errno;
    this.number = number;
    this.call = call;
    this.path = displayPath(path);
    this.newPath = newPath === undefined ? undefined : displayPath(newPath);
  }
}

export function interpret(call: CallName, failure: Failure, ...given: [Path, Path?]): FsError {
  const details = { number: failure.number, call, path: given[0], newPath: given[1] };
  const paths = (given as Path[]).map(encodePath);
  if (failure.errno === 'EINVAL' && paths.some((bytes) => bytes?.includes('\0'))) {
    return new FsError({ ...details, code: 'BadPathName', reason: 'A path cannot hold a NUL' });
  }
  if (failure.errno === 'EFAULT' && paths.includes(undefined)) {
    const reason = 'A path must be a string, a Uint8Array or a text view';
    return new FsError({ ...details, code: 'BadPathName', reason });
  }
  return new FsError({ ...details, code: codeOf(call, failure) });
}

function codeOf(call: CallName, { errno }: Failure): ErrorCode {
  if (errno === 'UNEXPECTED') return 'Unexpected';
  const row: readonly [number, string, ErrorCode?] = errnoTable[errno];
  return codesByCall[call]?.[errno] ?? row[2] ?? 'Unexpected';
}

/** A path can be many kilobytes long, and its two ends tell the most. */
function brief(path: Path): string {
  const characters = [...quote(encodePath(path) === undefined ? displayPath(path) : path)];
  if (characters.length > 200) characters.splice(100, characters.length - 200, '…');
  return characters.join('');
}
