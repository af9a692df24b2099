import { Errno, escapeName, O_APPEND, type FileUse } from '../../fs/index.ts';
import type { FullFootprint } from '../../fs/scheduling.ts';

/** What one process did with files. Paths are escaped. */
interface Doings {
  readonly ways: Set<FileUse['how']>;
  /** Whether it has tried to remove or move a name that it did not make. */
  triesToTake: boolean;
  /** The names that it has made and not given up. */
  readonly holds: Set<string>;
  /** The names that it asked for while another process held them. A file's lock goes by its inode. */
  readonly met: Set<string>;
  /** Those that it then kept asking for, or got once they were free. */
  readonly waitedFor: Set<string>;
  /** Those that it then removed. */
  readonly broke: Set<string>;
}

/** How the processes of a run dealt with each other: who held a name or a lock, and who met it. */
export class Conduct {
  /** Names that two processes held at once. */
  readonly doubled = new Set<string>();
  /** Names that their holder gave up, as one does a lock. */
  readonly released = new Set<string>();
  /** Names that were removed or moved by a process that had not made them. */
  readonly taken = new Set<string>();
  /** Files that were opened for appending. */
  readonly logs = new Set<string>();
  readonly #doings: Doings[] = [];

  /** The same for two runs that would be judged alike. */
  get state(): string {
    const sets = [this.doubled, ...this.#doings.flatMap(({ met, broke }) => [met, broke])];
    return JSON.stringify(sets.map((set) => [...set].sort()));
  }

  of(process: number): Doings {
    while (this.#doings.length <= process)
      this.#doings.push({
        ways: new Set(),
        triesToTake: false,
        holds: new Set(),
        met: new Set(),
        waitedFor: new Set(),
        broke: new Set(),
      });
    return this.#doings[process];
  }

  noteWaiting(process: number): void {
    const { met, waitedFor } = this.of(process);
    for (const name of met) waitedFor.add(name);
  }

  /** The locks that stood in a process's way. */
  locksMetBy(process: number): string[] {
    return [...this.of(process).met].filter(
      (name) => this.released.has(name) && !this.logs.has(name),
    );
  }

  /** Left out, the process is any. */
  hasMetLock(process?: number): boolean {
    const processes = process === undefined ? [...this.#doings.keys()] : [process];
    return processes.some((one) => this.locksMetBy(one).length > 0);
  }

  add(process: number, footprint: FullFootprint, alive: ReadonlySet<number>): void {
    const { call, args, result, uses } = footprint;
    const own = this.of(process);
    for (const { how, path: named, found } of uses) {
      if (result >= 0) own.ways.add(how);
      if (how === 'lock' && (result === -Errno.EAGAIN || result === -Errno.EDEADLK)) {
        own.met.add(`${found!.ino}`);
        this.released.add(`${found!.ino}`);
      }
      if (named === undefined) continue;
      const path = escapeName(named);
      const isHeld = [...alive].some(
        (other) => other !== process && this.of(other).holds.has(path),
      );
      if (call === 'openat' && result >= 0 && Number(args[2]) & O_APPEND) this.logs.add(path);
      if (how === 'remove' || how === 'move') {
        own.triesToTake ||= !own.holds.has(path);
        if (result < 0 && found) continue;
        if (own.holds.delete(path)) this.released.add(path);
        else if (result >= 0) (isHeld ? own.broke : this.taken).add(path);
      } else if (result >= 0 && (how === 'claim' || how === 'create' || how === 'truncate')) {
        own.holds.add(path);
        if (isHeld) this.doubled.add(path);
        else if (own.met.has(path)) own.waitedFor.add(path);
      } else if (isHeld && found && !own.holds.has(path)) own.met.add(path);
    }
  }
}
