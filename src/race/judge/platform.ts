import { holdsSame, type FinalTree } from './final-tree.ts';
import type { Judgement, Result } from './judge.ts';

/** A larger file counts as the same only if it is so byte for byte. */
const MAX_COMPARED_BYTES = 2 ** 20;

/**
 * Judges an undisturbed run beside the same on another platform. No order of entries is promised, so
 * output and files may have their words in any order.
 */
export function judgeOnPlatform(result: Result, reference: Result): Judgement {
  const verdict = ((): Judgement['verdict'] => {
    if (result.cutOff) return reference.cutOff ? 'harmless' : 'hang';
    if (result.exitCode !== 0) return reference.exitCode === 0 ? 'spurious' : 'reported';
    const isSame = reference.exitCode === 0 && hasSameWords(result.stdout, reference.stdout);
    return isSame && hasSameFiles(result.tree, reference.tree) ? 'harmless' : 'silent';
  })();
  return { verdict, damaged: [] };
}

function hasSameFiles(tree: FinalTree, reference: FinalTree): boolean {
  if (tree.digest === reference.digest) return true;
  if (tree.entries.size !== reference.entries.size) return false;
  return [...tree.entries].every(([path, entry]) => {
    const other = reference.entries.get(path);
    // Wasmer's file system keeps no modes.
    if (entry.kind !== other?.kind) return false;
    if (holdsSame({ ...entry, mode: other.mode }, other)) return true;
    if (!entry.contents || !other.contents) return false;
    if (Math.max(entry.size, other.size) > MAX_COMPARED_BYTES) return false;
    return hasSameWords(entry.contents.read(entry.size), other.contents.read(other.size));
  });
}

function hasSameWords(a: Uint8Array, b: Uint8Array): boolean {
  const wordsOf = (bytes: Uint8Array): string =>
    (new TextDecoder().decode(bytes).match(/[\p{L}\p{M}\p{N}]+|\S/gu) ?? []).sort().join(' ');
  return wordsOf(a) === wordsOf(b);
}
