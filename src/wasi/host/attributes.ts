import { AT_SYMLINK_NOFOLLOW, emptyStat, S_IFMT } from '../../fs/index.ts';
import type { FileKind, NewTime, Stat } from '../../fs/index.ts';
import { FILE_TYPES, LookupFlag, Right, TimeFlag, type WasiFileType } from '../abi/constants.ts';
import { check, fail } from '../abi/errno.ts';
import { RESULT_SIZES, type Calls } from '../abi/signatures.ts';
import type { Host } from './host.ts';
import { toOffset } from './transfer.ts';

const LAST_ADVICE = 5;

export function fileTypeNumber(kind: FileKind | WasiFileType): number {
  return FILE_TYPES.indexOf(kind === 'terminal' ? 'character-device' : kind);
}

function atFlags(lookup: number): number {
  return lookup & LookupFlag.SYMLINK_FOLLOW ? 0 : AT_SYMLINK_NOFOLLOW;
}

type Times = [atime: bigint, mtime: bigint, flags: number];

function newTimes([atime, mtime, flags]: Times): [NewTime, NewTime] {
  const choose = (time: bigint, given: number, now: number): NewTime => {
    if (flags & given) return flags & now ? fail('EINVAL') : time;
    return flags & now ? 'now' : 'omit';
  };
  if (flags >= 2 * TimeFlag.MTIM_NOW) fail('EINVAL');
  return [
    choose(atime, TimeFlag.ATIM, TimeFlag.ATIM_NOW),
    choose(mtime, TimeFlag.MTIM, TimeFlag.MTIM_NOW),
  ];
}

/** Status, modes, times and sizes. */
export function attributeCalls({ raw, memory, descriptors, modes }: Host): Calls {
  function writeStat(pointer: number, stat: Stat, kind: FileKind | WasiFileType): void {
    const { dev, ino, nlink, size, atimeNs, mtimeNs, ctimeNs } = stat;
    const fields = [dev, ino, fileTypeNumber(kind), nlink, size, atimeNs, mtimeNs, ctimeNs];
    const filestat = memory.struct(pointer, RESULT_SIZES['out-filestat']);
    // WASI has no times before 1970.
    fields.forEach((field, at) =>
      filestat.setBigUint64(8 * at, field < 0 ? 0n : BigInt(field), true),
    );
    if (modes.areShown) filestat.setUint32(4, stat.mode & ~S_IFMT, true);
  }

  const sync = (right: number) => (fd: number) =>
    void check(raw.fsync(descriptors.rawFd(fd, right)));

  return {
    fd_sync: sync(Right.FD_SYNC),
    fd_datasync: sync(Right.FD_DATASYNC),

    fd_advise(fd: number, _offset: bigint, _size: bigint, advice: number) {
      descriptors.get(fd, Right.FD_ADVISE);
      if (advice > LAST_ADVICE) fail('EINVAL');
    },

    fd_allocate(fd: number, offset: bigint, size: bigint) {
      const rawFd = descriptors.rawFd(fd, Right.FD_ALLOCATE);
      check(raw.fallocate(rawFd, toOffset(offset), toOffset(size)));
    },

    fd_filestat_set_size(fd: number, size: bigint) {
      check(raw.ftruncate(descriptors.rawFd(fd, Right.FD_FILESTAT_SET_SIZE), toOffset(size)));
    },

    fd_filestat_get(fd: number, result: number) {
      const descriptor = descriptors.get(fd, Right.FD_FILESTAT_GET);
      const stat = emptyStat();
      if ('rawFd' in descriptor) check(raw.fstat(descriptor.rawFd, stat));
      writeStat(result, stat, descriptor.type);
    },

    fd_filestat_set_times(fd: number, ...times: Times) {
      const rawFd = descriptors.rawFd(fd, Right.FD_FILESTAT_SET_TIMES);
      check(raw.futimens(rawFd, ...newTimes(times)));
    },

    fd_chmod(fd: number, mode: number) {
      check(raw.fchmod(descriptors.rawFd(fd, Right.FD_FILESTAT_SET_TIMES), mode));
    },

    path_chmod(fd: number, lookup: number, path: number, length: number, mode: number) {
      const directory = descriptors.rawFd(fd, Right.PATH_FILESTAT_SET_TIMES);
      check(raw.fchmodat(directory, memory.path(path, length), mode, atFlags(lookup)));
    },

    path_filestat_get(fd: number, lookup: number, path: number, length: number, result: number) {
      const directory = descriptors.rawFd(fd, Right.PATH_FILESTAT_GET);
      const stat = emptyStat();
      check(raw.fstatat(directory, memory.path(path, length), stat, atFlags(lookup)));
      writeStat(result, stat, stat.kind);
    },

    path_filestat_set_times(
      fd: number,
      lookup: number,
      path: number,
      length: number,
      ...times: Times
    ) {
      const directory = descriptors.rawFd(fd, Right.PATH_FILESTAT_SET_TIMES);
      const name = memory.path(path, length);
      check(raw.utimensat(directory, name, ...newTimes(times), atFlags(lookup)));
    },
  };
}
