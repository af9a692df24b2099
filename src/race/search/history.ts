import { Errno, escapeName, O_APPEND, type CallName, type FileUse } from '../../fs/index.ts';
import { FinalTree, type ListedEntry } from '../judge/final-tree.ts';
import type { Scheduler } from './scheduler.ts';
import type { Survey, SurveyedPoint } from './survey.ts';

/** One thing that the undisturbed run did with a path. */
export interface Touch extends Pick<FileUse, 'how' | 'follows'> {
  readonly point: number;
  readonly call: CallName;
  readonly worked: boolean;
  /** Whether the call failed because the name was not there. */
  readonly foundMissing: boolean;
  /** Whether it went by the name, and not by a descriptor. */
  readonly byName: boolean;
  /** Whether the name was taken when the call began. */
  readonly existed: boolean;
  /** The number of what had it. */
  readonly ino: number | undefined;
}

/** The points after one and up to another, which is where an action falls between their calls. */
export function between(earlier: Touch, later: Touch): number[] {
  return Array.from(
    { length: later.point - earlier.point },
    (_, index) => earlier.point + 1 + index,
  );
}

const changes: readonly Touch['how'][] = [
  'truncate',
  'write',
  'change',
  'remove',
  'move',
  'replace',
];

export function isChange({ how, worked }: Touch): boolean {
  return worked && changes.includes(how);
}

export function isCreation({ how, worked, existed }: Touch): boolean {
  return worked && !existed && ['claim', 'create', 'truncate', 'replace'].includes(how);
}

/** Whether the call renames or links between `/tmp` and elsewhere. */
export function crossesDevices(point: SurveyedPoint | undefined): boolean {
  return (point?.footprints ?? []).some(({ call, result, uses }) => {
    if ((call !== 'renameat' && call !== 'linkat') || result < 0) return false;
    const [from, to] = uses.map(({ path = '' }) => escapeName(path).startsWith('/tmp/'));
    return from !== to;
  });
}

const histories = new WeakMap<Survey, History>();

export function historyOf({ start }: Scheduler, survey: Survey): History {
  if (!histories.has(survey))
    histories.set(
      survey,
      new History(new FinalTree(start), new FinalTree(survey.trial.tree), survey.points),
    );
  return histories.get(survey)!;
}

/** What the undisturbed run did with each path. Paths are escaped throughout. */
export class History {
  readonly byPath = new Map<string, Touch[]>();
  /** Whether it ever calls `fsync`. */
  syncs = false;
  readonly #appended = new Set<string>();
  readonly #writes = new Map<number, number[]>();

  constructor(
    readonly start: FinalTree,
    readonly final: FinalTree,
    private readonly points: readonly SurveyedPoint[],
  ) {
    const pathOfInode = new Map([...start.entries].map(([path, { ino }]) => [ino, path]));
    const opened = new Map<unknown, string>();
    points.forEach(({ footprints }, point) => {
      for (const { call, args, result, uses } of footprints) {
        this.syncs ||= call === 'fsync';
        for (const { how, follows, found, path: named } of uses) {
          const [byName, ino] = [named !== undefined, found?.ino];
          const path =
            named !== undefined
              ? escapeName(named)
              : (pathOfInode.get(ino!) ?? opened.get(args[0]));
          if (path === undefined) continue;
          if (call === 'openat' && result >= 0) opened.set(result, path);
          if (call === 'openat' && Number(args[2]) & O_APPEND) this.#appended.add(path);
          if (how === 'write' && result >= 0) addTo(this.#writes, ino!, point);
          const outcome = { worked: result >= 0, foundMissing: result === -Errno.ENOENT && !found };
          addTo(this.byPath, path, {
            point,
            call,
            how,
            follows,
            byName,
            existed: !!found,
            ino,
            ...outcome,
          });
        }
      }
    });
  }

  /** Whether it is opened for appending. */
  isLog(path: string): boolean {
    return this.#appended.has(path);
  }

  /** The points at which a file is written, under whatever name. */
  writesTo(ino: number): readonly number[] {
    return this.#writes.get(ino) ?? [];
  }

  pathsAt(point: number): string[] {
    const isThere = (touch: Touch): boolean => touch.point === point;
    return [...this.byPath].flatMap(([path, touches]) => (touches.some(isThere) ? path : []));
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

  get mayHoldLock(): boolean {
    const givesUp = (touches: Touch[]): boolean =>
      touches.some(isCreation) && touches.some(({ how }) => how === 'remove' || how === 'move');
    return [...this.byPath.values()].some(givesUp);
  }

  isOnlyRead(path: string): boolean {
    return (
      this.touchesOf(path).some(({ how }) => how === 'read') && !this.touchesOf(path).some(isChange)
    );
  }

  listingsOf(path: string): Touch[] {
    return this.touchesOf(path).filter(({ how, worked }) => how === 'list' && worked);
  }

  /** The first call from which the program knew of an entry: a look at it, or a listing that had it. */
  firstSight(path: string, { parent }: ListedEntry): Touch | undefined {
    const look = this.touchesOf(path).find(
      ({ how, byName, worked }) => how === 'look' && byName && worked,
    );
    const [listing] = path === '/' ? [] : this.listingsOf(parent);
    return listing && !(look && look.point < listing.point) ? listing : look;
  }

  /** The points at which the program holds one of these names, or a lock on a file. */
  pointsUnder(locks: ReadonlySet<string>): Set<number> {
    const toggles = this.points.flatMap(({ footprints }, point) =>
      footprints.flatMap(({ uses, writes }) =>
        writes.length > 0 && uses.at(-1)?.how === 'lock'
          ? { point, name: uses.at(-1)!.found!.ino }
          : [],
      ),
    );
    const held = new Set<number>();
    const hold = (from: number, to = this.points.length): void => {
      for (let point = from + 1; point <= to; point++) held.add(point);
    };
    for (const ino of new Set(toggles.map(({ name }) => name))) {
      const own = toggles.filter(({ name }) => name === ino);
      for (let index = 0; index < own.length; index += 2)
        hold(own[index].point, own[index + 1]?.point);
    }
    for (const touches of [...locks].map((path) => this.touchesOf(path))) {
      for (const { point } of touches.filter(isCreation)) {
        hold(
          point,
          touches.find((touch) => touch.point > point && ['remove', 'move'].includes(touch.how))
            ?.point,
        );
      }
    }
    return held;
  }
}

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)!.push(item);
}
