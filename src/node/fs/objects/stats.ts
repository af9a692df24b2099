import type { Stat } from '../../../fs/index.ts';
import { constants } from '../constants.ts';
import type { Loose } from '../options.ts';
import { hostProcess, type Call } from '../runtime/call.ts';
import type { FilePath } from '../runtime/paths.ts';

export const BLOCK_BYTES = 4096;
const NANOSECONDS_PER_SECOND = 1_000_000_000n;
const NANOSECONDS_PER_MILLISECOND = 1_000_000n;
const FIRST_USER_ID = 1000;

/** The tree has no owners, so every file belongs to whoever asks. */
export function owner(): { uid: number; gid: number } {
  const host = hostProcess();
  return { uid: host?.getuid?.() ?? FIRST_USER_ID, gid: host?.getgid?.() ?? FIRST_USER_ID };
}

/** The questions that `Stats` and `Dirent` both answer. */
abstract class Kind {
  /** The `S_IFMT` bits of a mode. */
  protected abstract get kindBits(): number;

  isFile(): boolean {
    return this.kindBits === constants.S_IFREG;
  }
  isDirectory(): boolean {
    return this.kindBits === constants.S_IFDIR;
  }
  isSymbolicLink(): boolean {
    return this.kindBits === constants.S_IFLNK;
  }
  isBlockDevice(): boolean {
    return this.kindBits === constants.S_IFBLK;
  }
  isCharacterDevice(): boolean {
    return this.kindBits === constants.S_IFCHR;
  }
  isFIFO(): boolean {
    return this.kindBits === constants.S_IFIFO;
  }
  isSocket(): boolean {
    return this.kindBits === constants.S_IFSOCK;
  }
}

const times = ['atime', 'mtime', 'ctime', 'birthtime'] as const;

/** `fs.Stats`. With the `bigint` option its numbers are BigInts, and it has times in nanoseconds. */
export class Stats extends Kind {
  declare dev: number;
  declare mode: number;
  declare nlink: number;
  declare uid: number;
  declare gid: number;
  declare rdev: number;
  declare blksize: number;
  declare ino: number;
  declare size: number;
  declare blocks: number;
  declare atimeMs: number;
  declare mtimeMs: number;
  declare ctimeMs: number;
  declare birthtimeMs: number;
  declare atime: Date;
  declare mtime: Date;
  declare ctime: Date;
  declare birthtime: Date;

  protected get kindBits(): number {
    return Number(this.mode) & constants.S_IFMT;
  }
}

class BigIntStats extends Stats {}

export interface StatOptions {
  readonly bigint?: boolean;
  readonly throwIfNoEntry?: boolean;
}

/** Each number as it is, or as a BigInt. */
export function numbersFor(numbers: Record<string, number>, options?: StatOptions): object {
  if (!options?.bigint) return numbers;
  return Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, BigInt(value)]));
}

export function toStats({ release }: Call, stat: Stat, options?: StatOptions): Stats {
  const { dev, mode, nlink, ino, size, blocks } = stat;
  const { uid, gid } = owner();
  const numbers = { dev, mode, nlink, uid, gid, rdev: 0, blksize: BLOCK_BYTES, ino, size, blocks };
  const bigint = options?.bigint;
  const stats: Loose = bigint ? new BigIntStats() : new Stats();
  Object.assign(stats, numbersFor(numbers, options));
  for (const time of times) {
    const nanoseconds = stat[`${time}Ns`];
    stats[`${time}Ms`] = bigint ? nanoseconds / NANOSECONDS_PER_MILLISECOND : toMs(nanoseconds);
  }
  if (bigint) for (const time of times) stats[`${time}Ns`] = stat[`${time}Ns`];
  for (const time of times) {
    const value = new Date(Math.round(Number(stats[`${time}Ms`])));
    // From Node 22 the dates are getters, and so no longer copied or printed.
    if (release < 22) stats[time] = value;
    else Object.defineProperty(stats, time, { value, writable: true, configurable: true });
  }
  return stats;
}

/** In two parts, because today's time in nanoseconds is too long for a number. */
function toMs(nanoseconds: bigint): number {
  const seconds = Number(nanoseconds / NANOSECONDS_PER_SECOND);
  return seconds * 1000 + Number(nanoseconds % NANOSECONDS_PER_SECOND) / 1e6;
}

const { S_IFREG, S_IFDIR, S_IFLNK, S_IFIFO, S_IFSOCK, S_IFCHR, S_IFBLK } = constants;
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
    const dirent = new Dirent(name, kindsByType.indexOf(mode & constants.S_IFMT), parentPath);
    if (release < 24) dirent.path = parentPath;
    return dirent;
  }

  protected get kindBits(): number {
    return this.#kindBits;
  }
}
