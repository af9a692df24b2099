import { utf8 } from '../../text/index.ts';
import type { AllowanceName } from './allowances.ts';
import { FinalTree, type ListedEntry } from './final-tree.ts';
import type { Result } from './result.ts';

/** Takes out of a result what is not to be compared. */
export interface Blur {
  output(text: string): string;
  path(path: string): string;
  /** For a file whose text is blurred: how. It goes by its blurred path. */
  file(path: string): ((text: string) => string) | undefined;
}

/** Tried in turn, each on top of the last. */
export type Blurs = readonly (readonly [AllowanceName, Blur])[];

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

/** Where nothing promises an order: the items of these files may come in any, and `output` sorts what was printed. */
export function anyOrder(hasItems: (path: string) => boolean, output: Blur['output']): Blur {
  return {
    output,
    path: (path) => path,
    file: (path) => (hasItems(path) ? sortedItems : undefined),
  };
}

/** Adds that the lines of the logs which these runs append to may come in any order. */
export function withLogs(blurs: Blurs, results: readonly Result[]): Blurs {
  const logs = new Set(results.flatMap(({ conduct }) => [...(conduct?.logs ?? [])]));
  const blur = anyOrder((path) => logs.has(path), String);
  return logs.size === 0 ? blurs : [...blurs, ['any-order', blur]];
}

/** Compares two runs whose calls completed in opposite orders. What that only shuffled may come in any order. */
export function orderShownBy(usual: Result, other: Result): Blur {
  const isShuffled = (sort: (text: string) => string, a?: string, b?: string): boolean =>
    a !== undefined && b !== undefined && a !== b && sort(a) === sort(b);
  const paths = new Set(other.conduct!.logs);
  for (const { path } of usual.tree.changesFrom(other.tree)) {
    const texts = [usual, other].map(({ tree }) => textIn(tree.entries.get(path)));
    if (isShuffled(sortedItems, ...texts)) paths.add(path);
  }
  const printed = [usual, other].map(({ processes }) => textOf(processes[0]!.stdout) ?? '');
  const hasShuffledWords = isShuffled(sortedWords, ...printed.map(sortedLines));
  return anyOrder((path) => paths.has(path), hasShuffledWords ? sortedWords : sortedLines);
}

function sortedLines(text: string): string {
  return text.split('\n').sort().join('\n');
}

export function sortedWords(text: string): string {
  return (text.match(/[\p{L}\p{M}\p{N}]+|\S/gu) ?? []).sort().join(' ');
}

/** A file's items are its lines, or if it is JSON its members, each of which keeps its own key and parts. */
function sortedItems(text: string): string {
  try {
    return sortedMembers(JSON.parse(text));
  } catch {
    return sortedLines(text);
  }
}

function sortedMembers(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(sortedMembers).sort().join()}]`;
  const members = Object.entries(value).map(
    ([key, member]) => `${JSON.stringify(key)}:${sortedMembers(member)}`,
  );
  return `{${members.sort().join()}}`;
}
