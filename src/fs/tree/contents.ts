import { fromByteString, toByteString, type ByteString } from '../paths/byte-string.ts';
import { BLOCK_BYTES, Blocks } from './blocks.ts';

const NO_BYTES = new Uint8Array(0);
/** A typed array has about 200 bytes of overhead and a string 16, so a file up to this long is one. */
const TINY_BYTES = 64;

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
  private head: Uint8Array | ByteString = '';
  /** How much of `head` is in use. The rest of it is zeros. */
  private headLength = 0;
  private blocks: Blocks | undefined = undefined;

  /** The bytes that count against a quota. */
  get storedBytes(): number {
    return this.headLength + (this.blocks?.count ?? 0) * BLOCK_BYTES;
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
    fork.blocks = this.blocks?.fork();
    return fork;
  }

  /** The blocks that exist, as index and bytes, in order. Block 0 may be short. */
  storedBlocks(): [number, Uint8Array][] {
    const { blocks } = this;
    const stored =
      blocks?.indexes.map((index): [number, Uint8Array] => [index, blocks.get(index)!]) ?? [];
    if (this.headLength > 0) stored.unshift([0, this.headBytes.subarray(0, this.headLength)]);
    return stored;
  }

  /** Returns how many bytes were read. */
  read(target: Uint8Array, position: number): number {
    const length = Math.max(0, Math.min(target.length, this.size - position));
    for (let done = 0; done < length;) {
      const start = (position + done) % BLOCK_BYTES;
      const count = Math.min(length - done, BLOCK_BYTES - start);
      const index = blockOf(position + done);
      const block = (index === 0 ? this.headBytes : this.blocks?.get(index)) ?? NO_BYTES;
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
      if (!this.hasBlock(blockOf(at)) && (free -= BLOCK_BYTES) < 0) return at - position;
    }
    return length;
  }

  write(data: Uint8Array, position: number): void {
    if (this.size === 0 && position === 0 && data.length <= TINY_BYTES) {
      this.head = toByteString(data);
      this.size = this.headLength = data.length;
      return;
    }
    for (let done = 0; done < data.length;) {
      const start = (position + done) % BLOCK_BYTES;
      const count = Math.min(data.length - done, BLOCK_BYTES - start);
      const index = blockOf(position + done);
      const block =
        index === 0 ? this.growHead(start + count) : (this.blocks ??= new Blocks()).writable(index);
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
      (this.blocks ??= new Blocks()).reserve(index);
    }
    this.size = Math.max(this.size, end);
  }

  resize(size: number): void {
    if (size < this.headLength) {
      this.head = this.head.slice(0, size);
      this.headLength = size;
    }
    if (size < this.size && this.blocks) {
      this.blocks.dropFrom(Math.ceil(size / BLOCK_BYTES));
      const last = blockOf(size);
      if (this.blocks.get(last)) this.blocks.writable(last).fill(0, size % BLOCK_BYTES);
    }
    this.size = size;
  }

  /** The first offset from `position` that is in a block, or the size if none is. */
  nextData(position: number): number {
    const from = blockOf(position);
    if (this.hasBlock(from)) return position;
    return Math.min((this.blocks?.nextFrom(from) ?? Infinity) * BLOCK_BYTES, this.size);
  }

  /** The first offset from `position` that is in no block, or the size if none is. */
  nextHole(position: number): number {
    let index = blockOf(position);
    while (this.hasBlock(index)) index++;
    return Math.min(Math.max(position, index * BLOCK_BYTES), this.size);
  }

  private get headBytes(): Uint8Array {
    return typeof this.head === 'string' ? fromByteString(this.head) : this.head;
  }

  private hasBlock(index: number): boolean {
    return index === 0 ? this.headLength > 0 : this.blocks?.get(index) !== undefined;
  }

  private growHead(length: number): Uint8Array {
    let head = this.headBytes;
    if (length > head.length) {
      const grown = new Uint8Array(Math.min(BLOCK_BYTES, Math.max(length, head.length * 2)));
      grown.set(head);
      head = grown;
    }
    this.headLength = Math.max(this.headLength, length);
    return (this.head = head);
  }
}

function blockOf(position: number): number {
  return Math.floor(position / BLOCK_BYTES);
}
