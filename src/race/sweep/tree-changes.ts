import { escapeName, type FileSystem, type TreeEntry } from '../../fs/index.ts';

/** How one name differs from what was expected. */
export interface TreeChange {
  /** The absolute path, escaped for printing. What is below a missing or extra directory is left out. */
  readonly path: string;
  /** `changed` means another kind, size, mode or link target. */
  readonly change: 'missing' | 'extra' | 'changed';
}

const MAX_CHANGES = 20;

/** The entries of a tree by path, each directory before what it holds. */
export type Listing = ReadonlyMap<string, TreeEntry & { readonly parent: string }>;

export function listTree(tree: FileSystem): Listing {
  const listing = new Map<string, TreeEntry & { parent: string }>();
  const paths: string[] = [];
  for (const entry of tree.inspect()) {
    const parent = paths[entry.depth - 1] ?? '';
    paths[entry.depth] = entry.depth === 0 ? '' : `${parent}/${escapeName(entry.nameBytes)}`;
    listing.set(paths[entry.depth], Object.assign(entry, { parent }));
  }
  return listing;
}

/** The first few differences. Two files that differ only in their bytes are not among them. */
export function compareTrees(expected: Listing, actual: Listing): TreeChange[] {
  const changes: TreeChange[] = [];
  const add = (path: string, change: TreeChange['change']): void => {
    if (changes.length < MAX_CHANGES) changes.push({ path: path || '/', change });
  };
  for (const [path, entry] of expected) {
    const other = actual.get(path);
    if (other ? !looksSame(entry, other) : actual.has(entry.parent)) {
      add(path, other ? 'changed' : 'missing');
    }
  }
  for (const [path, { parent }] of actual) {
    if (!expected.has(path) && expected.has(parent)) add(path, 'extra');
  }
  return changes;
}

function looksSame(a: TreeEntry, b: TreeEntry): boolean {
  const sameSize = a.kind === 'directory' || a.size === b.size;
  return a.mode === b.mode && sameSize && String(a.target) === String(b.target);
}
