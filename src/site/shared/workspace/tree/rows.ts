import { joinPath, escapeName, type FileSystem, type TreeEntry } from '../../../../fs/index.ts';
import { compareBytes, toBytes } from '../../../../shell/index.ts';

const rowLimits = { perFolder: 200, inAll: 1000 } as const;

export interface TreeNode {
  readonly entry: TreeEntry;
  readonly parent: TreeNode | undefined;
  readonly children: TreeNode[];
}

export interface Row {
  /** Stays the same for as long as the name does. */
  readonly key: string;
  readonly entry: TreeEntry;
  /** The name, escaped. */
  readonly label: string;
  /** Its place among its folder's entries, from 1, and how many those are. */
  readonly position: number;
  readonly siblings: number;
  /** Undefined unless it is a folder with entries. */
  readonly isOpen: boolean | undefined;
  /** How many of the entries that follow it in its folder were left out. */
  omitted: number;
  pathBytes(): Uint8Array;
}

export function readTree(fs: FileSystem): TreeNode {
  const ancestors: TreeNode[] = [];
  for (const entry of fs.inspect()) {
    const node: TreeNode = { entry, parent: ancestors[entry.depth - 1], children: [] };
    node.parent?.children.push(node);
    ancestors[entry.depth] = node;
  }
  return ancestors[0];
}

/** The lines to draw, with folders first. `closed` holds the inode numbers of closed folders. */
export function listRows(root: TreeNode, closed: ReadonlySet<number>): Row[] {
  const rows: Row[] = [];

  function addEntries({ entry: folder, children }: TreeNode): void {
    children.sort(foldersFirst);
    for (const [index, node] of children.entries()) {
      const { entry } = node;
      const label = escapeName(entry.nameBytes);
      const row: Row = {
        key: `${folder.ino}/${label}`,
        entry,
        label,
        position: index + 1,
        siblings: children.length,
        isOpen: node.children.length === 0 ? undefined : !closed.has(entry.ino),
        omitted: 0,
        pathBytes: () => pathOf(node),
      };
      rows.push(row);
      if (row.isOpen && rows.length < rowLimits.inAll) addEntries(node);
      // The top level goes on, so that one large folder doesn't hide its neighbours.
      const isFull = rows.length >= rowLimits.inAll && folder.depth > 0;
      if (isFull || row.position === rowLimits.perFolder) {
        row.omitted = children.length - row.position;
        return;
      }
    }
  }

  addEntries(root);
  return rows;
}

/** A path of the file with this inode number, if it still has one. */
export function pathOfInode(fs: FileSystem, inode: number): Uint8Array | undefined {
  const nodes = [readTree(fs)];
  for (const node of nodes) {
    if (node.entry.ino === inode && node.entry.kind === 'file') return pathOf(node);
    nodes.push(...node.children);
  }
  return undefined;
}

function foldersFirst({ entry: a }: TreeNode, { entry: b }: TreeNode): number {
  const byKind = Number(b.kind === 'directory') - Number(a.kind === 'directory');
  return byKind || compareBytes(a.nameBytes, b.nameBytes);
}

function pathOf({ entry, parent }: TreeNode): Uint8Array {
  return parent ? joinPath(pathOf(parent), entry.nameBytes) : toBytes('/');
}
