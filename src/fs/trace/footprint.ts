import * as flag from '../abi/constants.ts';
import { Errno } from '../abi/errno.ts';
import { kindOfMode, type FileKind } from '../abi/stat.ts';
import { isLockCommand } from '../kernel/calls/control.ts';
import { resolveParent } from '../kernel/resolve.ts';
import type { Task } from '../kernel/task.ts';
import type { ByteString } from '../paths/byte-string.ts';
import { encodePath, toPath, type Path } from '../paths/path.ts';
import type { CallName } from '../raw/raw-calls.ts';
import { digestContents } from '../snapshot/digest.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import { pathOf } from '../tree/links.ts';
import type { Quota } from '../tree/volume.ts';

/** What a call does, or tries to do, with one file. */
export interface FileUse {
  /**
   * `look` asks about it. `claim` makes a name that must be free, and `create` one that may be
   * taken. `truncate` opens and empties it. `replace` is the new name of a rename, and `move` the old.
   * `lock` asks for a lock, asks about one or releases one, as a `close` can.
   */
  // prettier-ignore
  readonly how:
    | 'look' | 'open' | 'claim' | 'create' | 'truncate' | 'read' | 'list' | 'write' | 'change'
    | 'remove' | 'move' | 'replace' | 'lock';
  /** The absolute path. It is free of links unless the way there is broken, and absent for a descriptor. */
  readonly path?: Path;
  /** Whether the call would follow a link that had this name. */
  readonly follows: boolean;
  /** What had the name before the call, if anything. */
  readonly found?: { readonly ino: number; readonly kind: FileKind };
}

/** The parts of a tree that one raw call depended on and changed. Access times are not counted. */
export interface Footprint {
  /** Which call it was. */
  readonly call: CallName;
  /** What it returned: negative for an errno. */
  readonly result: number;
  /** The files that it named. */
  readonly uses: readonly FileUse[];
  /** Opaque names of the parts that it depended on. */
  readonly reads: readonly string[];
  /** The parts that it changed. Two calls can swap places unless one changes a part that the other uses. */
  readonly writes: readonly string[];
  /** Whether it may matter to any other call: it mounts, or space is running out. */
  readonly touchesAll: boolean;
}

/** What a scheduler needs as well. */
export interface FullFootprint extends Footprint {
  /** The call's own arguments, with whatever it has put in them. */
  readonly args: readonly unknown[];
  /** Those of `writes` that end the same in either order: a directory's times, and the next number. */
  readonly commutes: readonly string[];
  /** For each of `writes` that holds a state of its own, the means to read it. */
  readonly states: ReadonlyMap<string, () => string>;
}

/** The parts of an inode that calls read and write separately. */
const part = {
  /** Its permissions, and whether and where a directory is linked. */
  access: ({ ino }: Inode): string => `a${ino}`,
  /** A file's bytes or a directory's set of names, and their time. */
  contents: ({ ino }: Inode): string => `c${ino}`,
  /** Its link count and change time. */
  status: ({ ino }: Inode): string => `s${ino}`,
  /** Who holds which lock on it. */
  locks: ({ ino }: Inode): string => `l${ino}`,
  entry: ({ ino }: Inode, name: ByteString): string => `e${ino}/${name}`,
};
const stateOf = {
  access: (node: Inode): string => `${node.mode}`,
  contents: (node: Inode): string =>
    `${node.mtime} ${node instanceof FileNode ? digestContents(node.contents) : ''}`,
  status: (node: Inode): string => `${node.ctime} ${node.nlink}`,
};
/** The counter that numbers new inodes. */
const INODE_NUMBERS = 'numbers';
/** Which directory is inside which. */
const NESTING = 'nesting';

/** A name in a directory, and what has it. */
interface Place {
  readonly directory: DirectoryNode;
  readonly name: ByteString;
  readonly node: Inode | undefined;
}

/** Works out what a call will touch, and then makes it. */
export function takeFootprint(
  task: Task,
  call: CallName,
  args: readonly unknown[],
  perform: () => number,
): FullFootprint {
  const survey = new Survey(task);
  surveys[call](survey, ...(args as [never, never, never, never, never]));
  const wasTight = survey.isTight;
  const { lockable } = survey;
  const held = lockable && task.tree.locks.on(lockable);
  const result = perform();
  const { uses, reads, writes, commutes, states } = survey;
  // A call that fails changes nothing, but what it would have changed may be why it failed.
  if (result < 0) reads.push(...writes.splice(0));
  // Only the outcome tells: few closes release a lock, and a `flock` that fails can lose one.
  if (lockable && task.tree.locks.on(lockable) !== held) {
    writes.push(part.locks(lockable));
    if (call === 'close') uses.push({ how: 'lock', follows: false, found: describe(lockable) });
  }
  const touchesAll = survey.touchesAll || wasTight || survey.isTight || result === -Errno.ENOSPC;
  return { call, result, uses, reads, writes, touchesAll, args, commutes, states };
}

