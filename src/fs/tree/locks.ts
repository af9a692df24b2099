import type { Inode } from './inode.ts';

/** A lock on a whole file. */
export interface Lock {
  /** The call that took it. As on Linux, the locks of one never stand in the way of the other's. */
  readonly call: 'flock' | 'fcntl';
  /** An open description for `flock`, and a process for `fcntl`. */
  readonly owner: object;
  readonly isShared: boolean;
}

/** The locks that are held on a tree. A copy or a snapshot has none. */
export class Locks {
  /** Each list is replaced and never changed, so that a footprint can tell a change by identity. */
  readonly #held = new Map<Inode, readonly Lock[]>();

  on(node: Inode): readonly Lock[] | undefined {
    return this.#held.get(node);
  }

  /** Another owner's lock that stands in the way of this one. */
  conflict(node: Inode, { call, owner, isShared }: Lock): Lock | undefined {
    return this.on(node)?.find(
      (held) => held.call === call && held.owner !== owner && !(held.isShared && isShared),
    );
  }

  /** Replaces the owner's lock. Check for a {@link conflict} first. */
  take(node: Inode, lock: Lock): void {
    if (this.on(node)?.find(({ owner }) => owner === lock.owner)?.isShared === lock.isShared)
      return;
    this.release(node, lock.owner);
    this.#held.set(node, [...(this.on(node) ?? []), lock]);
  }

  release(node: Inode, owner: object): void {
    const held = this.on(node);
    if (!held?.some((lock) => lock.owner === owner)) return;
    const others = held.filter((lock) => lock.owner !== owner);
    if (others.length > 0) this.#held.set(node, others);
    else this.#held.delete(node);
  }
}
