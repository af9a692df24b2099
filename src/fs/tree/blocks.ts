import { lowerBound } from './lower-bound.ts';

export const BLOCK_BYTES = 4096;

/** Stands for every block that is reserved but not yet written. Never written to. */
export const ZERO_BLOCK = new Uint8Array(BLOCK_BYTES);

/** The whole blocks of a file by index, shared with its forks until one is written. */
export class Blocks {
  /** The blocks that no fork has. Any other is copied before a write. */
  private readonly owned = new Set<number>();
  private sorted: number[] | undefined = undefined;

  constructor(private readonly byIndex = new Map<number, Uint8Array>()) {}

  get count(): number {
    return this.byIndex.size;
  }

  /** In order. */
  get indexes(): readonly number[] {
    return (this.sorted ??= [...this.byIndex.keys()].sort((a, b) => a - b));
  }

  get(index: number): Uint8Array | undefined {
    return this.byIndex.get(index);
  }

  /** The original must not be written to afterwards. */
  fork(): Blocks {
    return new Blocks(new Map(this.byIndex));
  }

  writable(index: number): Uint8Array {
    if (!this.owned.has(index)) {
      this.reserve(index);
      this.byIndex.set(index, this.byIndex.get(index)!.slice());
      this.owned.add(index);
    }
    return this.byIndex.get(index)!;
  }

  reserve(index: number): void {
    if (this.byIndex.has(index)) return;
    this.byIndex.set(index, ZERO_BLOCK);
    this.sorted = undefined;
  }

  dropFrom(first: number): void {
    const sorted = this.indexes as number[];
    for (const index of sorted.splice(lowerBound(sorted, first, (index) => index))) {
      this.byIndex.delete(index);
      this.owned.delete(index);
    }
  }

  /** The lowest index from `first` on, or `Infinity`. */
  nextFrom(first: number): number {
    return this.indexes[lowerBound(this.indexes, first, (index) => index)] ?? Infinity;
  }
}
