import { Right, type WasiFileType } from '../abi/constants.ts';
import type { WasiErrno } from '../abi/errno.ts';

const union = (...rights: number[]): number => rights.reduce((all, right) => all | right, 0);

const ONLY_DIRECTORIES = union(
  Right.FD_READDIR,
  ...Object.entries(Right).flatMap(([name, right]) => (name.startsWith('PATH_') ? [right] : [])),
);
const ONLY_FILES = union(
  Right.FD_READ,
  Right.FD_WRITE,
  Right.FD_SEEK,
  Right.FD_TELL,
  Right.FD_ALLOCATE,
  Right.FD_FILESTAT_SET_SIZE,
);
const ANY_DESCRIPTOR = Right.FD_FDSTAT_SET_FLAGS | Right.FD_FILESTAT_GET | Right.POLL_FD_READWRITE;
const ANY_INODE = Right.FD_SYNC | Right.FD_DATASYNC | Right.FD_ADVISE | Right.FD_FILESTAT_SET_TIMES;

export const ACCESS_RIGHTS = Right.FD_READ | Right.FD_WRITE;
export const STREAM_RIGHTS = ANY_DESCRIPTOR;
export const FILE_RIGHTS = ANY_DESCRIPTOR | ANY_INODE | ONLY_FILES;
export const DIRECTORY_RIGHTS = ANY_DESCRIPTOR | ANY_INODE | ONLY_DIRECTORIES;
export const ALL_RIGHTS = FILE_RIGHTS | DIRECTORY_RIGHTS;

/** Bits that name no right are ignored. */
export function toRights(bits: bigint): number {
  return Number(BigInt.asUintN(32, bits)) & ALL_RIGHTS;
}

/** Where POSIX would refuse the call too, its errno is the one that programs know. */
export function errnoForMissing(rights: number, type: WasiFileType): WasiErrno {
  if (type === 'directory') {
    if (rights & Right.FD_READ) return 'EISDIR';
    return rights & ONLY_FILES ? 'EBADF' : 'ENOTCAPABLE';
  }
  if (rights & ONLY_DIRECTORIES) return 'ENOTDIR';
  const isStream = type !== 'file';
  if (isStream && rights & (Right.FD_SEEK | Right.FD_TELL)) return 'ESPIPE';
  if (rights & ACCESS_RIGHTS) return 'EBADF';
  return isStream ? 'EINVAL' : 'ENOTCAPABLE';
}
