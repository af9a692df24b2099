import type { Contents } from '../tree/contents.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import type { Tree } from '../tree/tree.ts';

export function digestTree(tree: Tree): string {
  const hasher = new Hasher();
  /** Files with several names, numbered as they are met, since inode numbers must not count. */
  const hardLinked = new Map<Inode, number>();
  const pending: Inode[] = [tree.root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    hasher.number(node.mode);
    if (node instanceof DirectoryNode) {
      const entries = node.entries.compact().toSorted((a, b) => (a.name < b.name ? -1 : 1));
      hasher.number(entries.length).number(node.mounted ? 1 : 0);
      for (const entry of entries) {
        hasher.text(entry.name);
        pending.push(entry.node);
      }
      if (node.mounted) pending.push(node.mounted.root);
      continue;
    }
    if (node.nlink > 1 && !hardLinked.has(node)) hardLinked.set(node, hardLinked.size + 1);
    hasher.number(hardLinked.get(node) ?? 0);
    if (node instanceof SymlinkNode) hasher.text(node.target);
    if (node instanceof FileNode) hasher.text(digestContents(node.contents));
  }
  return hasher.finish();
}

/** Remembered, so that the copies in a sweep hash only the files that they changed. */
export function digestContents(contents: Contents): string {
  if (contents.digest !== undefined) return contents.digest;
  const hasher = new Hasher().number(contents.size);
  for (const [index, block] of contents.storedBlocks()) {
    // Zeros that were written must hash like a hole.
    const length = block.findLastIndex((byte) => byte !== 0) + 1;
    if (length > 0) hasher.number(index).bytes(block.subarray(0, length));
  }
  return (contents.share().digest = hasher.finish());
}

const hexOfByte = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** A 128-bit hash that tells trees apart by accident. It is no defence against a forger. */
export class Hasher {
  private readonly lanes = [0x243f6a88, 0x13198a2e, 0x299f31d0, 0x452821e6];

  /** Takes a whole number of up to 53 bits. */
  number(value: number): this {
    this.mix(value | 0);
    this.mix(Math.floor(value / 2 ** 32));
    return this;
  }

  text(text: string): this {
    this.mix(text.length);
    for (let index = 0; index < text.length; index++) this.mix(text.charCodeAt(index));
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.number(bytes.length);
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) {
      this.mix(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
    }
    for (; at < bytes.length; at++) this.mix(bytes[at]);
    return this;
  }

  /** 32 hexadecimal digits. */
  finish(): string {
    let digits = '';
    for (const lane of this.finishLanes())
      for (let shift = 24; shift >= 0; shift -= 8) digits += hexOfByte[(lane >>> shift) & 0xff];
    return digits;
  }

  finishLanes(): readonly number[] {
    for (let round = 0; round < 4; round++) this.mix(round);
    return this.lanes;
  }

  /** Each step can be undone, so two inputs that differ in one word never collide. */
  private mix(word: number): void {
    const { lanes } = this;
    lanes[0] = (scramble(lanes[0] ^ word, 0x85ebca6b) + lanes[3]) | 0;
    lanes[1] = (scramble(lanes[1] ^ word, 0xc2b2ae35) + lanes[0]) | 0;
    lanes[2] = (scramble(lanes[2] ^ word, 0x27d4eb2f) + lanes[1]) | 0;
    lanes[3] = (scramble(lanes[3] ^ word, 0x165667b1) + lanes[2]) | 0;
  }
}

function scramble(value: number, oddFactor: number): number {
  const product = Math.imul(value, oddFactor);
  return product ^ (product >>> 15);
}
