import type { ByteString } from '../paths/byte-string.ts';
import { DirectoryNode, type Inode } from './inode.ts';
import type { Volume } from './volume.ts';

/**
 * Gives an inode a name, and keeps link counts and quotas right. As on tmpfs, each name of a file
 * counts as an inode, so that hard links cannot fill memory.
 */
export function attach(
  directory: DirectoryNode,
  name: ByteString,
  node: Inode,
  cookie?: number,
): void {
  directory.entries.add(name, node, cookie);
  node.volume.quota.charge(node.nlink === 0 ? node.storedBytes : 0, 1);
  node.nlink++;
  if (node instanceof DirectoryNode) {
    node.nlink++;
    adopt(directory, name, node);
  }
}

/** Makes `directory` the parent of `child`, whose `..` counts as a link to it. */
export function adopt(directory: DirectoryNode, name: ByteString, child: DirectoryNode): void {
  child.parent = directory;
  child.name = name;
  directory.nlink++;
}

/** Accounts for a name of `node` that has been removed or replaced. */
export function dropLink(node: Inode, now: bigint): void {
  node.ctime = now;
  if (node instanceof DirectoryNode) {
    node.parent.nlink--;
    node.markDeleted();
  } else if (--node.nlink === 0) node.markDeleted();
  else node.volume.quota.charge(0, -1);
}

/** Makes `root` the top of its volume, mounted on `mountPoint` unless it is the first. */
export function attachRoot(root: DirectoryNode, mountPoint: DirectoryNode | undefined): Volume {
  const { volume } = root;
  root.nlink = 2;
  volume.root = root;
  volume.mountPoint = mountPoint;
  volume.quota.charge(0, 1);
  if (mountPoint) {
    mountPoint.mounted = volume;
    mountPoint.hold();
  }
  return volume;
}

/** What a path that ends at `directory` reaches: the root of the last volume mounted there. */
export function topOf(directory: DirectoryNode): DirectoryNode {
  while (directory.mounted) directory = directory.mounted.root;
  return directory;
}

/** The directory that holds the name by which `directory` is reached: itself, or one it hides. */
export function bottomOf(directory: DirectoryNode): DirectoryNode {
  while (directory.parent === directory && directory.volume.mountPoint) {
    directory = directory.volume.mountPoint;
  }
  return directory;
}

/** The absolute path of a directory that has not been removed. */
export function pathOf(directory: DirectoryNode): ByteString {
  const names: ByteString[] = [];
  for (let at = bottomOf(directory); at.parent !== at; at = bottomOf(at.parent)) {
    names.push(at.name);
  }
  return `/${names.reverse().join('/')}`;
}
