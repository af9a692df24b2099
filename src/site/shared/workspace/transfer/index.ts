import type { FileSystem, Path } from '../../../../fs/index.ts';
import { formatSize } from '../limits.ts';
import { addItems, type ImportCounts } from './add-items.ts';
import { addUnsaved, collectItems } from './collect-items.ts';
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
