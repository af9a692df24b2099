import { O_ACCMODE, O_DIRECTORY, O_PATH, O_RDONLY, O_RDWR, O_WRONLY } from '../abi/constants.ts';
import type { DirectoryNode, Inode } from '../tree/inode.ts';
import type { Tree } from '../tree/tree.ts';

/** Every process starts with `/` open here. The numbers below are left to the standard streams. */
export const ROOT_FD = 3;

/** The kernel's side of a process: its descriptors, working directory and umask. */
export class Task {
  pid = 1;
  hasEnded = false;
  private readonly descriptors = new Array<Description | undefined>(ROOT_FD).fill(undefined);
  private lowestFree = ROOT_FD;

  constructor(
    readonly tree: Tree,
    public cwd: DirectoryNode,
    public umask: number,
  ) {
    cwd.hold();
    this.install(new Description(tree.root, O_RDONLY | O_DIRECTORY));
  }

  get hasFreeDescriptor(): boolean {
    return this.lowestFree < this.tree.settings.limits.maxDescriptors;
  }

  get openDescriptors(): number[] {
    return this.descriptors.flatMap((description, fd) => (description ? [fd] : []));
  }

  /** What a descriptor refers to, even if it was opened with `O_PATH`. */
  located(fd: number): Description | undefined {
    return typeof fd === 'number' ? this.descriptors[fd] : undefined;
  }

  /** What a descriptor refers to, unless it was opened with `O_PATH`. */
  opened(fd: number): Description | undefined {
    const description = this.located(fd);
    return description && !(description.flags & O_PATH) ? description : undefined;
  }

  /** Gives a description the lowest free number. Check {@link hasFreeDescriptor} first. */
  install(description: Description): number {
    const fd = this.lowestFree;
    description.hold();
    this.descriptors[fd] = description;
    while (this.descriptors[this.lowestFree]) this.lowestFree++;
    return fd;
  }

  uninstall(fd: number): void {
    const description = this.descriptors[fd]!;
    description.release();
    // An `fcntl` lock goes with any descriptor of the file, and a `flock` with its description's last.
    if (this.opened(fd)) this.tree.locks.release(description.node, this);
    if (!description.isOpen) this.tree.locks.release(description.node, description);
    this.descriptors[fd] = undefined;
    this.lowestFree = Math.min(this.lowestFree, fd);
  }

  changeDirectory(directory: DirectoryNode): void {
    directory.hold();
    this.cwd.release();
    this.cwd = directory;
  }

  end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    for (const fd of this.openDescriptors) this.uninstall(fd);
    this.changeDirectory(this.tree.root);
  }
}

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
