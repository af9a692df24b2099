import { joinPath, AT_SYMLINK_NOFOLLOW, errnoMessage, FsError } from '../../../../fs/index.ts';
import type { Dir, FileKind, FileSystem, Path } from '../../../../fs/index.ts';
import { quoteName, splitPath, toText } from '../../../../shell/index.ts';
import { counted } from '../../components/counts.ts';
import { openWork } from '../../lab/open-work.ts';
import { describeLimits } from '../limits.ts';
import type { Item } from './item.ts';

export interface ImportCounts {
  added: number;
  replaced: number;
}

/** Keeps the work for one path small, since each of its folders is checked. */
const MAX_DEPTH = 100;

/** Adds all the items, or throws and changes nothing. Folders merge, and older files are replaced. */
export function addItems(fs: FileSystem, items: readonly Item[], into: Path): ImportCounts {
  const { replaced } = new Importer(fs.copy(), into).addAll(items);
  if (replaced > 0) openWork.keepForUndo(`Replaced ${counted(replaced, 'file')}.`);
  return new Importer(fs, into).addAll(items);
}

/** The names along a path, read as if the destination were the root, so that none leads out. */
function namesInside(path: Uint8Array): Uint8Array[] {
  const names: Uint8Array[] = [];
  for (const name of splitPath(path)) {
    const text = toText(name);
    if (text === '..') names.pop();
    else if (text !== '' && text !== '.') names.push(name);
  }
  if (names.length > MAX_DEPTH) throw new Error(`A path is more than ${MAX_DEPTH} folders deep.`);
  return names;
}

/** Only one of two items with the same path could be kept, so neither is. */
function refuseNamesakes(placed: { item: Item; names: Uint8Array[] }[]): void {
  const givenAs = new Map<string, string>();
  for (const { item, names } of placed.filter(({ item }) => item.kind !== 'directory')) {
    const path = quoteName(names.reduce(joinPath));
    const given = quoteName(item.path);
    const earlier = givenAs.get(path);
    if (earlier === given)
      throw new Error(`Two entries are named ${given}, and one would replace the other.`);
    if (earlier)
      throw new Error(`The entries ${earlier} and ${given} would replace each other as ${path}.`);
    givenAs.set(path, given);
  }
}

class Importer {
  readonly #counts: ImportCounts = { added: 0, replaced: 0 };
  readonly #top: Dir;

  constructor(
    private readonly fs: FileSystem,
    into: Path,
  ) {
    this.#top = fs.root.makeOpenPath(into);
  }

  addAll(items: readonly Item[]): ImportCounts {
    try {
      const placed = items
        .map((item) => ({ item, names: namesInside(item.path) }))
        .filter(({ names }) => names.length > 0);
      refuseNamesakes(placed);
      // A folder's mode may forbid what is done inside it. So one that is to get a mode anyway is
      // opened up first, and modes are set last, from the deepest.
      const byDepth = placed.toSorted((a, b) => a.names.length - b.names.length);
      for (const { item, names } of byDepth) {
        if (item.kind !== 'directory' || item.mode === undefined) continue;
        this.fs.sys.fchmodat(this.#top.fd, names.reduce(joinPath), 0o700, AT_SYMLINK_NOFOLLOW);
      }
      for (const { item, names } of placed) this.#add(item, names);
      for (const { item, names } of byDepth.reverse())
        this.#setAttributes(item, names.reduce(joinPath));
      return this.#counts;
    } catch (error) {
      throw error instanceof FsError ? this.#explain(error) : error;
    } finally {
      this.#top.close();
    }
  }

  #add({ kind, data }: Item, names: Uint8Array[]): void {
    const folder = this.#makeFolders(kind === 'directory' ? names : names.slice(0, -1));
    try {
      if (kind === 'directory') return;
      const name = names[names.length - 1];
      const existing = this.#kindOf(folder, name);
      if (existing === 'directory') throw clash(names, 'a folder', `a ${kind}`);
      // Removed and not opened, or a link there would be written through.
      if (existing) folder.deleteFile(name);
      if (kind === 'symlink') folder.symLink(data, name);
      else folder.writeFile(name, data);
      this.#counts[existing ? 'replaced' : 'added']++;
    } finally {
      folder.close();
    }
  }

  /** Follows no link, and returns the last folder, open. */
  #makeFolders(names: Uint8Array[]): Dir {
    return names.reduce((parent, name, depth) => {
      try {
        const kind = this.#kindOf(parent, name);
        if (!kind) {
          parent.makeDir(name);
          this.#counts.added++;
        } else if (kind !== 'directory') {
          throw clash(names.slice(0, depth + 1), `a ${kind}`, 'a folder');
        }
        return parent.openDir(name);
      } finally {
        parent.close();
      }
    }, this.#top.openDir('.'));
  }

  #setAttributes({ kind, mode, modified }: Item, path: Uint8Array): void {
    const { sys } = this.fs;
    const time = modified ? BigInt(modified.getTime()) * 1_000_000n : 'omit';
    sys.utimensat(this.#top.fd, path, 'omit', time, AT_SYMLINK_NOFOLLOW);
    if (mode === undefined || kind === 'symlink') return;
    sys.fchmodat(this.#top.fd, path, mode, AT_SYMLINK_NOFOLLOW);
  }

  #kindOf(folder: Dir, name: Uint8Array): FileKind | undefined {
    const found = this.fs.sys.fstatat(folder.fd, name, AT_SYMLINK_NOFOLLOW);
    return found.ok ? found.value.kind : undefined;
  }

  #explain({ errno, number, path }: FsError): Error {
    return new Error(
      errno === 'ENOSPC'
        ? `There is not enough room: the workspace holds ${describeLimits(this.fs)}.`
        : `${quoteName(path.slice(0, 80))} could not be written: ${errnoMessage(number)}.`,
    );
  }
}

function clash(names: Uint8Array[], existing: string, incoming: string): Error {
  const path = quoteName(names.reduce(joinPath));
  return new Error(`${path} is already ${existing}, so it cannot become ${incoming}.`);
}
