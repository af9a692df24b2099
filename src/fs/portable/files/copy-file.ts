import { O_RDONLY, SEEK_DATA, SEEK_HOLE } from '../../abi/constants.ts';
import { Errno } from '../../abi/errno.ts';
import { PERMISSION_BITS, type Stat } from '../../abi/stat.ts';
import { splitPath, type Path } from '../../paths/path.ts';
import type { Handle } from '../caller.ts';
import { FsError, interpret } from '../fs-error.ts';
import { makePath } from '../make-path.ts';
import { AtomicFile } from './atomic-file.ts';
import { writeAll } from './whole-file.ts';

/** How to copy a file. */
export interface CopyOptions {
  /** The copy's exact permission bits. The default is the source's. */
  readonly mode?: number;
}

/** Where a file is, or goes. */
type Place = readonly [directory: Handle, path: Path];

const CHUNK_BYTES = 64 * 1024;

export function copyFile(from: Place, to: Place, options: CopyOptions): void {
  withSource(from, options, (source, stat) => replaceWithCopy(source, stat, to, false));
}

export function updateFile(from: Place, to: Place, options: CopyOptions): 'fresh' | 'stale' {
  const [directory, path] = to;
  return withSource(from, options, (source, stat) => {
    const existing = directory.caller.attempt('fstatat', directory.fd, path);
    if (existing.ok) {
      const { size, mtimeNs, mode } = existing.value;
      if (size === stat.size && mtimeNs === stat.mtimeNs && mode === stat.mode) return 'fresh';
    } else if (existing.errno === 'ENOENT') {
      const { parent } = splitPath(path);
      if (parent !== undefined) makePath(directory, parent);
    } else throw interpret('fstatat', existing, path);
    replaceWithCopy(source, stat, to, true);
    return 'stale';
  });
}

/** `use` gets the source's `Stat`, with the mode that the copy is to have. */
function withSource<Value>(
  [directory, path]: Place,
  { mode }: CopyOptions,
  use: (source: Handle, stat: Stat) => Value,
): Value {
  return directory.open(path, O_RDONLY).closeAfter((source) => {
    const stat = source.caller.must(path, 'fstat', source.fd);
    if (stat.kind === 'directory') {
      throw new FsError({ code: 'IsDir', number: Errno.EISDIR, call: 'read', path });
    }
    if (mode !== undefined) stat.mode = (stat.mode & ~PERMISSION_BITS) | (mode & PERMISSION_BITS);
    return use(source, stat);
  });
}

function replaceWithCopy(source: Handle, stat: Stat, to: Place, keepTimes: boolean): void {
  const atomic = new AtomicFile(...to, 0o600);
  try {
    const end = copyData(source, atomic.handle, stat.size);
    if (end < stat.size) atomic.file.setEndPos(stat.size);
    atomic.file.setPermissions(stat.mode & PERMISSION_BITS);
    if (keepTimes) atomic.file.updateTimes(stat.atimeNs, stat.mtimeNs);
    atomic.finish();
  } finally {
    atomic.close();
  }
}

/** Skips holes, so that a sparse file stays sparse. Returns where the last data ended. */
function copyData({ caller, fd, path }: Handle, target: Handle, size: number): number {
  const chunk = new Uint8Array(Math.min(size, CHUNK_BYTES));
  let position = 0;
  while (position < size) {
    const data = caller.attempt('lseek', fd, position, SEEK_DATA);
    const hole = data.ok ? caller.attempt('lseek', fd, data.value, SEEK_HOLE) : data;
    if (!hole.ok && hole.errno !== 'ENXIO') throw interpret('lseek', hole, path);
    if (!data.ok || !hole.ok) break;
    for (let at = data.value; at < hole.value; at = position) {
      const count = caller.must(path, 'pread', fd, chunk.subarray(0, hole.value - at), at);
      if (count === 0) return position;
      writeAll(target, chunk.subarray(0, count), at);
      position = at + count;
    }
  }
  return position;
}
