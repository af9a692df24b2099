/** A file, which may know its place in a chosen folder, or a dropped folder. */
export type DroppedItem = File | FileSystemDirectoryEntry;

/** Call this in the drop handler itself: the browser empties a `DataTransfer` after it. */
export function droppedItems({ items }: DataTransfer): DroppedItem[] {
  return Array.from(items).flatMap<DroppedItem>((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? (entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
}
