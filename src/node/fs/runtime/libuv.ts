import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, emptyStat, Errno, S_IFCHR } from '../../../fs/index.ts';
import type { RawCalls, Stat } from '../../../fs/index.ts';
import type { StandardStreams } from '../options.ts';
import { systemError, type ShownPaths } from './errors.ts';
import { joinAndTidy, pathText, type FilePath } from './paths.ts';

/** Above any descriptor that a file system gives out. */
const NULL_FD = 2 ** 20;
/** The tree has no devices, and scripts name these four. */
const devices = new Map<FilePath, number>([
  ['/dev/stdin', 0],
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
  ['/dev/null', NULL_FD],
]);
const isDevice = (fd: number): boolean => fd <= 2 || fd === NULL_FD;

const PATH_BYTES = 4096;
const MAX_INTERRUPTIONS = 10_000;

/** A raw call's result, after trying again while a signal interrupts it, as libuv does. */
export function retried(call: () => number): number {
  let result = call();
  for (let tries = 1; result === -Errno.EINTR && tries < MAX_INTERRUPTIONS; tries++)
    result = call();
  return result;
}

/** Like {@link retried}, and throws a failure as Node's error for `syscall`. */
export function must(call: () => number, syscall: string, ...paths: ShownPaths): number {
  const result = retried(call);
  if (result < 0) throw systemError(result, syscall, ...paths);
  return result;
}

/** The calls that many operations share, as libuv makes them for Node. Each throws its failure. */
export class Libuv {
  constructor(
    private readonly raw: RawCalls,
    private readonly stdio: StandardStreams = {},
  ) {}

  open(path: FilePath, flags: number, mode: number): number {
    const device = devices.get(path);
    return device ?? must(() => this.raw.openat(AT_FDCWD, path, flags, mode), 'open', path);
  }

  close(fd: number): void {
    const result = isDevice(fd) ? 0 : this.raw.close(fd);
    if (result < 0 && result !== -Errno.EINTR) throw systemError(result, 'close');
  }

  /** With no position, or a negative one, this reads at the descriptor's own. */
  read(fd: number, buffer: Uint8Array, position = -1, shownPath?: FilePath): number {
    if (isDevice(fd)) return fd === 0 ? (this.stdio.read?.(buffer) ?? 0) : 0;
    const count = position < 0 ? this.raw.read(fd, buffer) : this.raw.pread(fd, buffer, position);
    if (count < 0) throw systemError(count, 'read', shownPath);
    return count;
  }

  /** Carries on after a short write, so the count is short only if a later call failed. */
  write(fd: number, data: Uint8Array, position = -1): number {
    if (fd === 1 || fd === 2) this.stdio.write?.(fd, new Uint8Array(data));
    if (isDevice(fd)) return data.length;
    let total = 0;
    do {
      const rest = total === 0 ? data : data.subarray(total);
      const count = retried(() =>
        position < 0 ? this.raw.write(fd, rest) : this.raw.pwrite(fd, rest, position + total),
      );
      if (count < 0 && total === 0) throw systemError(count, 'write');
      if (count <= 0) break;
      total += count;
    } while (total < data.length);
    return total;
  }

  fstat(fd: number): Stat {
    const stat = emptyStat();
    if (isDevice(fd)) return { ...stat, kind: 'terminal', mode: S_IFCHR | 0o666, nlink: 1 };
    must(() => this.raw.fstat(fd, stat), 'fstat');
    return stat;
  }

  /** The negative errno in place of a failure, because making an error costs more than the call. */
  tryStat(path: FilePath, syscall: 'stat' | 'lstat'): Stat | number {
    const stat = emptyStat();
    const flags = syscall === 'lstat' ? AT_SYMLINK_NOFOLLOW : 0;
    return retried(() => this.raw.fstatat(AT_FDCWD, path, stat, flags)) || stat;
  }

  stat(path: FilePath, syscall: 'stat' | 'lstat'): Stat {
    const stat = this.tryStat(path, syscall);
    if (typeof stat === 'number') throw systemError(stat, syscall, path);
    return stat;
  }

  /** Nothing if it is not there. Any other failure is thrown. */
  find(path: FilePath, syscall: 'stat' | 'lstat', missing = [Errno.ENOENT]): Stat | undefined {
    const stat = this.tryStat(path, syscall);
    if (typeof stat !== 'number') return stat;
    if (missing.includes(-stat)) return undefined;
    throw systemError(stat, syscall, path);
  }

  leadsToDirectory(path: FilePath): boolean {
    return Object(this.tryStat(path, 'stat')).kind === 'directory';
  }

  readlink(path: FilePath): Uint8Array {
    return filled((buffer) => this.raw.readlinkat(AT_FDCWD, path, buffer), 'readlink', path);
  }

  cwd(): string {
    return pathText(filled((buffer) => this.raw.getcwd(buffer), 'uv_cwd'));
  }

  /** As `path.resolve`: by text alone, whatever links there are. */
  resolve(path: string): string {
    return joinAndTidy(path.startsWith('/') ? '/' : this.cwd(), path);
  }
}

/** The path that a call writes into a buffer. */
export function filled(
  call: (into: Uint8Array) => number,
  syscall: string,
  path?: FilePath,
): Uint8Array {
  const buffer = new Uint8Array(PATH_BYTES);
  const length = must(() => call(buffer), syscall, path);
  return buffer.slice(0, length);
}

export const isSameFile = (a: Stat, b: Stat): boolean => a.ino === b.ino && a.dev === b.dev;
