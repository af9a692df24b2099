import type { Stat } from '../../../fs/index.ts';
import { constants } from '../constants.ts';
import type { Loose } from '../options.ts';
import type { Call } from '../runtime/call.ts';
import { withHidden } from '../runtime/errors.ts';
import type { FilePath } from '../runtime/paths.ts';

const { S_IFMT, S_IFREG, S_IFDIR, S_IFLNK, S_IFIFO, S_IFSOCK, S_IFCHR, S_IFBLK } = constants;

export const BLOCK_BYTES = 4096;

/** The questions that `Stats` and `Dirent` both answer. */
class Kind {
  protected get kindBits(): number {
    return Number((this as Loose).mode) & S_IFMT;
  }

  isFile(): boolean {
    return this.kindBits === S_IFREG;
  }
  isDirectory(): boolean {
    return this.kindBits === S_IFDIR;
  }
  isSymbolicLink(): boolean {
    return this.kindBits === S_IFLNK;
  }
  isBlockDevice(): boolean {
    return this.kindBits === S_IFBLK;
  }
  isCharacterDevice(): boolean {
    return this.kindBits === S_IFCHR;
  }
  isFIFO(): boolean {
    return this.kindBits === S_IFIFO;
  }
  isSocket(): boolean {
    return this.kindBits === S_IFSOCK;
  }
}

const TIMES = ['atime', 'mtime', 'ctime', 'birthtime'] as const;
type TimeName = (typeof TIMES)[number];
type Count =
  'dev' | 'mode' | 'nlink' | 'uid' | 'gid' | 'rdev' | 'blksize' | 'ino' | 'size' | 'blocks';

type StatFields = Record<Count | `${TimeName}Ms`, number> & Record<TimeName, Date>;

/** `fs.Stats`, which `toStats` fills. With the `bigint` option its numbers are BigInts. */
export class Stats extends (Kind as new () => Kind & StatFields) {}

class BigIntStats extends Stats {}

export interface StatOptions {
  readonly bigint?: boolean;
  readonly throwIfNoEntry?: boolean;
}

/** Each number as it is, or as a BigInt. */
export function numbersFor(numbers: object, options?: StatOptions): object {
  if (!options?.bigint) return numbers;
  return Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, BigInt(value)]));
}

export function toStats({ release, owner }: Call, stat: Stat, options?: StatOptions): Stats {
  const { dev, mode, nlink, ino, size, blocks, atimeNs, mtimeNs, ctimeNs, birthtimeNs } = stat;
  const { uid, gid } = owner;
  const numbers = { dev, mode, nlink, uid, gid, rdev: 0, blksize: BLOCK_BYTES, ino, size, blocks };
  const bigint = options?.bigint;
  const stats: Loose = Object.assign(
    bigint ? new BigIntStats() : new Stats(),
    numbersFor(numbers, options),
  );
  const toMs = bigint ? (nanoseconds: bigint) => nanoseconds / 1_000_000n : toMilliseconds;
  stats.atimeMs = toMs(atimeNs);
  stats.mtimeMs = toMs(mtimeNs);
  stats.ctimeMs = toMs(ctimeNs);
  stats.birthtimeMs = toMs(birthtimeNs);
  if (bigint) Object.assign(stats, { atimeNs, mtimeNs, ctimeNs, birthtimeNs });
  [stats.atimeMs, stats.mtimeMs, stats.ctimeMs, stats.birthtimeMs].forEach((time, index) => {
    const date = new Date(Math.round(Number(time)));
    // From Node 22 the dates are getters, and so no longer copied or printed.
    if (release < 22) stats[TIMES[index]] = date;
    else withHidden(stats, TIMES[index], date);
  });
  return stats;
}

/** In two parts, because today's time in nanoseconds is too long for a number. */
function toMilliseconds(nanoseconds: bigint): number {
  return Number(nanoseconds / 1_000_000_000n) * 1000 + Number(nanoseconds % 1_000_000_000n) / 1e6;
}

const kindsByType = [0, S_IFREG, S_IFDIR, S_IFLNK, S_IFIFO, S_IFSOCK, S_IFCHR, S_IFBLK];

/** `fs.Dirent`. */
export class Dirent extends Kind {
  name: Loose;
  parentPath: Loose;
  /** Gone from Node 24. */
  declare path?: Loose;
  readonly #kindBits: number;

  /** `type` is one of the `UV_DIRENT_` constants. */
  constructor(name: FilePath, type: number, parentPath: FilePath) {
    super();
    this.name = name;
    this.parentPath = parentPath;
    this.#kindBits = kindsByType[type];
  }

  static ofMode({ release }: Call, name: FilePath, mode: number, parentPath: FilePath): Dirent {
    const dirent = new Dirent(name, kindsByType.indexOf(mode & S_IFMT), parentPath);
    if (release < 24) dirent.path = parentPath;
    return dirent;
  }

  protected override get kindBits(): number {
    return this.#kindBits;
  }
}
