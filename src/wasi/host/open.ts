import * as linux from '../../fs/index.ts';
import { FdFlag, LookupFlag, OpenFlag, Right } from '../abi/constants.ts';
import { check, fail } from '../abi/errno.ts';
import { givenMode } from '../abi/extensions.ts';
import type { Calls } from '../abi/signatures.ts';
import {
  ACCESS_RIGHTS,
  ALL_RIGHTS,
  DIRECTORY_RIGHTS,
  FILE_RIGHTS,
  toRights,
} from './descriptors.ts';
import type { OpenFile } from './descriptors.ts';
import type { Host } from './host.ts';

type FlagTable = readonly (readonly [wasi: number, linux: number])[];

const openFlags: FlagTable = [
  [OpenFlag.CREAT, linux.O_CREAT],
  [OpenFlag.DIRECTORY, linux.O_DIRECTORY],
  [OpenFlag.EXCL, linux.O_EXCL],
  [OpenFlag.TRUNC, linux.O_TRUNC],
];

const statusFlags: FlagTable = [
  [FdFlag.APPEND, linux.O_APPEND],
  [FdFlag.DSYNC, linux.O_DSYNC],
  [FdFlag.NONBLOCK, linux.O_NONBLOCK],
  [FdFlag.RSYNC, linux.O_SYNC],
  [FdFlag.SYNC, linux.O_SYNC],
];

function translate(table: FlagTable, flags: number): number {
  if (flags >> table.length) fail('EINVAL');
  return table.reduce((all, [from, to]) => (flags & from ? all | to : all), 0);
}

export function linuxStatusFlags(fdFlags: number): number {
  return translate(statusFlags, fdFlags);
}

function accessMode(rights: number): number {
  if (!(rights & Right.FD_WRITE)) return linux.O_RDONLY;
  return rights & Right.FD_READ ? linux.O_RDWR : linux.O_WRONLY;
}

/** Opens a directory that no path can lead out of. */
export function openPreopen(raw: linux.RawCalls, name: string, path: linux.Path): OpenFile {
  const rawFd = raw.openat(linux.AT_FDCWD, path, linux.O_DIRECTORY | linux.O_CONFINED);
  if (rawFd < 0) {
    const reason = `${linux.errnoName(rawFd)} (${linux.errnoMessage(rawFd)})`;
    throw new Error(`Cannot preopen "${linux.escapeName(path)}" as "${name}": ${reason}.`);
  }
  const preopenName = new TextEncoder().encode(name);
  const rights = { rights: DIRECTORY_RIGHTS, inheriting: ALL_RIGHTS };
  return { type: 'directory', rawFd, preopenName, flags: 0, ...rights };
}

export function openCalls({ raw, memory, descriptors, modes }: Host): Calls {
  function isDirectory(rawFd: number, flags: number): boolean {
    if (flags & linux.O_DIRECTORY) return true;
    if (flags & (linux.O_ACCMODE | linux.O_CREAT)) return false;
    const stat = linux.emptyStat();
    const result = raw.fstat(rawFd, stat);
    if (result < 0) raw.close(rawFd);
    check(result);
    return stat.kind === 'directory';
  }

  return {
    // Of the rights asked for, only reading and writing count, as in Wasmtime: toolchains are
    // careless with the rest. Rights that a guest gave up with fd_fdstat_set_rights stay lost.
    path_open(
      fd: number,
      lookup: number,
      path: number,
      length: number,
      oflags: number,
      askedRights: bigint,
      _askedInheriting: bigint,
      fdFlags: number,
      result: number,
    ) {
      let needed: number = Right.PATH_OPEN;
      if (oflags & OpenFlag.CREAT) needed |= Right.PATH_CREATE_FILE;
      if (oflags & OpenFlag.TRUNC) needed |= Right.PATH_FILESTAT_SET_SIZE;
      const { rawFd: parent, inheriting } = descriptors.get(fd, needed) as OpenFile;
      const access = toRights(askedRights) & ACCESS_RIGHTS;
      if (access & ~inheriting) fail('ENOTCAPABLE');

      let flags = accessMode(access) | translate(openFlags, oflags) | linuxStatusFlags(fdFlags);
      if (!(lookup & LookupFlag.SYMLINK_FOLLOW)) flags |= linux.O_NOFOLLOW;
      const rawFd = raw.openat(parent, memory.path(path, length), flags, ...givenMode(modes));
      // FreeBSD's errno for a link that is not followed. WASI has POSIX's on every host.
      if (rawFd === -linux.Errno.EMLINK) fail('ELOOP');
      check(rawFd);

      const type = isDirectory(rawFd, flags) ? 'directory' : 'file';
      const possible = type === 'file' ? (FILE_RIGHTS & ~ACCESS_RIGHTS) | access : DIRECTORY_RIGHTS;
      const opened = descriptors.add({
        type,
        rawFd,
        flags: fdFlags,
        rights: possible & inheriting,
        inheriting: type === 'file' ? 0 : inheriting,
      });
      memory.setU32(result, opened);
    },
  };
}
