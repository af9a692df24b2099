import fs from 'node:fs';
import { join } from 'node:path';
import { fromBytes, toBytes, type At, type Status, type System } from './system.ts';

const toStatus = ({ mode, nlink, ino, size, mtimeMs }: fs.Stats): Status => ({
  mode,
  nlink,
  ino,
  size,
  mtimeSeconds: mtimeMs / 1000,
});

const kindOf = (entry: fs.Dirent<Buffer>) =>
  entry.isDirectory() ? 'directory' : entry.isSymbolicLink() ? 'symlink' : 'file';

/** The running kernel, in a new folder under `parent`. */
export function realSystem(parent: string): System & Disposable {
  const umask = process.umask(0o022);
  const fence = fs.mkdtempSync(join(parent, 'stdlab-kernel-'));
  const system = nodeSystem(fs, fence, (mask) => process.umask(mask));
  return {
    ...system,
    [Symbol.dispose]() {
      process.umask(umask);
      system[Symbol.dispose]();
      remove(toBytes(fence));
    },
  };
}

/** Goes through `node:fs` or its like, in which `/proc/self/fd` must stand in for the `*at` calls. */
export function nodeSystem(
  fs: typeof import('node:fs'),
  fence: string,
  umask: System['umask'],
): System & Disposable {
  fs.mkdirSync(join(fence, 'arena'));
  const fds = [fs.openSync(join(fence, 'arena'), 'r')];
  fs.chmodSync(fence, 0);
  const fixed = [fs.statSync(fence).ino, fs.fstatSync(fds[0]).ino];
  const path = ([slot, rest]: At) => toBytes(`/proc/self/fd/${fds[slot]}/${rest}`);

  return {
    open: (into, at, flags, mode) => void (fds[into] = fs.openSync(path(at), flags, mode)),
    close(slot) {
      fs.closeSync(fds[slot]);
      delete fds[slot];
    },
    read(slot, length, offset) {
      const buffer = new Uint8Array(length);
      return buffer.subarray(0, fs.readSync(fds[slot], buffer, 0, length, offset));
    },
    write: (slot, data, offset) => fs.writeSync(fds[slot], data, 0, data.length, offset),
    ftruncate: (slot, length) => fs.ftruncateSync(fds[slot], length),
    fsync: (slot) => fs.fsyncSync(fds[slot]),
    fstat: (slot) => toStatus(fs.fstatSync(fds[slot])),
    fchmod(slot, mode) {
      if (!fixed.includes(fs.fstatSync(fds[slot]).ino)) fs.fchmodSync(fds[slot], mode);
    },
    futimes: (slot, seconds) => fs.futimesSync(fds[slot], seconds, seconds),
    stat: (at, follow) => toStatus((follow ? fs.statSync : fs.lstatSync)(path(at))),
    access: (at, permission) => fs.accessSync(path(at), permission),
    chmod(at, mode) {
      if (!fixed.includes(fs.statSync(path(at)).ino)) fs.chmodSync(path(at), mode);
    },
    utimes: (at, seconds, follow) =>
      (follow ? fs.utimesSync : fs.lutimesSync)(path(at), seconds, seconds),
    mkdir: (at, mode) => void fs.mkdirSync(path(at), mode),
    rmdir: (at) => fs.rmdirSync(path(at)),
    unlink: (at) => fs.unlinkSync(path(at)),
    rename: (from, to) => fs.renameSync(path(from), path(to)),
    link: (from, to) => fs.linkSync(path(from), path(to)),
    symlink: (target, at) => fs.symlinkSync(toBytes(target), path(at)),
    readlink: (at) => fs.readlinkSync(path(at), 'latin1'),
    list: (at) =>
      fs
        .readdirSync(path(at), { encoding: 'buffer', withFileTypes: true })
        .map((entry) => `${fromBytes(entry.name)} ${kindOf(entry)}`)
        .sort(),
    umask,
    [Symbol.dispose]: () => fds.forEach((fd) => fs.closeSync(fd)),
  };
}

/** `fs.rm` would stop at a directory without permissions. */
function remove(path: Buffer): void {
  if (!fs.lstatSync(path).isDirectory()) return fs.unlinkSync(path);
  fs.chmodSync(path, 0o700);
  for (const name of fs.readdirSync(path, 'buffer'))
    remove(Buffer.concat([path, toBytes('/'), name]));
  fs.rmdirSync(path);
}
