import { utf8 } from '../../text/index.ts';
import { FinalTree, type ListedEntry } from './final-tree.ts';
import type { Result } from './result.ts';

/** Takes out of a result what is not to be compared. */
export interface Blur {
  output(text: string): string;
  path(path: string): string;
  /** For a file whose text is blurred: how. It goes by its blurred path. */
  file(path: string): ((text: string) => string) | undefined;
}

/** A larger file counts as the same only if it is so byte for byte. */
const MAX_BLURRED_BYTES = 2 ** 20;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** A blurred result can be compared only with another. */
export function blurred<One extends Result>(result: One, blur: Blur): One {
  const processes = result.processes.map((one) => {
    const text = one && textOf(one.stdout);
    return text === undefined ? one : { ...one!, stdout: encoder.encode(blur.output(text)) };
  });
  return { ...result, processes, tree: blurredTree(result.tree, blur) };
}

export function blurredTree(tree: FinalTree, blur: Blur): FinalTree {
  const entries = new Map<string, ListedEntry>();
  for (const [path, entry] of tree.entries) {
    let key = blur.path(path);
    const rewrite = blur.file(key);
    const text = rewrite && textIn(entry);
    // Names that differ only in what is blurred stay apart.
    while (entries.has(key)) key += '\0';
    entries.set(key, text === undefined ? entry : holding(entry, rewrite!(text)));
  }
  return new FinalTree(tree.fs, entries);
}

export function textIn(entry: ListedEntry | undefined): string | undefined {
  if (!entry?.contents || entry.size > MAX_BLURRED_BYTES) return undefined;
  return textOf(entry.contents.read(entry.size));
}

export function textOf(bytes: Uint8Array): string | undefined {
  return utf8.isValid(bytes) ? decoder.decode(bytes) : undefined;
}

function holding(entry: ListedEntry, text: string): ListedEntry {
  const bytes = encoder.encode(text);
  const contents = { digest: text, read: (maxBytes: number) => bytes.subarray(0, maxBytes) };
  return { ...entry, size: bytes.length, contents };
}
