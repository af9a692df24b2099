import { Errno, escapeName, type CallName, type FileUse } from '../../../fs/index.ts';
import type { FinalTree, ListedEntry } from '../../judge/final-tree.ts';
import type { SurveyedPoint } from '../survey.ts';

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

/** What the undisturbed run did with each path. Paths are escaped throughout. */
export class History {
  readonly byPath = new Map<string, Touch[]>();

  constructor(
    readonly start: FinalTree,
    private readonly points: readonly SurveyedPoint[],
  ) {
    const pathOfInode = new Map([...start.entries].map(([path, { ino }]) => [ino, path]));
    points.forEach(({ footprints }, point) => {
      for (const { call, result, uses } of footprints) {
        for (const { how, follows, found, path: named } of uses) {
          const byName = named !== undefined;
          const path = byName ? escapeName(named) : found && pathOfInode.get(found.ino);
          if (path === undefined) continue;
          const outcome = { worked: result >= 0, foundMissing: result === -Errno.ENOENT && !found };
          if (!this.byPath.has(path)) this.byPath.set(path, []);
          this.byPath
            .get(path)!
            .push({ point, call, how, follows, byName, existed: !!found, ...outcome });
        }
      }
    });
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
