import { Errno, escapeName, O_APPEND } from '../../fs/index.ts';
import type { CallName, FileUse, Footprint } from '../../fs/index.ts';
import type { FullFootprint } from '../../fs/scheduling.ts';
import type { FinalTree, ListedEntry } from './final-tree.ts';
import { KeptData } from './kept-data.ts';

/** One raw call of a run. */
export interface RawCall {
  readonly point: number;
  /** Whose descriptors it uses, if there are several processes. */
  readonly process?: number;
  readonly footprint: FullFootprint;
}

/** One thing that a call did with a path. */
export interface Touch extends RawCall, Pick<FileUse, 'how' | 'follows' | 'found'> {
  readonly call: CallName;
  readonly worked: boolean;
  /** Whether the call failed with ENOENT. */
  readonly missed: boolean;
  /** Whether it went by the name, and not by a descriptor. */
  readonly byName: boolean;
}

/** A call on a descriptor goes by its file's name in `start`, or else by the name that it was opened by. */
export function touchesByPath<Call extends RawCall>(
  calls: readonly Call[],
  start?: FinalTree,
): Map<string, (Call & Touch)[]> {
  const touches = new Map<string, (Call & Touch)[]>();
  const pathOfInode = new Map([...(start?.entries ?? [])].map(([path, { ino }]) => [ino, path]));
  const opened = new Map<string, string>();
  for (const one of calls) {
    const { call, args, result, uses } = one.footprint;
    const [worked, missed] = [result >= 0, result === -Errno.ENOENT];
    for (const { how, follows, found, path: named } of uses) {
      const byName = named !== undefined;
      const path = byName
        ? escapeName(named)
        : (pathOfInode.get(found?.ino ?? 0) ?? opened.get(`${one.process} ${args[0]}`));
      if (path === undefined) continue;
      if (call === 'openat' && worked) opened.set(`${one.process} ${result}`, path);
      addTo(touches, path, { ...one, call, how, follows, found, worked, missed, byName });
    }
  }
  return touches;
}

/** The points after one and up to another, which is where an action falls between their calls. */
export function between(earlier: RawCall, later: RawCall): number[] {
  return Array.from({ length: later.point - earlier.point }, (_, at) => earlier.point + 1 + at);
}

/** A test for a touch that works, in one of these ways. */
export function does(...ways: Touch['how'][]): (touch: Touch) => boolean {
  return ({ how, worked }) => worked && ways.includes(how);
}

/** The same, whether it works or not. */
export function tries(...ways: Touch['how'][]): (touch: Touch) => boolean {
  return ({ how }) => ways.includes(how);
}

export const isChange = does('truncate', 'write', 'change', 'remove', 'move', 'replace');
export const makes = does('claim', 'create', 'truncate', 'replace');
export const isRemoval = tries('remove', 'move');

export function isCreation(touch: Touch): boolean {
  return makes(touch) && !touch.found;
}

export function changesFiles({ writes, touchesAll }: Footprint): boolean {
  return writes.length > 0 || touchesAll;
}

/** Whether the call renames or links between `/tmp` and elsewhere. */
export function crossesDevices({ call, result, uses }: Footprint): boolean {
  if ((call !== 'renameat' && call !== 'linkat') || result < 0) return false;
  const [from, to] = uses.map(({ path = '' }) => escapeName(path).startsWith('/tmp/'));
  return from !== to;
}

export function pathsUsed(calls: readonly RawCall[], way: FileUse['how']): string[] {
  return calls.flatMap(({ footprint: { uses } }) =>
    uses.flatMap(({ how, path }) => (how === way ? `${path}` : [])),
  );
}

/** Whether the calls lock a file, or make and remove a name with "lock" in it. */
export function takesLocks(calls: readonly RawCall[]): boolean {
  const removed = new Set(pathsUsed(calls, 'remove'));
  const isLock = (path: string): boolean => removed.has(path) && /lock/i.test(path);
  return pathsUsed(calls, 'lock').length > 0 || pathsUsed(calls, 'claim').some(isLock);
}

