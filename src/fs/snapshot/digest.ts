import type { Contents } from '../tree/contents.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import type { Tree } from '../tree/tree.ts';
import { Hasher } from './hasher.ts';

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
