/** Counts bytes and inodes against a cap. A mount's quota also draws on the whole tree's. */
export class Quota {
  bytes = 0;
  inodes = 0;

  constructor(
    public maxBytes: number,
    public maxInodes: number,
    private readonly outer?: Quota,
  ) {}

  get freeBytes(): number {
    return Math.max(0, Math.min(this.maxBytes - this.bytes, this.outer?.freeBytes ?? Infinity));
  }

  get hasFreeInode(): boolean {
    return this.inodes < this.maxInodes && (this.outer?.hasFreeInode ?? true);
  }

  get isExceeded(): boolean {
    return this.bytes > this.maxBytes || this.inodes > this.maxInodes;
  }

  /** Negative amounts give space back. */
  charge(bytes: number, inodes: number): void {
    this.bytes += bytes;
    this.inodes += inodes;
    this.outer?.charge(bytes, inodes);
  }
}
