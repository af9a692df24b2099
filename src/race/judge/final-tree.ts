import { escapeName, S_IFMT } from '../../fs/index.ts';
import type { FileContents, FileSystem, TreeEntry } from '../../fs/index.ts';

/** How one name differs from what was expected. */
export interface TreeChange {
  /** The absolute path, escaped for printing. What is below a missing or extra directory is left out. */
  readonly path: string;
  /** `changed` means other bytes, or another kind, mode or link target. */
  readonly change: 'missing' | 'extra' | 'changed';
}

export type ListedEntry = TreeEntry & { readonly contents?: FileContents; readonly parent: string };

/** A tree that will change no more, so that what is worked out about it can be kept. */
export class FinalTree {
  #digest: string | undefined;
  #entries: Map<string, ListedEntry> | undefined;

  /** With `entries` in place of its own, it can be compared only with another such tree. */
  constructor(
    public fs: FileSystem,
    entries?: Map<string, ListedEntry>,
  ) {
    this.#entries = entries;
    this.#digest = entries && digestOf(entries);
  }

  get digest(): string {
    return (this.#digest ??= this.fs.digest());
  }

  /** Call before the file system changes after all. */
  detach(): void {
    this.fs = this.fs.copy();
    this.#entries = undefined;
  }

  /** By their escaped paths, each directory before what it holds. */
  get entries(): ReadonlyMap<string, ListedEntry> {
    if (this.#entries) return this.#entries;
    this.#entries = new Map();
    const paths: string[] = [];
    for (const entry of this.fs.inspectContents()) {
      const parent = paths[entry.depth - 1] ?? '/';
      const name = escapeName(entry.nameBytes);
      paths[entry.depth] = entry.depth <= 1 ? `/${name}` : `${parent}/${name}`;
      this.#entries.set(paths[entry.depth], Object.assign(entry, { parent }));
    }
    return this.#entries;
  }

  /** Wasmer's file system keeps none. */
  withoutModes(): FinalTree {
    const entries = new Map(this.entries);
    for (const [path, entry] of entries) entries.set(path, { ...entry, mode: entry.mode & S_IFMT });
    return new FinalTree(this.fs, entries);
  }

  changesFrom(expected: FinalTree): TreeChange[] {
    if (this.digest === expected.digest) return [];
    const changes: TreeChange[] = [];
    for (const [path, entry] of expected.entries) {
      const other = this.entries.get(path);
      if (other ? !holdsSame(entry, other) : this.entries.has(entry.parent)) {
        changes.push({ path, change: other ? 'changed' : 'missing' });
      }
    }
    for (const [path, { parent }] of this.entries) {
      const isExtra = !expected.entries.has(path) && expected.entries.has(parent);
      if (isExtra) changes.push({ path, change: 'extra' });
    }
    return changes;
  }
}

function digestOf(entries: ReadonlyMap<string, ListedEntry>): string {
  const lines = [...entries].map(([path, { mode, nlink, contents, target }]) =>
    JSON.stringify([path, mode, nlink, contents?.digest, String(target)]),
  );
  return lines.sort().join();
}

/** Whether a name holds the same in two trees, or is in neither. A directory's entries count apart. */
export function holdsSame(a: ListedEntry | undefined, b: ListedEntry | undefined): boolean {
  if (!a || !b) return a === b;
  const sameBytes = a.contents?.digest === b.contents?.digest;
  return a.mode === b.mode && sameBytes && String(a.target) === String(b.target);
}
