import { toBytes } from '../../../../shell/index.ts';
import type { DroppedItem } from './dropped-items.ts';
import type { Allowance, Item } from './item.ts';

/** Reads files and folders from the visitor's device. Nothing is read unless all of it fits. */
export async function readDropped(
  dropped: readonly DroppedItem[],
  allowance: Allowance,
): Promise<Item[]> {
  const found: { path: string; file?: File }[] = [];

  async function visit(item: DroppedItem, parent: string): Promise<void> {
    if (item instanceof File) {
      allowance.spend(item.size);
      found.push({
        path: parent ? parent + item.name : item.webkitRelativePath || item.name,
        file: item,
      });
      return;
    }
    allowance.spend(0);
    found.push({ path: parent + item.name });
    for await (const child of childrenOf(item)) await visit(child, `${parent}${item.name}/`);
  }

  for (const item of dropped) await visit(item, '');
  const items: Item[] = [];
  for (const { path, file } of found) {
    items.push({
      path: toBytes(path),
      kind: file ? 'file' : 'directory',
      data: file ? new Uint8Array(await file.arrayBuffer()) : new Uint8Array(),
      modified: file && new Date(file.lastModified),
    });
  }
  return items;
}

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<DroppedItem> {
  const reader = folder.createReader();
  // Each read gives only some of the entries, and an empty one is the end.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return;
    for (const entry of entries) {
      yield entry.isDirectory
        ? (entry as FileSystemDirectoryEntry)
        : await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    }
  }
}
