import type { DirectoryNode } from './inode.ts';

/** One mounted tree. */
export class Volume {
  /** Set as soon as it is made: it needs the volume first. */
  root!: DirectoryNode;
  /** The directory that this volume hides. The first volume has none. */
  mountPoint: DirectoryNode | undefined = undefined;
  readOnly = false;
  /** Open descriptions, working directories and mounts inside it, which all forbid unmounting. */
  holds = 0;
  /** Descriptions open for writing, which forbid making it read-only. */
  writers = 0;
  /** Files that are deleted but still open, which forbid that too. */
  orphans = 0;

  constructor(
    readonly device: number,
    readonly quota: Quota,
  ) {}
}

/** Counts bytes and inodes against a cap. A mount's quota also draws on the whole tree's. */
export class Quota {
  bytes = 0;
  inodes = 0;

  constructor(
    public maxBytes: number,
    public maxInodes: number,
    private readonly outer?: Quota,
  ) {}

  get freeBytes(): number {
    return Math.max(0, Math.min(this.maxBytes - this.bytes, this.outer?.freeBytes ?? Infinity));
  }

  get hasFreeInode(): boolean {
    return this.inodes < this.maxInodes && (this.outer?.hasFreeInode ?? true);
  }

  get isExceeded(): boolean {
    return this.bytes > this.maxBytes || this.inodes > this.maxInodes;
  }

  /** Negative amounts give space back. */
  charge(bytes: number, inodes: number): void {
    this.bytes += bytes;
    this.inodes += inodes;
    this.outer?.charge(bytes, inodes);
  }
}
