import { X_OK } from '../abi/constants.ts';
import { Errno } from '../abi/errno.ts';
import type { ByteString } from '../paths/byte-string.ts';
import { DirectoryNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import { MAX_NAME_BYTES } from '../tree/limits.ts';
import { bottomOf, topOf } from '../tree/links.ts';
import type { Tree } from '../tree/tree.ts';

const SLASH = 0x2f;

/** An inode, `undefined` if the name is free, or a negative errno. */
export type Found = Inode | undefined | number;

/** One resolution of a path. It stops before the last component, which each call treats its own way. */
export class PathWalk {
  /** The last component, to be looked up in `directory`. Empty for the path `/`. */
  name: ByteString = '';
  hasTrailingSlash = false;
  private linksFollowed = 0;
  /** How far below the start `directory` is. */
  private depth = 0;

  constructor(
    private readonly tree: Tree,
    public directory: DirectoryNode,
    readonly isConfined: boolean,
  ) {}

  /** Whether the last component is a real name, not `.`, `..` or the root. */
  get endsInName(): boolean {
    const { name } = this;
    return name.length > 2 || (name !== '' && name !== '.' && name !== '..');
  }

  /** Walks all but the last component. Returns 0 or a negative errno. */
  advance(path: ByteString): number {
    let start = skipSlashes(path, 0);
    if (start > 0) {
      if (this.isConfined) return -Errno.ENOTCAPABLE;
      this.directory = this.tree.root;
      this.name = '';
    }
    while (start < path.length) {
      const slash = path.indexOf('/', start);
      this.name = slash < 0 ? path.slice(start) : path.slice(start, slash);
      this.tree.onLookup?.(this.directory, this.name);
      if (!this.directory.permits(X_OK)) return -Errno.EACCES;
      if (this.isConfined && this.depth === 0 && this.name === '..') return -Errno.ENOTCAPABLE;
      this.hasTrailingSlash = slash >= 0;
      start = slash < 0 ? path.length : skipSlashes(path, slash);
      if (start === path.length) break;

      const next = this.existing(true);
      if (typeof next === 'number') return next;
      this.directory = next as DirectoryNode;
      if (this.name === '..') this.depth--;
      else if (this.name !== '.') this.depth++;
    }
    return 0;
  }

  /** The entry that the last component names, looking through neither a link nor a mount. */
  entry(): Found {
    if (this.directory.isRemoved) return -Errno.ENOENT;
    if (this.name.length > MAX_NAME_BYTES) return -Errno.ENAMETOOLONG;
    return this.directory.entries.get(this.name);
  }

  /** What the last component reaches, through a mount but not through a link. */
  step(): Found {
    if (!this.endsInName) {
      return this.name === '..' ? topOf(bottomOf(this.directory).parent) : this.directory;
    }
    const node = this.entry();
    return node instanceof DirectoryNode ? topOf(node) : node;
  }

  /** Continues the walk along a link's target. Returns 0 or a negative errno. */
  follow(link: SymlinkNode): number {
    if (++this.linksFollowed > this.tree.platform.maxSymlinks) return -Errno.ELOOP;
    return this.advance(link.target);
  }

  /** Finishes the walk at an inode that must exist. A trailing slash demands a directory. */
  existing(followLink: boolean): Inode | number {
    let mustBeDirectory = false;
    for (;;) {
      mustBeDirectory ||= this.hasTrailingSlash;
      const node = this.step() ?? -Errno.ENOENT;
      if (typeof node === 'number' || node instanceof DirectoryNode) return node;
      if (!(node instanceof SymlinkNode && (followLink || mustBeDirectory))) {
        return mustBeDirectory ? -Errno.ENOTDIR : node;
      }
      const failure = this.follow(node);
      if (failure) return failure;
    }
  }
}

function skipSlashes(path: ByteString, from: number): number {
  while (from < path.length && path.charCodeAt(from) === SLASH) from++;
  return from;
}
