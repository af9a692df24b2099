import { O_ACCMODE, O_PATH, O_RDONLY, O_RDWR, O_WRONLY } from '../abi/constants.ts';
import type { Inode } from '../tree/inode.ts';

/** An open file description: what one `openat` made, shared by every `dup` of it. */
export class Description {
  /** A byte offset, or in a directory a cookie. */
  position = 0;
  /** In a directory: entries from this cookie on came after the listing began, and are left out. */
  horizon: number | undefined = undefined;
  readonly canRead: boolean;
  readonly canWrite: boolean;
  private descriptors = 0;

  constructor(
    readonly node: Inode,
    public flags: number,
  ) {
    const access = flags & O_ACCMODE;
    this.canRead = (access === O_RDONLY || access === O_RDWR) && !(flags & O_PATH);
    this.canWrite = access === O_WRONLY || access === O_RDWR;
  }

  get isOpen(): boolean {
    return this.descriptors > 0;
  }

  hold(): void {
    if (this.descriptors++ > 0) return;
    this.node.hold();
    if (this.canWrite) this.node.volume.writers++;
  }

  release(): void {
    if (--this.descriptors > 0) return;
    this.node.release();
    if (this.canWrite) this.node.volume.writers--;
  }
}
