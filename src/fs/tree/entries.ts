import type { ByteString } from '../paths/byte-string.ts';
import { HashOrder } from './hash-order.ts';
import type { Inode } from './inode.ts';
import { lowerBound } from './lower-bound.ts';

/** Positions 0 and 1 are `.` and `..`. */
export const FIRST_COOKIE = 2;

export interface Entry {
  readonly name: ByteString;
  readonly cookie: number;
  /** `undefined` once the entry is removed. */
  node: Inode | undefined;
}

/**
 * The names in one directory. Each gets a cookie higher than all before it and keeps it, so that a
 * reader can resume by binary search, whatever was added or removed meanwhile.
 */
export class Entries {
  nextCookie = FIRST_COOKIE;
  /** In cookie order. Removed entries stay until they outnumber the rest. */
  private ordered: Entry[] = [];
  private readonly byName = new Map<ByteString, Entry>();
  /** Made when the directory is first listed in that order. */
  private hashOrder: HashOrder | undefined = undefined;

  /** The entry last found. Paths lead through the same names again and again, and hashing one is slow. */
  private recent: Entry | undefined = undefined;

  get size(): number {
    return this.byName.size;
  }

  get(name: ByteString): Inode | undefined {
    return this.find(name)?.node;
  }

  find(name: ByteString): Entry | undefined {
    const { recent } = this;
    if (recent?.node && recent.name === name) return recent;
    return (this.recent = this.byName.get(name));
  }

  add(name: ByteString, node: Inode, cookie: number = this.nextCookie): void {
    const entry = { name, cookie, node };
    this.nextCookie = cookie + 1;
    this.ordered.push(entry);
    this.byName.set(name, entry);
    this.hashOrder?.add(entry);
  }

  /** Points an existing name elsewhere. It keeps its cookie, so a reader still sees it once. */
  replace(name: ByteString, node: Inode): void {
    this.find(name)!.node = node;
  }

  remove(name: ByteString): void {
    const entry = this.find(name)!;
    entry.node = undefined;
    this.byName.delete(entry.name);
    if (this.ordered.length > 2 * this.size + 16) this.compact();
  }

  /** Entries in cookie order, with removed ones among them. */
  get slots(): readonly Entry[] {
    return this.ordered;
  }

  /** The index in {@link slots} of the first entry whose cookie is at least `cookie`. */
  slotOf(cookie: number): number {
    return lowerBound(this.ordered, cookie, (entry) => entry.cookie);
  }

  /** The entries by a hash of their names. A tree has one seed for life. */
  inHashOrder(seed: number): HashOrder {
    return (this.hashOrder ??= new HashOrder(seed, this.compact()));
  }

  /** Drops removed entries from {@link slots}, and returns the rest. */
  compact(): readonly (Entry & { node: Inode })[] {
    if (this.ordered.length > this.size) this.ordered = this.ordered.filter(({ node }) => node);
    return this.ordered as (Entry & { node: Inode })[];
  }
}
