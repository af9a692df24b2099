import type { DirectoryNode } from './inode.ts';
import type { Quota } from './quota.ts';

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
