import { fromByteString, toByteString, writeByteString } from '../paths/byte-string.ts';
import type { ByteString } from '../paths/byte-string.ts';
import { lowerBound } from './lower-bound.ts';

export const BLOCK_BYTES = 4096;
/** Large enough to copy at full speed, and small enough that the first write after a fork is cheap. */
const MAX_EXTENT_BYTES = 16 * BLOCK_BYTES;
/** A typed array has about 200 bytes of overhead and a string 16, so a file this short is a string. */
const TINY_BYTES = 64;
const NO_BYTES = new Uint8Array(0);

/** Neighbouring blocks of a file that take up space. */
interface Extent {
  readonly start: number;
  end: number;
  /** The bytes from `start`. Any that are missing at the end are zeros, so reserving costs no memory. */
  bytes: Uint8Array;
  /** Whether the bytes are a fork's too, and must be copied before a write. */
  isBorrowed: boolean;
}

const blockStart = (position: number): number => position - (position % BLOCK_BYTES);

/** Space is taken in whole blocks, except in the first, so that a small file costs only its length. */
const spaceUpTo = (end: number): number =>
  end <= BLOCK_BYTES ? end : Math.ceil(end / BLOCK_BYTES) * BLOCK_BYTES;

/** The bytes of a file. Only the blocks that were written or reserved exist. */
export class Contents {
  /** What every file starts with. */
  static readonly EMPTY = new Contents().share();

  size = 0;
  /** The bytes that count against a quota. */
  storedBytes = 0;
  /** A hash, remembered only while `isShared` keeps the bytes from changing. */
  digest: string | undefined = undefined;
  /** Once set, these contents never change again: a writer takes a {@link fork}. */
  isShared = false;
  /** Extents are in order. */
  private data: Extent[] | ByteString = '';

  share(): this {
    this.isShared = true;
    return this;
  }

  fork(): Contents {
    const { size, storedBytes, data } = this;
    const fork = new Contents();
    fork.size = size;
    fork.storedBytes = storedBytes;
    fork.data = typeof data === 'string' ? data : data.map((one) => ({ ...one, isBorrowed: true }));
    return fork;
  }

  /** The blocks that exist, as index and bytes. Block 0 may be short, and a reserved one empty. */
  storedBlocks(): [number, Uint8Array][] {
    const blocks: [number, Uint8Array][] = [];
    for (const { start, end, bytes } of this.extents) {
      for (let at = start; at < end; at += BLOCK_BYTES) {
        const length = Math.min(end - at, BLOCK_BYTES);
        const block = bytes.subarray(at - start, at - start + length);
        blocks.push([at / BLOCK_BYTES, at === 0 ? resized(block, length) : block]);
      }
    }
    return blocks;
  }

  /** Returns how many bytes were read. */
  read(target: Uint8Array, position: number): number {
    const { data } = this;
    const length = Math.max(0, Math.min(target.length, this.size - position));
    let done = 0;
    if (typeof data === 'string')
      done = writeByteString(data.slice(position, position + length), target, 0);
    else {
      for (
        let index = indexAfter(data, position);
        data[index]?.start < position + length;
        index++
      ) {
        const { start, end, bytes } = data[index];
        const from = Math.max(start, position);
        const to = Math.min(end, position + length);
        if (from - position > done) target.fill(0, done, from - position);
        const isWhole = from === start && to - start >= bytes.length;
        const part = isWhole ? bytes : bytes.subarray(from - start, to - start);
        target.set(part, from - position);
        done = from - position + part.length;
      }
    }
    if (done < length) target.fill(0, done, length);
    return length;
  }

  /** How many of `length` bytes at `position` can be stored in `free` more bytes of space. */
  fitting(position: number, length: number, free: number): number {
    if (length + 2 * BLOCK_BYTES <= free) return length;
    for (let at = blockStart(position); at < position + length; at += BLOCK_BYTES) {
      const stored = this.storedIn(at);
      const wanted = Math.min(spaceUpTo(position + length) - at, BLOCK_BYTES);
      if (wanted > stored + free) return Math.max(0, (at || stored + free) - position);
      free -= Math.max(0, wanted - stored);
    }
    return length;
  }

