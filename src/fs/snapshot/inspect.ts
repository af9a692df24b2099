import { emptyStat, type Stat } from '../abi/stat.ts';
import { fillStat } from '../kernel/calls/attributes.ts';
import { decodeByteString, fromByteString, type ByteString } from '../paths/byte-string.ts';
import { DirectoryNode, FileNode, SymlinkNode, type Inode } from '../tree/inode.ts';
import { topOf } from '../tree/links.ts';
import type { Tree } from '../tree/tree.ts';
import { digestContents } from './digest.ts';

/** One name in a tree, as plain data. */
export interface TreeEntry extends Stat {
  /** The absolute path, read as UTF-8. */
  readonly path: string;
  /** The last component, read as UTF-8. Empty for the root. */
  readonly name: string;
  /** The exact bytes of the last component. */
  readonly nameBytes: Uint8Array;
  /** 0 for the root, 1 for what is in it, and so on. */
  readonly depth: number;
  /** What a symbolic link holds. */
  readonly target?: Uint8Array;
  /** Set for the root of a mount. A cap that was not set is `Infinity`. */
  readonly mount?: {
    readonly readOnly: boolean;
    readonly usedBytes: number;
    readonly maxBytes: number;
    readonly maxInodes: number;
  };
}

/** A file's bytes as they were when it was inspected. */
export interface FileContents {
  /** The same for the same bytes. */
  readonly digest: string;
  /** The first so many bytes. */
  read(maxBytes: number): Uint8Array;
}

interface Visit {
  readonly node: Inode;
  readonly name: ByteString;
  readonly parentPath: string;
  readonly depth: number;
}

export function* inspectTree<Entry extends TreeEntry>(
  tree: Tree,
  describe: (node: Inode, visit: Visit) => Entry,
): Generator<Entry, void, undefined> {
  const pending: Visit[] = [{ node: tree.root, name: '', parentPath: '', depth: 0 }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const node = visit.node instanceof DirectoryNode ? topOf(visit.node) : visit.node;
    const entry = describe(node, visit);
    yield entry;
    if (!(node instanceof DirectoryNode)) continue;
    const parentPath = visit.depth === 0 ? '' : entry.path;
    for (const child of node.entries.compact().toReversed()) {
      pending.push({ node: child.node, name: child.name, parentPath, depth: visit.depth + 1 });
    }
  }
}

export function describeEntry(node: Inode, visit: Visit): TreeEntry {
  const stat = emptyStat();
  fillStat(node, stat);
  const name = decodeByteString(visit.name);
  const { root, readOnly, quota } = node.volume;
  const { bytes: usedBytes, maxBytes, maxInodes } = quota;
  return Object.assign(
    stat,
    {
      path: `${visit.parentPath}/${name}`,
      name,
      nameBytes: fromByteString(visit.name),
      depth: visit.depth,
    },
    node instanceof SymlinkNode ? { target: fromByteString(node.target) } : {},
    node === root ? { mount: { readOnly, usedBytes, maxBytes, maxInodes } } : {},
  );
}

export function describeWithContents(
  node: Inode,
  visit: Visit,
): TreeEntry & { contents?: FileContents } {
  const entry = describeEntry(node, visit);
  if (!(node instanceof FileNode)) return entry;
  const shared = node.contents.share();
  const read = (maxBytes: number): Uint8Array => {
    const bytes = new Uint8Array(Math.min(shared.size, maxBytes));
    shared.read(bytes, 0);
    return bytes;
  };
  return Object.assign(entry, { contents: { digest: digestContents(shared), read } });
}
