// Reading and setting a file's status: its kind, permissions, owner and times.

import { AT_FDCWD, AT_SYMLINK_NOFOLLOW, emptyStat, Errno, F_OK } from '../../../fs/index.ts';
import { BLOCK_BYTES, numbersFor, toStats } from '../objects/stats.ts';
import type { StatOptions, Stats } from '../objects/stats.ts';
import type { Loose, Mode, PathLike, Time } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { systemError } from '../runtime/errors.ts';
import { must, retried } from '../runtime/libuv.ts';
import type { Steps } from '../runtime/steps.ts';

/** What Linux reports for tmpfs, the nearest thing to a tree in memory. */
const TMPFS_MAGIC = 0x01021994;

function statBy(syscall: 'stat' | 'lstat') {
  return function* (call: Call, path: PathLike, options?: StatOptions): Steps<Stats> {
    const { uv, form, release } = call;
    const file = check.path(path);
    yield;
    const stat = uv.tryStat(file, syscall);
    if (typeof stat !== 'number') return toStats(call, stat, options);
    const isNewer = syscall === 'stat' && release >= 22;
    const mayBeMissing =
      (form === 'sync' || (isNewer && release >= 24)) && options?.throwIfNoEntry === false;
    if (mayBeMissing && (stat === -Errno.ENOENT || (isNewer && stat === -Errno.ENOTDIR)))
      return undefined as never;
    throw systemError(stat, syscall, file);
  };
}

export const stat = statBy('stat');
export const lstat = statBy('lstat');

export function* fstat(call: Call, fd: number, options?: StatOptions): Steps<Stats> {
  check.fd(fd);
  yield;
  return toStats(call, call.uv.fstat(fd), options);
}

export function* statfs({ raw, files }: Call, path: PathLike, options?: StatOptions): Steps<Loose> {
  const file = check.path(path);
  yield;
  must(() => raw.fstatat(AT_FDCWD, file, emptyStat()), 'statfs', file);
  const { limits, usage } = files;
  const blocks = Math.floor(limits.maxBytes / BLOCK_BYTES);
  const bfree = Math.floor((limits.maxBytes - usage.bytes) / BLOCK_BYTES);
  const space = { type: TMPFS_MAGIC, bsize: BLOCK_BYTES, blocks, bfree, bavail: bfree };
  const inodes = { files: limits.maxInodes, ffree: limits.maxInodes - usage.inodes };
  return numbersFor({ ...space, ...inodes }, options);
}

export function* access({ raw }: Call, path: PathLike, mode?: number): Steps {
  const file = check.path(path);
  const bits = check.modeBits(mode);
  yield;
  must(() => raw.faccessat(AT_FDCWD, file, bits), 'access', file);
}

export function* exists({ raw }: Call, path: PathLike): Steps<boolean> {
  let file;
  try {
    file = check.path(path);
  } catch {
    return false;
  }
  yield;
  return retried(() => raw.faccessat(AT_FDCWD, file, F_OK)) === 0;
}

export function* chmod({ raw }: Call, path: PathLike, mode: Mode): Steps {
  const file = check.path(path);
  const bits = check.mode(mode);
  yield;
  must(() => raw.fchmodat(AT_FDCWD, file, bits), 'chmod', file);
}

export function* fchmod({ raw }: Call, fd: number, mode: Mode): Steps {
  const bits = check.mode(mode);
  check.fd(fd);
  yield;
  must(() => raw.fchmod(fd, bits), 'fchmod');
}

/** As for any user but root, only a change to the same owner is allowed. */
function changeOfOwner({ owner }: Call, uid: number, gid: number): number {
  const isKept = Object.entries({ uid, gid }).map(([name, id]) => {
    check.integer(id, name, -1, check.MAX_UINT32);
    return [-1, check.MAX_UINT32, owner[name as 'uid']].includes(id);
  });
  return isKept.includes(false) ? -Errno.EPERM : 0;
}

function chownBy(syscall: string, flags: number) {
  return function* (call: Call, path: PathLike, uid: number, gid: number): Steps {
    const file = check.path(path);
    const result = changeOfOwner(call, uid, gid);
    yield;
    must(() => call.raw.fstatat(AT_FDCWD, file, emptyStat(), flags) || result, syscall, file);
  };
}

export const chown = chownBy('chown', 0);
export const lchown = chownBy('lchown', AT_SYMLINK_NOFOLLOW);

export function* fchown(call: Call, fd: number, uid: number, gid: number): Steps {
  const result = changeOfOwner(call, uid, gid);
  check.fd(fd);
  yield;
  must(() => call.raw.fstat(fd, emptyStat()) || result, 'fchown');
}

/** libuv keeps whole microseconds. The raw call refuses what is no time, such as an invalid Date. */
function toNanoseconds(time: Time, name?: string): bigint {
  const seconds = check.seconds(time, name);
  if (!Number.isFinite(seconds)) return seconds as never;
  const whole = Math.trunc(seconds);
  const microseconds = Math.trunc(Math.trunc((seconds - whole) * 1e9) / 1000);
  return (BigInt(whole) * 1_000_000n + BigInt(microseconds)) * 1000n;
}

function utimesBy(syscall: string, flags: number) {
  return function* ({ raw }: Call, path: PathLike, atime: Time, mtime: Time): Steps {
    const file = check.path(path);
    const accessed = toNanoseconds(atime);
    const modified = toNanoseconds(mtime);
    yield;
    must(() => raw.utimensat(AT_FDCWD, file, accessed, modified, flags), syscall, file);
  };
}

export const utimes = utimesBy('utime', 0);
export const lutimes = utimesBy('lutime', AT_SYMLINK_NOFOLLOW);

export function* futimes({ raw }: Call, fd: number, atime: Time, mtime: Time): Steps {
  const [accessed, modified] = [toNanoseconds(atime, 'atime'), toNanoseconds(mtime, 'mtime')];
  check.fd(fd);
  yield;
  must(() => raw.futimens(fd, accessed, modified), 'futime');
}
