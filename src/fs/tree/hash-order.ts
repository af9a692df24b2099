import type { Entry } from './entries.ts';
import { lowerBound } from './lower-bound.ts';

/** Hashes stay below this, so that a cookie fits the `long` of a 32-bit program's `telldir`. */
const HASH_RANGE = 2 ** 30;
export const END_COOKIE = 2 ** 31 - 1;
/** The lower positions are those of `.` and `..`. */
const LEAST_HASH = 2;

export interface HashedEntry {
  readonly hash: number;
  readonly entry: Entry;
}

/** A directory's entries as ext4 lists them: by a hash of the name, which is also the cookie. */
export class HashOrder {
  /** Removed entries stay among them until the next tidying. */
  #slots: HashedEntry[] = [];
  #added: HashedEntry[] = [];
  #byHash = new Map<number, Entry>();
  #tidyAt = 0;

  constructor(
    private readonly seed: number,
    entries: readonly Entry[],
  ) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    if (this.#slots.length + this.#added.length > this.#tidyAt) this.#tidy();
    let hash = hashName(entry.name, this.seed);
    // Each needs a cookie of its own, or a reader that stopped between two would lose one.
    while (this.#byHash.get(hash)?.node) hash++;
    this.#byHash.set(hash, entry);
    this.#added.push({ hash, entry });
  }

  /** The entries whose hash is at least `position`, in order. Removed ones have no node. */
  *from(position: number): Generator<HashedEntry, void, undefined> {
    if (this.#added.length > 0) {
      this.#slots = this.#slots.concat(this.#added.splice(0)).sort((a, b) => a.hash - b.hash);
    }
    const slots = this.#slots;
    for (let at = lowerBound(slots, position, ({ hash }) => hash); at < slots.length; at++) {
      yield slots[at];
    }
  }

  #tidy(): void {
    const isLive = ({ entry }: HashedEntry): boolean => entry.node !== undefined;
    this.#slots = this.#slots.filter(isLive);
    this.#added = this.#added.filter(isLive);
    const live = this.#slots.concat(this.#added);
    this.#byHash = new Map(live.map(({ hash, entry }) => [hash, entry]));
    this.#tidyAt = 2 * live.length + 16;
  }
}

/** FNV-1a, with a last mixing so that similar names land far apart. */
function hashName(name: string, seed: number): number {
  let hash = 0x811c9dc5 ^ Math.imul(seed, 0x9e3779b9);
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return LEAST_HASH + (((hash ^ (hash >>> 16)) >>> 0) % HASH_RANGE);
}
