import { Errno, escapeName, type Footprint } from '../../fs/index.ts';
import { NANOSECONDS_PER_MILLISECOND, type FixedWorld } from '../../wasi/engine.ts';
import type { SecondResult } from '../../process/actions/action.ts';

/** Locks are given up for stale after longer than this, and a live process does not pause so long. */
const LONG_WAIT = 5000n * NANOSECONDS_PER_MILLISECOND;

/** Follows a second process, to learn which names stood in its way as a lock would. */
export class Contention {
  /** The names that it tried to make, and when each was first refused. */
  readonly #refused = new Map<string, bigint>();
  readonly #seen = new Map<string, bigint>();
  readonly #outwaited = new Set<string>();
  readonly #broken = new Set<string>();
  #hasListed = false;

  constructor(private readonly world: FixedWorld) {}

  get wasRefused(): boolean {
    return this.#refused.size > 0;
  }

  get result(): Pick<SecondResult, 'taken' | 'outwaited' | 'broken'> {
    // One that lists may have come upon a name by chance. Any other asked for it.
    const seen = this.#hasListed ? [] : this.#seen.keys();
    return {
      taken: [...new Set([...this.#refused.keys(), ...seen])],
      outwaited: [...this.#outwaited],
      broken: [...this.#broken],
    };
  }

  add({ call, result, uses }: Footprint): void {
    this.#hasListed ||= call === 'getdents64';
    const use = uses.at(-1);
    if (result >= 0 && use?.how === 'remove' && use.path !== undefined) {
      const path = escapeName(use.path);
      if (this.#refused.has(path) || this.#seen.has(path)) this.#broken.add(path);
    }
    const isSeen = result >= 0 && use?.how === 'look';
    if (use?.path === undefined || !(isSeen || result === -Errno.EEXIST)) return;
    const [path, now] = [escapeName(use.path), this.world.now()];
    const times = isSeen ? this.#seen : this.#refused;
    if (!times.has(path)) times.set(path, now);
    if (now - times.get(path)! >= LONG_WAIT) this.#outwaited.add(path);
  }
}
