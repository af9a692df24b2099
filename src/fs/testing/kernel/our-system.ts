import {
  AT_REMOVEDIR,
  AT_SYMLINK_NOFOLLOW,
  decodeDirents,
  O_DIRECTORY,
  type Failure,
  type FileSystem,
  type Stat,
  type Success,
} from '../../index.ts';
import { fromBytes, toBytes, type At, type Status, type System } from './system.ts';

/** Throws the typed layer's name, so that an errno missing from a call's set shows as a difference. */
function must<Value>(result: Success<Value> | Failure): Value {
  if (result.ok) return result.value;
  throw Object.assign(new Error(result.errno), { code: result.errno });
}

const toStatus = ({ mode, nlink, ino, size, mtimeNs }: Stat): Status => ({
  mode,
  nlink,
  ino,
  size,
  mtimeSeconds: Number(mtimeNs) / 1e9,
});

const toTime = (seconds: number) => BigInt(seconds) * 1_000_000_000n;
const followFlag = (follow: boolean) => (follow ? 0 : AT_SYMLINK_NOFOLLOW);

/** Sets up an empty file system with its root as the fence. */
export function ourSystem({ root, sys }: FileSystem): System {
  const arena = root.makeOpenPath('arena');
  root.setPermissions(0);
  const fds = [arena.fd];
  const fixed = [root.stat().ino, arena.stat().ino];
  const path = ([slot, rest]: At) => [fds[slot], toBytes(rest)] as const;

  return {
    open: (into, at, flags, mode) => void (fds[into] = must(sys.openat(...path(at), flags, mode))),
    close: (slot) => must(sys.close(fds[slot])),
    read(slot, length, offset) {
      // Not zeros, so that a hole must be written as one.
      const buffer = new Uint8Array(length).fill(0xaa);
      const fd = fds[slot];
      const count = must(offset === null ? sys.read(fd, buffer) : sys.pread(fd, buffer, offset));
      return buffer.subarray(0, count);
    },
    write: (slot, data, offset) =>
      must(offset === null ? sys.write(fds[slot], data) : sys.pwrite(fds[slot], data, offset)),
    ftruncate: (slot, length) => must(sys.ftruncate(fds[slot], length)),
    fsync: (slot) => must(sys.fsync(fds[slot])),
    fstat: (slot) => toStatus(must(sys.fstat(fds[slot]))),
    fchmod(slot, mode) {
      if (!fixed.includes(must(sys.fstat(fds[slot])).ino)) must(sys.fchmod(fds[slot], mode));
    },
    futimes: (slot, seconds) => must(sys.futimens(fds[slot], toTime(seconds), toTime(seconds))),
    stat: (at, follow) => toStatus(must(sys.fstatat(...path(at), followFlag(follow)))),
    access: (at, permission) => must(sys.faccessat(...path(at), permission)),
    chmod(at, mode) {
      if (!fixed.includes(must(sys.fstatat(...path(at))).ino))
        must(sys.fchmodat(...path(at), mode));
    },
    utimes: (at, seconds, follow) =>
      must(sys.utimensat(...path(at), toTime(seconds), toTime(seconds), followFlag(follow))),
    mkdir: (at, mode) => must(sys.mkdirat(...path(at), mode)),
    rmdir: (at) => must(sys.unlinkat(...path(at), AT_REMOVEDIR)),
    unlink: (at) => must(sys.unlinkat(...path(at))),
    rename: (from, to) => must(sys.renameat(...path(from), ...path(to))),
    link: (from, to) => must(sys.linkat(...path(from), ...path(to))),
    symlink: (target, at) => must(sys.symlinkat(toBytes(target), ...path(at))),
    readlink: (at) => fromBytes(must(sys.readlinkat(...path(at)))),
    list(at) {
      const fd = must(sys.openat(...path(at), O_DIRECTORY));
      const buffer = new Uint8Array(280);
      const lines = [];
      // glibc, under Node, takes ENOENT for the end.
      for (
        let read;
        (read = sys.getdents64(fd, buffer)).ok ? read.value : read.errno !== 'ENOENT';
      ) {
        for (const { name, nameBytes, kind } of decodeDirents(buffer, must(read))) {
          if (name !== '.' && name !== '..') lines.push(`${fromBytes(nameBytes)} ${kind}`);
        }
      }
      sys.close(fd);
      return lines.sort();
    },
    umask: (mask) => must(sys.umask(mask)),
  };
}