/** What the undisturbed run did with each path. Paths are escaped throughout. */
export class History {
  readonly byPath: ReadonlyMap<string, readonly Touch[]>;
  readonly syncs: boolean;
  readonly takesLocks: boolean;
  #kept: KeptData | undefined;
  readonly #logs = new Set<string>();
  readonly #writes = new Map<number, number[]>();
  readonly #pathAt = new Map<number, string>();

  constructor(
    readonly start: FinalTree,
    readonly final: FinalTree,
    readonly calls: readonly RawCall[],
  ) {
    this.byPath = touchesByPath(calls, start);
    this.syncs = calls.some(({ footprint }) => footprint.call === 'fsync');
    this.takesLocks = takesLocks(calls);
    for (const [path, touches] of this.byPath) {
      for (const { point, call, how, worked, found, footprint } of touches) {
        this.#pathAt.set(point, path);
        if (call === 'openat' && Number(footprint.args[2]) & O_APPEND) this.#logs.add(path);
        if (how === 'write' && worked) addTo(this.#writes, found!.ino, point);
      }
    }
  }

  get kept(): KeptData {
    return (this.#kept ??= new KeptData(this.start, this.final));
  }

  /** Whether it is opened for appending. */
  isLog(path: string): boolean {
    return this.#logs.has(path);
  }

  /** The points at which a file is written, under whatever name. */
  writesTo(ino: number): readonly number[] {
    return this.#writes.get(ino) ?? [];
  }

  /** Of the paths that a point touches, the one that the run met last. */
  pathAt(point: number): string | undefined {
    return this.#pathAt.get(point);
  }

  touchesOf(path: string): readonly Touch[] {
    return this.byPath.get(path) ?? [];
  }

  /** The entries that were there at the start, and that the run touched. */
  *touchedEntries(): Generator<[path: string, entry: ListedEntry, touches: readonly Touch[]]> {
    for (const [path, touches] of this.byPath) {
      const entry = this.start.entries.get(path);
      if (entry) yield [path, entry, touches];
    }
  }

  /** Whether it makes a name and gives it up. */
  get mayHoldLock(): boolean {
    return [...this.byPath.values()].some((all) => all.some(isCreation) && all.some(isRemoval));
  }

  isOnlyRead(path: string): boolean {
    return this.touchesOf(path).some(tries('read')) && !this.touchesOf(path).some(isChange);
  }

  listingsOf(path: string): Touch[] {
    return this.touchesOf(path).filter(does('list'));
  }

  /** The first call from which the program knew of an entry: a look at it, or a listing that had it. */
  firstSight(path: string, { parent }: ListedEntry): Touch | undefined {
    const look = this.touchesOf(path).find((touch) => touch.byName && does('look')(touch));
    const [listing] = path === '/' ? [] : this.listingsOf(parent);
    return listing && !(look && look.point < listing.point) ? listing : look;
  }

  /** The points at which the program holds one of these names, or a lock on a file. */
  pointsUnder(locks: ReadonlySet<string>): Set<number> {
    const points = new Set<number>();
    const held = new Set<string | number>();
    let next = 0;
    for (const { point, footprint } of this.calls) {
      for (; next <= point; next++) if (held.size > 0) points.add(next);
      for (const { how, path, found } of footprint.uses) {
        const name = path === undefined ? '' : escapeName(path);
        // A call that changes a file's lock takes it or gives it up.
        if (how === 'lock' && footprint.writes.length > 0) {
          if (!held.delete(found!.ino)) held.add(found!.ino);
        } else if (how === 'remove' || how === 'move') held.delete(name);
        else if (locks.has(name) && !found && footprint.result >= 0) held.add(name);
      }
    }
    return points;
  }
}

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)!.push(item);
}
