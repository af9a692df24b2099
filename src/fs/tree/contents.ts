export const BLOCK_BYTES = 4096;

/** Stands for every block that is reserved but not yet written. Never written to. */
export const ZERO_BLOCK = new Uint8Array(BLOCK_BYTES);
const NO_BYTES = new Uint8Array(0);

/**
 * The bytes of a file, in blocks, of which only those written exist. Block 0 is kept apart and
 * grows as needed, so that a small file costs little more than its length.
 */
export class Contents {
  /** What every file starts with. */
  static readonly EMPTY = new Contents().share();

  size = 0;
  /** A hash, remembered only while `isShared` keeps the bytes from changing. */
  digest: string | undefined = undefined;
  /** Once set, these contents never change again: a writer takes a {@link fork}. */
  isShared = false;
  private head: Uint8Array = NO_BYTES;
  /** How much of `head` is in use. The rest of it is zeros. */
  private headLength = 0;
  private blocks: Map<number, Uint8Array> | undefined = undefined;
  /** The blocks that belong to these contents alone. Any other is copied before a write. */
  private owned: Set<number> | undefined = undefined;

  /** The bytes that count against a quota. */
  get storedBytes(): number {
    return this.headLength + (this.blocks?.size ?? 0) * BLOCK_BYTES;
  }

  share(): this {
    this.isShared = true;
    return this;
  }

  fork(): Contents {
    const fork = new Contents();
    fork.size = this.size;
    fork.headLength = this.headLength;
    if (this.headLength > 0) fork.head = this.head.slice(0, this.headLength);
    if (this.blocks) fork.blocks = new Map(this.blocks);
    return fork;
  }

  /** The blocks that exist, as index and bytes, in order. Block 0 may be short. */
  storedBlocks(): [number, Uint8Array][] {
    const stored = [...(this.blocks ?? [])].sort(([a], [b]) => a - b);
    if (this.headLength > 0) stored.unshift([0, this.head.subarray(0, this.headLength)]);
    return stored;
  }

  /** Returns how many bytes were read. */
  read(target: Uint8Array, position: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - position));
    for (let done = 0; done < length;) {
      const start = (position + done) % BLOCK_BYTES;
      const count = Math.min(length - done, BLOCK_BYTES - start);
      const index = blockOf(position + done);
      const block = (index === 0 ? this.head : this.blocks?.get(index)) ?? NO_BYTES;
      const part = block.subarray(start, start + count);
      target.set(part, done);
      if (part.length < count) target.fill(0, done + part.length, done + count);
      done += count;
    }
    return length;
  }

  /** How many of `length` bytes at `position` can be stored in `free` more bytes of space. */
  fitting(position: number, length: number, free: number): number {
    const end = position + length;
    let at = position;
    if (at < BLOCK_BYTES) {
      at = Math.min(end, BLOCK_BYTES);
      if (at > this.headLength + free) return Math.max(0, this.headLength + free - position);
      free -= Math.max(0, at - this.headLength);
    }
    for (; at < end; at += BLOCK_BYTES - (at % BLOCK_BYTES)) {
      if (!this.blocks?.has(blockOf(at)) && (free -= BLOCK_BYTES) < 0) return at - position;
    }
    return length;
  }

  write(data: Uint8Array, position: number): void {
    for (let done = 0; done < data.length;) {
      const start = (position + done) % BLOCK_BYTES;
      const count = Math.min(data.length - done, BLOCK_BYTES - start);
      const index = blockOf(position + done);
      const block = index === 0 ? this.growHead(start + count) : this.ownBlock(index);
      block.set(count === data.length ? data : data.subarray(done, done + count), start);
      done += count;
    }
    this.size = Math.max(this.size, position + data.length);
  }

  /** Fills the holes in a range, so that writing there needs no more space. */
  reserve(position: number, length: number): void {
    const end = position + length;
    if (position < BLOCK_BYTES) this.growHead(Math.min(end, BLOCK_BYTES));
    for (let index = Math.max(1, blockOf(position)); index * BLOCK_BYTES < end; index++) {
      if (!this.blocks?.has(index)) (this.blocks ??= new Map()).set(index, ZERO_BLOCK);
    }
    this.size = Math.max(this.size, end);
  }

  resize(size: number): void {
    if (size < this.headLength) {
      this.head = this.head.slice(0, size);
      this.headLength = size;
    }
    if (size < this.size && this.blocks) {
      for (const index of this.blocks.keys()) {
        if (index * BLOCK_BYTES < size) continue;
        this.blocks.delete(index);
        this.owned?.delete(index);
      }
      const last = blockOf(size);
      if (this.blocks.has(last)) this.ownBlock(last).fill(0, size % BLOCK_BYTES);
    }
    this.size = size;
  }

  /** The first offset from `position` that is in a block, or the size if none is. */
  nextData(position: number): number {
    const from = blockOf(position);
    if (this.hasBlock(from)) return position;
    let next = Infinity;
    for (const index of this.blocks?.keys() ?? []) if (index > from && index < next) next = index;
    return Math.min(next * BLOCK_BYTES, this.size);
  }

  /** The first offset from `position` that is in no block, or the size if none is. */
  nextHole(position: number): number {
    let index = blockOf(position);
    while (this.hasBlock(index)) index++;
    return Math.min(Math.max(position, index * BLOCK_BYTES), this.size);
  }

  private hasBlock(index: number): boolean {
    return index === 0 ? this.headLength > 0 : (this.blocks?.has(index) ?? false);
  }

  private growHead(length: number): Uint8Array {
    if (length > this.head.length) {
      const grown = new Uint8Array(Math.min(BLOCK_BYTES, Math.max(length, this.head.length * 2)));
      if (this.headLength > 0) grown.set(this.head);
      this.head = grown;
    }
    this.headLength = Math.max(this.headLength, length);
    return this.head;
  }

  private ownBlock(index: number): Uint8Array {
    const existing = this.blocks?.get(index);
    if (existing && this.owned?.has(index)) return existing;
    const block = (existing ?? ZERO_BLOCK).slice();
    (this.blocks ??= new Map()).set(index, block);
    (this.owned ??= new Set()).add(index);
    return block;
  }
}

function blockOf(position: number): number {
  return Math.floor(position / BLOCK_BYTES);
}
