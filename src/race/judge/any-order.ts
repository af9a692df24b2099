// Comparisons for where no order is promised: of a directory's entries, or of calls that overlap.
import { holdsSame, type FinalTree } from './final-tree.ts';

/** A larger file counts as the same only if it is so byte for byte. */
export const MAX_COMPARED_BYTES = 2 ** 20;

export function hasSameFiles(
  tree: FinalTree,
  reference: FinalTree,
  comparesModes = false,
): boolean {
  if (tree.digest === reference.digest) return true;
  if (tree.entries.size !== reference.entries.size) return false;
  return [...tree.entries].every(([path, entry]) => {
    const other = reference.entries.get(path);
    if (entry.kind !== other?.kind || (comparesModes && entry.mode !== other.mode)) return false;
    if (holdsSame({ ...entry, mode: other.mode }, other)) return true;
    if (!entry.contents || !other.contents) return false;
    if (Math.max(entry.size, other.size) > MAX_COMPARED_BYTES) return false;
    return hasSameWords(entry.contents.read(entry.size), other.contents.read(other.size));
  });
}

export function hasSameWords(a: Uint8Array, b: Uint8Array): boolean {
  const wordsOf = (bytes: Uint8Array): string =>
    (new TextDecoder().decode(bytes).match(/[\p{L}\p{M}\p{N}]+|\S/gu) ?? []).sort().join(' ');
  return wordsOf(a) === wordsOf(b);
}