class Survey {
  readonly uses: FileUse[] = [];
  readonly reads: string[] = [];
  readonly writes: string[] = [];
  readonly commutes: string[] = [];
  readonly states = new Map<string, () => string>();
  touchesAll = false;
  /** The file whose locks the call may change. */
  lockable: Inode | undefined;
  readonly #quotas: Quota[];

  constructor(private readonly task: Task) {
    this.#quotas = [task.tree.quota];
  }

  /** Two changes that each leave half of the space free also fit together, in either order. */
  get isTight(): boolean {
    return this.#quotas.some(
      ({ bytes, maxBytes, inodes, maxInodes }) => 2 * bytes > maxBytes || 2 * inodes > maxInodes,
    );
  }

  descriptor(how: FileUse['how'] | undefined, fd: number): Inode | undefined {
    const node = fd === flag.AT_FDCWD ? this.task.cwd : this.task.located(fd)?.node;
    if (!node) return undefined;
    if (how) this.uses.push({ how, follows: false, found: describe(node) });
    this.#quotas.push(node.volume.quota);
    return node;
  }

  /** The inode that a call with `AT_*` flags names. */
  named(how: FileUse['how'], dirfd: number, path: Path, flags = 0): Inode | undefined {
    if (flags & flag.AT_EMPTY_PATH && encodePath(path) === '') return this.descriptor(how, dirfd);
    return this.place(how, dirfd, path, !(flags & flag.AT_SYMLINK_NOFOLLOW))?.node;
  }

  place(how: FileUse['how'], dirfd: number, path: Path, follows = false): Place | undefined {
    const { tree } = this.task;
    tree.onLookup = (directory, name) =>
      void this.reads.push(part.access(directory), part.entry(directory, name));
    const place = this.#walk(dirfd, path, follows);
    tree.onLookup = undefined;
    if (!place) return void this.uses.push({ how, path: this.#spell(dirfd, path), follows });

    const { directory, name, node } = place;
    const base = pathOf(node instanceof DirectoryNode ? node : directory);
    const whole = node instanceof DirectoryNode ? base : `${base === '/' ? '' : base}/${name}`;
    this.uses.push({ how, path: toPath(whole), follows, found: node && describe(node) });
    this.#quotas.push(directory.volume.quota);
    if (node) this.reads.push(part.access(node));
    return place;
  }

  read(node: Inode | undefined, ...parts: ('access' | 'contents' | 'status' | 'locks')[]): void {
    if (node) for (const name of parts) this.reads.push(part[name](node));
  }

  write(node: Inode | undefined, ...parts: ('access' | 'contents' | 'status')[]): void {
    if (!node) return;
    for (const name of parts) this.#write(part[name](node), () => stateOf[name](node));
  }

  #write(key: string, state: () => string): void {
    this.writes.push(key);
    this.states.set(key, state);
  }

  /** The name is added, removed or pointed elsewhere. */
  changeName(place: Place | undefined): void {
    if (!place) return;
    const { directory, name, node } = place;
    this.#write(part.entry(directory, name), () => {
      const entry = directory.entries.find(name);
      return `${entry?.node?.ino} ${entry?.cookie}`;
    });
    this.write(directory, 'contents', 'status');
    this.commutes.push(part.contents(directory), part.status(directory));
    this.write(node, 'status');
    if (node instanceof DirectoryNode) this.write(node, 'access', 'contents');
  }

  makeInode(place: Place | undefined): void {
    this.changeName(place);
    this.writes.push(INODE_NUMBERS);
    this.commutes.push(INODE_NUMBERS);
  }

  /** The path as it was given, made absolute. With `..` in it there is no telling where it would lead. */
  #spell(dirfd: number, path: Path): Path | undefined {
    const given = encodePath(path);
    const base = dirfd === flag.AT_FDCWD ? this.task.cwd : this.task.located(dirfd)?.node;
    if (!given || !(base instanceof DirectoryNode)) return undefined;
    const whole = given.startsWith('/') ? given : `${pathOf(base)}/${given}`;
    const names = whole.split('/').filter((name) => name !== '' && name !== '.');
    return names.includes('..') ? undefined : toPath(`/${names.join('/')}`);
  }

  #walk(dirfd: number, path: Path, follows: boolean): Place | undefined {
    const walk = resolveParent(this.task, dirfd, path);
    if (typeof walk === 'number') return undefined;
    for (let node = walk.step(); typeof node !== 'number'; node = walk.step()) {
      if (!(node instanceof SymlinkNode && (follows || walk.hasTrailingSlash))) {
        return { directory: walk.directory, name: walk.name, node };
      }
      follows = true;
      if (walk.follow(node) < 0) break;
    }
    return undefined;
  }
}

function describe({ ino, mode }: Inode): FileUse['found'] {
  return { ino, kind: kindOfMode(mode) };
}

