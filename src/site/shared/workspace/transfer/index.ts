import { joinPath, S_IFMT, type FileSystem, type Path } from '../../../../fs/index.ts';
import { toBytes } from '../../../../shell/index.ts';
import { concatBytes, equalBytes } from '../../../../text/helpers.ts';
import { formatSize } from '../limits.ts';
import { addItems, type ImportCounts } from './add-items.ts';
import type { DroppedItem } from './dropped-items.ts';
import { Allowance, type Item, type Unsaved } from './item.ts';
import { readDropped } from './read-dropped.ts';

/** Adds files and folders, or unpacks a lone zip. If it throws, nothing has changed. */
export async function importFiles(
  fs: FileSystem,
  dropped: readonly DroppedItem[],
  into: Path = '/',
): Promise<ImportCounts> {
  const [first] = dropped;
  const isZip =
    dropped.length === 1 &&
    first instanceof File &&
    !first.webkitRelativePath &&
    /\.zip$/i.test(first.name);
  const items = await (isZip ? unpack(fs, first) : readDropped(dropped, new Allowance(fs)));
  return addItems(fs, items, into);
}

/** A zip of all the files, and of text that is not in them yet. */
export async function exportZip(fs: FileSystem, unsaved: Unsaved[] = []): Promise<Uint8Array> {
  const items = collectItems(fs);
  for (const text of unsaved) addUnsaved(items, text);
  return (await import('./zip.ts')).writeZip(items);
}

async function unpack(fs: FileSystem, zip: File): Promise<Item[]> {
  // Twice the contents leaves room for the names and headers.
  const maxBytes = 2 * fs.limits.maxBytes;
  if (zip.size > maxBytes) throw new Error(`The zip is over the limit of ${formatSize(maxBytes)}.`);
  const { readZip } = await import('./zip.ts');
  return readZip(new Uint8Array(await zip.arrayBuffer()), new Allowance(fs));
}

const [DOT, SLASH] = [0x2e, 0x2f];

/** Everything in `fs`, whatever its permissions. Holes and hard links count in full. */
function collectItems(fs: FileSystem): Item[] {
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

function addUnsaved(items: Item[], { path, data, replaces }: Unsaved): void {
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
