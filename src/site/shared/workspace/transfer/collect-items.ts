import { joinPath } from '../../../../fs/index.ts';
import type { FileSystem, Path } from '../../../../fs/index.ts';
import { toBytes } from '../../../../shell/index.ts';
import { concatBytes, equalBytes } from '../../../../text/index.ts';
import { Allowance, type Item, type Unsaved } from './item.ts';

const permissionBits = 0o7777;
const ownerBits = 0o700;
const [DOT, SLASH] = [0x2e, 0x2f];

/** Everything under `from`, whatever its permissions. Holes and hard links count in full. */
export function collectItems(original: FileSystem, from: Path): Item[] {
  // Permissions have to be lifted to read, so this works on a copy.
  const { root, sys } = original.copy();
  const allowance = new Allowance(original);
  const items: Item[] = [];

  function unlock(path: Uint8Array): void {
    if (sys.fchmodat(root.fd, path, ownerBits).ok) return;
    // Only a read-only mount refuses, and its root is met before anything inside it.
    sys.mount(path, { remount: true });
    sys.fchmodat(root.fd, path, ownerBits);
  }

  function addEntries(folder: Uint8Array, inZip: Uint8Array): void {
    unlock(folder);
    const dir = root.openIterableDir(folder);
    const entries = [...dir.iterate()];
    dir.close();
    for (const { nameBytes } of entries)
      add(joinPath(folder, nameBytes), joinPath(inZip, nameBytes));
  }

  function add(source: Uint8Array, path: Uint8Array): void {
    const { kind, mode, size, mtimeNs } = root.statFile(source, { noFollow: true });
    allowance.spend(kind === 'file' ? size : 0);
    const modified = new Date(Number(mtimeNs / 1_000_000n));
    const common = { path, mode: mode & permissionBits, modified };
    if (kind === 'directory') {
      items.push({ ...common, kind, data: new Uint8Array() });
      addEntries(source, path);
    } else if (kind === 'symlink') {
      items.push({ ...common, kind, data: root.readLink(source, new Uint8Array(size + 1)) });
    } else {
      unlock(source);
      items.push({ ...common, kind: 'file', data: root.readFile(source) });
    }
  }

  unlock(toBytes('/'));
  const top = root.realpath(from, new Uint8Array(original.platform.maxPathBytes));
  addEntries(top, new Uint8Array());
  return items;
}

export function addUnsaved(items: Item[], { path, data, replaces }: Unsaved): void {
  const dot = path.lastIndexOf(DOT);
  const stemEnd = dot > path.lastIndexOf(SLASH) + 1 ? dot : path.length;
  for (let [name, count] = [path, 2]; ; count++) {
    const index = items.findIndex((item) => equalBytes(item.path, name));
    if (index < 0) return void items.push({ path: name, kind: 'file', data });
    const taken = items[index];
    if (taken.kind === 'file' && (replaces || equalBytes(taken.data, data))) {
      items[index] = { ...taken, data, modified: undefined };
      return;
    }
    name = concatBytes([path.subarray(0, stemEnd), toBytes(`-${count}`), path.subarray(stemEnd)]);
  }
}