function open(survey: Survey, dirfd: number, path: Path, flags: number): void {
  if (flags & flag.O_PATH) flags &= flag.O_NOFOLLOW;
  const claims = flags & flag.O_CREAT && flags & flag.O_EXCL;
  const how = flags & flag.O_TRUNC ? 'truncate' : flags & flag.O_CREAT ? 'create' : 'open';
  const follows = !claims && !(flags & flag.O_NOFOLLOW);
  const place = survey.place(claims ? 'claim' : how, dirfd, path, follows);
  if (!place?.node && flags & flag.O_CREAT) survey.makeInode(place);
  else if (flags & flag.O_TRUNC) survey.write(place?.node, 'contents', 'status');
}

const nothing = (): void => {};
const reading = (survey: Survey, fd: number): void =>
  survey.read(survey.descriptor('read', fd), 'contents');
const writing = (survey: Survey, fd: number): void =>
  survey.write(survey.descriptor('write', fd), 'contents', 'status');
const mounting = (survey: Survey): void => void (survey.touchesAll = true);

function locking(survey: Survey, fd: number): void {
  survey.lockable = survey.descriptor('lock', fd);
  survey.read(survey.lockable, 'locks');
}

const surveys: Record<CallName, (survey: Survey, ...args: never[]) => unknown> = {
  openat: open,
  close: (survey, fd: number) => (survey.lockable = survey.descriptor(undefined, fd)),
  dup: nothing,
  fcntl: (survey, fd: number, command: number) => isLockCommand(command) && locking(survey, fd),
  flock: locking,
  fsync: nothing,
  umask: nothing,
  ioctl: nothing,
  read: reading,
  pread: reading,
  write: writing,
  pwrite: writing,
  ftruncate: writing,
  fallocate: writing,
  lseek(survey, fd: number, _offset, whence: number) {
    if (whence > flag.SEEK_CUR) survey.read(survey.descriptor(undefined, fd), 'contents');
  },
  getdents64: (survey, fd: number) =>
    survey.read(survey.descriptor('list', fd), 'access', 'contents'),
  fstat: (survey, fd: number) =>
    survey.read(survey.descriptor('look', fd), 'access', 'contents', 'status'),
  fstatat: (survey, dirfd: number, path: Path, _stat, flags: number) =>
    survey.read(survey.named('look', dirfd, path, flags), 'access', 'contents', 'status'),
  faccessat: (survey, dirfd: number, path: Path, _access, flags: number) =>
    survey.read(survey.named('look', dirfd, path, flags), 'access'),
  readlinkat: (survey, dirfd: number, path: Path) => survey.place('look', dirfd, path),
  realpathat(survey, dirfd: number, path: Path) {
    survey.place('look', dirfd, path, true);
    survey.reads.push(NESTING);
  },
  getcwd(survey) {
    survey.read(survey.descriptor(undefined, flag.AT_FDCWD), 'access');
    survey.reads.push(NESTING);
  },
  chdir: (survey, path: Path) => survey.named('open', flag.AT_FDCWD, path),
  fchdir: (survey, fd: number) => survey.read(survey.descriptor(undefined, fd), 'access'),
  fchmod: (survey, fd: number) => survey.write(survey.descriptor('change', fd), 'access', 'status'),
  fchmodat: (survey, dirfd: number, path: Path, _mode, flags: number) =>
    survey.write(survey.named('change', dirfd, path, flags), 'access', 'status'),
  futimens: (survey, fd: number) =>
    survey.write(survey.descriptor('change', fd), 'contents', 'status'),
  utimensat: (survey, dirfd: number, path: Path, _atime, _mtime, flags: number) =>
    survey.write(survey.named('change', dirfd, path, flags), 'contents', 'status'),
  mkdirat: (survey, dirfd: number, path: Path) =>
    survey.makeInode(survey.place('claim', dirfd, path)),
  symlinkat: (survey, _target, dirfd: number, path: Path) =>
    survey.makeInode(survey.place('claim', dirfd, path)),
  unlinkat: (survey, dirfd: number, path: Path) =>
    survey.changeName(survey.place('remove', dirfd, path)),
  renameat(survey, oldDirfd: number, oldPath: Path, newDirfd: number, newPath: Path) {
    const from = survey.place('move', oldDirfd, oldPath);
    survey.changeName(from);
    survey.changeName(survey.place('replace', newDirfd, newPath));
    if (from?.node instanceof DirectoryNode) survey.writes.push(NESTING);
  },
  linkat(survey, oldDirfd: number, oldPath: Path, newDirfd: number, newPath: Path, flags: number) {
    const lookup = flags & flag.AT_SYMLINK_FOLLOW ? flags : flags | flag.AT_SYMLINK_NOFOLLOW;
    survey.write(survey.named('open', oldDirfd, oldPath, lookup), 'status');
    survey.changeName(survey.place('claim', newDirfd, newPath));
  },
  mount: mounting,
  umount: mounting,
};
