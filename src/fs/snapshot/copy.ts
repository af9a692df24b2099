import { PERMISSION_BITS } from '../abi/stat.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import { attach, attachRoot } from '../tree/links.ts';
import { Tree, type Settings } from '../tree/tree.ts';
import type { Volume } from '../tree/volume.ts';

/** Copies every named inode with its number and cookies. Contents are shared until written. */
export function copyTree(source: Tree, settings: Settings): Tree {
  const tree = new Tree(settings);
  tree.nextIno = source.nextIno;
  tree.nextDevice = source.nextDevice;
  const hardLinked = new Map<Inode, Inode>();
  const unfilled: [DirectoryNode, DirectoryNode][] = [];

  function copyVolume(original: Volume, mountPoint?: DirectoryNode): DirectoryNode {
    const { device, quota, readOnly, root } = original;
    const volume = tree.newVolume(device, quota.maxBytes, quota.maxInodes);
    volume.readOnly = readOnly;
    return attachRoot(copyOnce(root, volume) as DirectoryNode, mountPoint).root;
  }

  function copyOnce(original: Inode, volume: Volume): Inode {
    if (original instanceof DirectoryNode) {
      const directory = copyNode(original, volume) as DirectoryNode;
      unfilled.push([original, directory]);
      return directory;
    }
    if (original.nlink === 1) return copyNode(original, volume);
    if (!hardLinked.has(original)) hardLinked.set(original, copyNode(original, volume));
    return hardLinked.get(original)!;
  }

  tree.root = copyVolume(source.root.volume);
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const [original, directory] = next;
    for (const { name, node, cookie } of original.entries.slots) {
      if (node) attach(directory, name, copyOnce(node, directory.volume), cookie);
    }
    directory.entries.nextCookie = original.entries.nextCookie;
    if (original.mounted) copyVolume(original.mounted, directory);
  }
  if (tree.quota.isExceeded) {
    const { bytes, inodes } = tree.quota;
    throw new RangeError(
      `The tree has ${bytes} bytes and ${inodes} inodes, which is past the new limits.`,
    );
  }
  return tree;
}

function copyNode(original: Inode, volume: Volume): Inode {
  const { ino, birthtime } = original;
  const permissions = original.mode & PERMISSION_BITS;
  let node: Inode;
  if (original instanceof FileNode) {
    const file = new FileNode(volume, ino, permissions, birthtime, original.contents.share());
    file.synced = original.synced;
    file.keptBytes = original.keptBytes;
    node = file;
  } else if (original instanceof SymlinkNode) {
    node = new SymlinkNode(volume, ino, original.target, birthtime);
  } else node = new DirectoryNode(volume, ino, permissions, birthtime);
  node.isSynced = original.isSynced;
  node.setTimes(original.atime, original.mtime, original.ctime);
  return node;
}
