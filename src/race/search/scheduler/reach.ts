import type { Footprint } from '../../../fs/index.ts';
import type { FullFootprint } from '../../../fs/scheduling.ts';

export const READS = 1;
export const WRITES = 2;
/** Changes a part in a way that ends the same in either order, as two new names do their directory. */
export const ADDS = 4;

/** Whether two ways of using one part cannot swap places. */
export function clash(a: number, b: number): boolean {
  const harms = (one: number, other: number): number =>
    (one & WRITES && other) || (one & ADDS && other & READS);
  return Boolean(harms(a, b) || harms(b, a));
}

/** All that some calls read and changed. They can swap places with any calls that keep clear of it. */
export class Reach {
  readonly modes = new Map<string, number>();
  touchesAll = false;

  /** With `isStrict`, an order counts even if it shows only in an inode's number or a directory's time. */
  constructor(
    footprints: readonly Footprint[] = [],
    private readonly isStrict = false,
  ) {
    footprints.forEach(this.add);
  }

  readonly add = (footprint: Footprint): void => {
    const { reads, writes, touchesAll, commutes } = footprint as FullFootprint;
    const use = (part: string, mode: number): unknown =>
      this.modes.set(part, (this.modes.get(part) ?? 0) | mode);
    for (const part of reads) use(part, READS);
    for (const part of writes) use(part, !this.isStrict && commutes.includes(part) ? ADDS : WRITES);
    this.touchesAll ||= touchesAll;
  };

  meets(other: Reach): boolean {
    if (this.touchesAll || other.touchesAll) return true;
    for (const [part, mode] of other.modes) if (clash(mode, this.modes.get(part) ?? 0)) return true;
    return false;
  }

  /** Whether the call could change what these calls do. */
  isAffectedBy({ writes, touchesAll }: Footprint): boolean {
    return this.touchesAll || touchesAll || writes.some((part) => this.modes.has(part));
  }
}