  write(data: Uint8Array, position: number): void {
    const end = position + data.length;
    if (this.size === 0 && position === 0 && end <= TINY_BYTES) {
      this.data = toByteString(data);
      this.size = this.storedBytes = end;
      return;
    }
    for (let at = position; at < end;) {
      const extent = this.allocate(at, end);
      const { start, bytes, isBorrowed } = extent;
      const to = Math.min(end, extent.end);
      const part = to - at === data.length ? data : data.subarray(at - position, to - position);
      const needed = spaceUpTo(to) - start;
      if (part.length === needed && bytes.length === 0) extent.bytes = new Uint8Array(part);
      else {
        const doubled = Math.min(spaceUpTo(2 * bytes.length), MAX_EXTENT_BYTES);
        if (needed > bytes.length) extent.bytes = resized(bytes, Math.max(needed, doubled));
        else if (isBorrowed) extent.bytes = bytes.slice();
        extent.bytes.set(part, at - start);
      }
      extent.isBorrowed = false;
      at = to;
    }
  }

  /** Fills the holes in a range, so that writing there needs no more space. */
  reserve(position: number, length: number): void {
    const end = position + length;
    for (let at = position; at < end;) at = this.allocate(at, end).end;
  }

  resize(size: number): void {
    if (size < this.size) {
      const { extents } = this;
      const keptCount = lowerBound(extents, size, ({ start }) => start);
      for (const { start, end } of extents.splice(keptCount)) this.storedBytes -= end - start;
      const last = extents.at(-1);
      if (last && last.end > size) {
        const { start, bytes } = last;
        this.storedBytes -= last.end - spaceUpTo(size);
        last.end = spaceUpTo(size);
        last.bytes = bytes.slice(0, last.end - start).fill(0, size - start);
      }
      this.data = size === 0 ? '' : extents;
    }
    this.size = size;
  }

  /** The first offset from `position` that is in a block, or the size if none is. */
  nextData(position: number): number {
    const { extents, size } = this;
    return Math.max(position, extents[indexAfter(extents, blockStart(position))]?.start ?? size);
  }

  /** The first offset from `position` that is in no block, or the size if none is. */
  nextHole(position: number): number {
    let at = blockStart(position);
    while (this.storedIn(at) > 0) at += BLOCK_BYTES;
    return Math.min(Math.max(position, at), this.size);
  }

  private get extents(): Extent[] {
    const { data } = this;
    if (typeof data !== 'string') return data;
    if (data === '') return [];
    return [{ start: 0, end: data.length, bytes: fromByteString(data), isBorrowed: false }];
  }

  /** The space that the block which starts at `position` takes up. */
  private storedIn(position: number): number {
    const { extents } = this;
    const extent = extents[indexAfter(extents, position)];
    return extent?.start <= position ? Math.min(extent.end - position, BLOCK_BYTES) : 0;
  }

  /** The extent that holds `position`, made or grown to reach as far towards `end` as it can. */
  private allocate(position: number, end: number): Extent {
    const start = blockStart(position);
    // An array that grows from empty keeps room for 17, and most files have one extent.
    const extents = (this.data = this.storedBytes === 0 ? [emptyExtent(start)] : this.extents);
    let index = this.storedBytes === 0 ? 0 : indexAfter(extents, start);
    if (!(extents[index]?.start <= start)) {
      const before = extents.at(index - 1);
      if (before?.end === start && start - before.start < MAX_EXTENT_BYTES) index--;
      else extents.splice(index, 0, emptyExtent(start));
    }
    const extent = extents[index];
    const limit = Math.min(extent.start + MAX_EXTENT_BYTES, extents[index + 1]?.start ?? Infinity);
    const growth = Math.max(0, Math.min(spaceUpTo(end), limit) - extent.end);
    extent.end += growth;
    this.storedBytes += growth;
    this.size = Math.max(this.size, end);
    return extent;
  }
}

function emptyExtent(start: number): Extent {
  return { start, end: start, bytes: NO_BYTES, isBorrowed: false };
}

/** The index of the first extent that ends after `position`. */
function indexAfter(extents: readonly Extent[], position: number): number {
  return lowerBound(extents, position + 1, ({ end }) => end);
}

/** Cut, or filled up with zeros. It is a copy unless the length is the same. */
export function resized(bytes: Uint8Array, length: number): Uint8Array {
  if (length === bytes.length) return bytes;
  const copy = new Uint8Array(length);
  if (bytes.length > 0) copy.set(bytes.subarray(0, length));
  return copy;
}
