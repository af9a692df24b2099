import { Errno, escapeName, type CallName, type FileUse } from '../../../fs/index.ts';
import type { FinalTree, ListedEntry } from '../../judge/final-tree.ts';
import { parentOf } from '../../../process/names.ts';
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

/** A name that the program claims, and the points until it gives it up. */
export interface Hold {
  readonly path: string;
  readonly points: readonly number[];
  /** Whether it is simply removed, with no work done inside it. */
  readonly isIdle: boolean;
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
    points: readonly SurveyedPoint[],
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

  /** Each time that a name is claimed and later given up, as a lock is. */
  holds(): Hold[] {
    const parents = new Set([...this.byPath.keys()].map(parentOf));
    const holds: Hold[] = [];
    for (const [path, touches] of this.byPath) {
      let claim: Touch | undefined;
      for (const touch of touches.filter(({ worked }) => worked)) {
        if (touch.how === 'claim') claim = touch;
        if (!claim || (touch.how !== 'remove' && touch.how !== 'move')) continue;
        const isIdle = touch.how === 'remove' && !parents.has(path);
        if (touch.point > claim.point) holds.push({ path, points: between(claim, touch), isIdle });
        claim = undefined;
      }
    }
    return holds;
  }
}
