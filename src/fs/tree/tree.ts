import type { ByteString } from '../paths/byte-string.ts';
import { nanosecondReader, type Clock } from './clock.ts';
import { DirectoryNode } from './inode.ts';
import type { Limits } from './limits.ts';
import { attachRoot } from './links.ts';
import { Locks } from './locks.ts';
import type { Platform } from './platforms.ts';
import { Quota, Volume } from './volume.ts';

export interface Settings {
  readonly platform: Platform;
  readonly clock: Clock;
  readonly limits: Limits;
  readonly seed: number;
}

/** More inodes than a process can make within any limit of a search. */
const INODES_PER_PROCESS = 2 ** 24;

/** Everything that the processes of one file system share. */
export class Tree {
  /** Set by whoever fills the tree: {@link Tree.empty}, a copy or a load. */
  root!: DirectoryNode;
  nextIno = 2;
  nextDevice = 1;
  /** Told of each name that a path is led through, while a footprint is being taken. */
  onLookup: ((directory: DirectoryNode, name: ByteString) => void) | undefined = undefined;
  readonly locks = new Locks();
  /** Set where numbers must not depend on the order of processes: the first, and each one's next. */
  numbering: { readonly first: number; readonly next: Map<number, number> } | undefined;
  /** False where a directory's times must not tell who has changed its entries. */
  stampsDirectories = true;
  readonly platform: Platform;
  readonly quota: Quota;
  readonly now: () => bigint;

  constructor(readonly settings: Settings) {
    this.platform = settings.platform;
    this.quota = new Quota(settings.limits.maxBytes, settings.limits.maxInodes);
    this.now = nanosecondReader(settings.clock);
  }

  static empty(settings: Settings): Tree {
    const tree = new Tree(settings);
    tree.root = tree.mountEmpty(undefined).root;
    return tree;
  }

  newIno(pid: number): number {
    if (!this.numbering) return this.nextIno++;
    const { first, next } = this.numbering;
    const ino = next.get(pid) ?? first + (pid - 1) * INODES_PER_PROCESS;
    next.set(pid, ino + 1);
    this.nextIno = Math.max(this.nextIno, ino + 1);
    return ino;
  }

  markEntriesChanged(directory: DirectoryNode, now: bigint): void {
    directory.isSynced = false;
    if (this.stampsDirectories) directory.markModified(now);
  }

  newVolume(device: number, maxBytes = Infinity, maxInodes = Infinity): Volume {
    return new Volume(device, new Quota(maxBytes, maxInodes, this.quota));
  }

  mountEmpty(mountPoint: DirectoryNode | undefined): Volume {
    const now = this.now();
    const volume = this.newVolume(this.nextDevice++);
    return attachRoot(new DirectoryNode(volume, this.nextIno++, 0o755, now), mountPoint);
  }
}
