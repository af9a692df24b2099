// What a power cut loses. A file's data reaches the disk only when the file is synced. Changes to names
// reach it in order, so losing some of those looks just like an earlier cut.
import { fromByteString } from '../paths/byte-string.ts';
import { escapeName } from '../paths/escape.ts';
import { Contents } from './contents.ts';
import { DirectoryNode, type FileNode, type Inode } from './inode.ts';
import { topOf } from './links.ts';
import type { Tree } from './tree.ts';

/**
 * What becomes of data that was not synced. ext4, XFS and btrfs between them do all of these.
 *
 * - `absent`: a truncation has happened, and the writes have not.
 * - `zeros`: the same, but the file has its new size, and NULs in place of the new data.
 * - `old`: the file is as it was when it was last synced.
 * - `there`: it has reached the disk anyway.
 */
export type UnsyncedFate = 'absent' | 'zeros' | 'old' | 'there';

export const unsyncedFates: readonly UnsyncedFate[] = ['absent', 'zeros', 'old', 'there'];

/** The files whose data, and the directories whose names, are not synced, each with its escaped paths. */
export function unsyncedIn({ root }: Tree): Map<Inode, string[]> {
  const found = new Map<Inode, string[]>();
  const add = (node: Inode, path: string): void => {
    if (!found.has(node)) found.set(node, []);
    found.get(node)!.push(escapeName(fromByteString(path)));
  };
  const pending: [DirectoryNode, string][] = [[root, '']];
  for (const [hidden, path] of pending) {
    const directory = topOf(hidden);
    if (!directory.isSynced) add(directory, path || '/');
    for (const { name, node } of directory.entries.slots) {
      if (node instanceof DirectoryNode) pending.push([node, `${path}/${name}`]);
      else if (node && !node.isSynced) add(node, `${path}/${name}`);
    }
  }
  return found;
}

export function loseUnsynced(file: FileNode, fate: Exclude<UnsyncedFate, 'there'>): void {
  const { size, storedBytes, synced = Contents.EMPTY, keptBytes } = file;
  file.contents = synced.fork();
  if (fate !== 'old') file.contents.resize(keptBytes);
  if (fate === 'zeros') file.contents.resize(size);
  file.volume.quota.charge(file.storedBytes - storedBytes, 0);
}
