import { S_IFCHR, S_IFDIR, S_IFLNK, S_IFREG } from '../abi/constants.ts';
import type { ByteString } from '../paths/byte-string.ts';
import { Contents } from './contents.ts';
import { Entries } from './entries.ts';
import type { Volume } from './volume.ts';

const DAY_NS = 86_400_000_000_000n;
/** As on tmpfs, a link's target takes up space only when it is longer than this. */
const SHORT_TARGET_BYTES = 128;

export abstract class Inode {
  nlink = 0;
  /** Open descriptions, working directories and mounts, which keep a deleted inode alive. */
  holds = 0;
  /** False while a file's data, or a directory's names, are only in the cache. */
  isSynced = true;
  atime: bigint;
  mtime: bigint;
  ctime: bigint;

  constructor(
    readonly volume: Volume,
    readonly ino: number,
    public mode: number,
    readonly birthtime: bigint,
  ) {
    this.atime = this.mtime = this.ctime = birthtime;
  }

  abstract get size(): number;

  /** The bytes that count against a quota. */
  get storedBytes(): number {
    return 0;
  }

  /** Tests `R_OK`, `W_OK` and `X_OK`. One ordinary user owns everything, so the owner's bits decide. */
  permits(access: number): boolean {
    return ((this.mode >> 6) & access) === access;
  }

  setTimes(atime: bigint, mtime: bigint, ctime: bigint): void {
    this.atime = atime;
    this.mtime = mtime;
    this.ctime = ctime;
  }

  markModified(now: bigint): void {
    this.mtime = this.ctime = now;
  }

  /** Follows `relatime`, Linux's default. */
  markRead(now: bigint): void {
    if (this.volume.readOnly) return;
    const { atime } = this;
    if (atime <= this.mtime || atime <= this.ctime || now - atime >= DAY_NS) this.atime = now;
  }

  sync(): void {
    this.isSynced = true;
  }

  hold(): void {
    this.holds++;
    this.volume.holds++;
  }

  release(): void {
    this.volume.holds--;
    if (--this.holds > 0 || this.nlink > 0) return;
    this.volume.orphans--;
    this.volume.quota.charge(-this.storedBytes, -1);
  }

  /** Call when the last name is gone. The space comes back once nothing holds the inode. */
  markDeleted(): void {
    this.nlink = 0;
    if (this.holds > 0) this.volume.orphans++;
    else this.volume.quota.charge(-this.storedBytes, -1);
  }
}

export class FileNode extends Inode {
  /** While it is not synced: what it held when it last was, and how much of that no truncation has cut. */
  synced: Contents | undefined = undefined;
  keptBytes = 0;

  constructor(
    volume: Volume,
    ino: number,
    permissions: number,
    now: bigint,
    public contents = Contents.EMPTY,
  ) {
    super(volume, ino, S_IFREG | permissions, now);
  }

  get size(): number {
    return this.contents.size;
  }

  override get storedBytes(): number {
    return this.contents.storedBytes;
  }

  /** Changes the contents, after unsharing them, and settles the quota. */
  edit(now: bigint, change: (contents: Contents) => void): void {
    if (this.isSynced) {
      this.synced = this.contents.share();
      this.keptBytes = this.size;
      this.isSynced = false;
    }
    if (this.contents.isShared) this.contents = this.contents.fork();
    const before = this.contents.storedBytes;
    change(this.contents);
    this.keptBytes = Math.min(this.keptBytes, this.size);
    this.volume.quota.charge(this.contents.storedBytes - before, 0);
    this.markModified(now);
  }

  override sync(): void {
    this.isSynced = true;
    this.synced = undefined;
  }
}

export class DirectoryNode extends Inode {
  readonly entries = new Entries();
  /** Where `..` leads within the volume, also after removal. A volume's root is its own parent. */
  parent: DirectoryNode = this;
  name: ByteString = '';
  /** The volume mounted here, which hides these entries. */
  mounted: Volume | undefined = undefined;

  constructor(volume: Volume, ino: number, permissions: number, now: bigint) {
    super(volume, ino, S_IFDIR | permissions, now);
  }

  get size(): number {
    return this.isRemoved ? 0 : 4096;
  }

  get isRemoved(): boolean {
    return this.nlink === 0;
  }
}

export class SymlinkNode extends Inode {
  constructor(
    volume: Volume,
    ino: number,
    readonly target: ByteString,
    now: bigint,
  ) {
    super(volume, ino, S_IFLNK | 0o777, now);
  }

  static spaceFor(target: ByteString): number {
    return target.length > SHORT_TARGET_BYTES ? target.length : 0;
  }

  get size(): number {
    return this.target.length;
  }

  override get storedBytes(): number {
    return SymlinkNode.spaceFor(this.target);
  }
}

export class TerminalNode extends Inode {
  constructor(
    volume: Volume,
    readonly terminal: Terminal,
    now: bigint,
  ) {
    super(volume, 1, S_IFCHR | 0o620, now);
    this.nlink = 1;
  }

  get size(): number {
    return 0;
  }
}

/** The other side of a terminal descriptor. Its size is read at each `ioctl`, so it may change. */
export interface Terminal {
  /** The height in lines. */
  readonly rows: number;
  /** The width in cells. */
  readonly columns: number;
  /** Receives a copy of what is written. Without it, output is dropped. */
  write?(bytes: Uint8Array): void;
  /** Puts input in the buffer and returns its length. Without it, input is at its end. */
  read?(buffer: Uint8Array): number;
}
