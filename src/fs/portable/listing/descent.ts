import { O_DIRECTORY, O_NOFOLLOW, O_RDONLY } from '../../abi/constants.ts';
import type { Path } from '../../paths/path.ts';
import type { Failure, Success } from '../../sys/result.ts';
import { Handle } from '../caller.ts';
import { interpret } from '../fs-error.ts';
import { DirIterator, type DirEntry, type IterateOptions } from './dir-iterator.ts';

/** Never through a link, so that swapping a directory for one cannot lead a deletion elsewhere. */
const OPEN_FLAGS = O_RDONLY | O_DIRECTORY | O_NOFOLLOW;

/** Deep enough for ordinary trees never to need reopening. */
export const MAX_OPEN_LEVELS = 32;

export interface Level<Data> {
  readonly name: Path;
  readonly handle: Handle;
  readonly data: Data;
  entries: Iterator<DirEntry, undefined>;
  /** Set when the level is first closed, to know the directory again. */
  ino?: number;
}

/** Whether opening failed because the name is now something other than a directory. */
export function isNotDirectory({ errno }: Failure): boolean {
  return errno === 'ENOTDIR' || errno === 'ELOOP' || errno === 'EMLINK';
}

/**
 * The directories from a base down to the one being read. Only the deepest few are kept open, so
 * that neither the stack nor the descriptor table limits the depth.
 */
export class Descent<Data> {
  private readonly levels: Level<Data>[] = [];
  /** Levels before this one are closed. */
  private firstOpen = 0;

  constructor(
    private readonly base: Handle,
    private readonly maxOpen: number,
    private readonly options?: IterateOptions,
  ) {}

  get current(): Level<Data> | undefined {
    return this.levels.at(-1);
  }

  /** The current directory, or the base. */
  get handle(): Handle {
    return this.current?.handle ?? this.base;
  }

  /** Goes into a directory of the current one. `path` is for messages. */
  enter(name: Path, path: Path, data: Data): Failure | undefined {
    const opened = this.open(this.handle, name);
    if (!opened.ok) return opened;
    const handle = new Handle(this.base.caller, opened.value, path);
    this.push({ name, handle, data, entries: new DirIterator(handle, this.options) });
    return undefined;
  }

  /**
   * Goes up, and returns the level left, whose parent is now current. If directories above it have
   * been moved or removed, they are left too, and the highest of them is returned.
   */
  leave(): Level<Data> {
    const left = this.levels.pop()!;
    const parent = this.current;
    try {
      if (!parent || parent.handle.fd !== -1) return left;
      this.firstOpen = this.levels.length - 1;
      if (this.reopen(parent, left.handle, '..') === true) return left;
    } finally {
      left.handle.close();
    }
    return this.retrace() ?? left;
  }

  close(): void {
    for (const { handle } of this.levels.splice(0)) handle.close();
  }

  /** Gives up descriptors of its own if the process has no more. */
  private open({ caller, fd }: Handle, name: Path): Success<number> | Failure {
    for (;;) {
      const opened = caller.attempt('openat', fd, name, OPEN_FLAGS);
      if (opened.ok || opened.errno !== 'EMFILE' || this.openLevels < 2) return opened;
      this.closeOldest();
    }
  }

  private get openLevels(): number {
    return this.levels.length - this.firstOpen;
  }

  private push(level: Level<Data>): void {
    this.levels.push(level);
    if (this.openLevels > this.maxOpen) this.closeOldest();
  }

  /** Its remaining entries are read first, as a cookie need not hold for another descriptor. */
  private closeOldest(): void {
    const level = this.levels[this.firstOpen++];
    const { caller, fd, path } = level.handle;
    if (level.entries instanceof DirIterator) level.entries = [...level.entries].values();
    level.ino ??= caller.must(path, 'fstat', fd).ino;
    level.handle.close();
  }

  /** False if `name` now leads to another directory. */
  private reopen(level: Level<Data>, from: Handle, name: Path): boolean | Failure {
    const { caller, path } = level.handle;
    const opened = this.open(from, name);
    if (!opened.ok) return opened;
    level.handle.fd = opened.value;
    let isSame = false;
    try {
      isSame = caller.must(path, 'fstat', opened.value).ino === level.ino;
      return isSame;
    } finally {
      if (!isSame) level.handle.close();
    }
  }

  /** Comes down again by name, for when `..` leads elsewhere. Returns the first level not found. */
  private retrace(): Level<Data> | undefined {
    this.firstOpen = 0;
    for (const level of this.levels.splice(0)) {
      const found = this.reopen(level, this.handle, level.name);
      if (found === true) this.push(level);
      else if (found === false || found.errno === 'ENOENT' || isNotDirectory(found)) return level;
      else throw interpret('openat', found, level.handle.path);
    }
    return undefined;
  }
}
