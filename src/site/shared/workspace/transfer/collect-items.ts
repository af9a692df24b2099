import { joinPath, S_IFMT, type FileSystem } from '../../../../fs/index.ts';
import { toBytes } from '../../../../shell/index.ts';
import { concatBytes, equalBytes } from '../../../../text/index.ts';
import { Allowance, type Item, type Unsaved } from './item.ts';

const [DOT, SLASH] = [0x2e, 0x2f];

/** Everything in `fs`, whatever its permissions. Holes and hard links count in full. */
export function collectItems(fs: FileSystem): Item[] {
  const allowance = new Allowance(fs);
  const items: Item[] = [];
  const paths: Uint8Array[] = [new Uint8Array()];
  for (const entry of fs.inspectContents()) {
    const { kind, depth, size, contents, target } = entry;
    if (depth === 0) continue;
    allowance.spend(contents ? size : 0);
    paths[depth] = joinPath(paths[depth - 1], entry.nameBytes);
    items.push({
      path: paths[depth],
      kind: kind === 'directory' || kind === 'symlink' ? kind : 'file',
      data: contents?.read(size) ?? target ?? new Uint8Array(),
      mode: entry.mode & ~S_IFMT,
      modified: new Date(Number(entry.mtimeNs / 1_000_000n)),
    });
  }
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
