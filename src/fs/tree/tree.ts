import type { ByteString } from '../paths/byte-string.ts';
import { nanosecondReader, type Clock } from './clock.ts';
import { DirectoryNode } from './inode.ts';
import type { Limits } from './limits.ts';
import { attachRoot } from './links.ts';
import { Locks } from './locks.ts';
import type { Platform } from './platforms.ts';
import { Quota } from './quota.ts';
import { Volume } from './volume.ts';

export interface Settings {
  readonly platform: Platform;
  readonly clock: Clock;
  readonly limits: Limits;
  readonly seed: number;
}

/** Everything that the processes of one file system share. */
export class Tree {
  /** Set by whoever fills the tree: {@link Tree.empty}, a copy or a load. */
  root!: DirectoryNode;
  nextIno = 2;
  nextDevice = 1;
  /** Told of each name that a path is led through, while a footprint is being taken. */
  onLookup: ((directory: DirectoryNode, name: ByteString) => void) | undefined = undefined;
  readonly locks = new Locks();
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

  newVolume(device: number, maxBytes = Infinity, maxInodes = Infinity): Volume {
    return new Volume(device, new Quota(maxBytes, maxInodes, this.quota));
  }

  mountEmpty(mountPoint: DirectoryNode | undefined): Volume {
    const now = this.now();
    const volume = this.newVolume(this.nextDevice++);
    return attachRoot(new DirectoryNode(volume, this.nextIno++, 0o755, now), mountPoint);
  }
}
