// Where nothing promises an order: of a directory's entries, or of calls and processes that overlap.
import { textIn, textOf, type Blur } from './blur.ts';
import type { Result } from './result.ts';

/** Printed lines, and the items of these files. */
export function anyOrder(
  hasItems: (path: string) => boolean,
  printed: 'as it is' | 'lines' | 'words',
): Blur {
  return {
    output: { 'as it is': (text: string) => text, lines: sortedLines, words: sortedWords }[printed],
    path: (path) => path,
    file: (path) => (hasItems(path) ? sortedItems : undefined),
  };
}

/** What a program leaves in another order when its own calls complete in another. Nothing else of it may. */
export function orderShownBy(usual: Result, other: Result, logs: ReadonlySet<string>): Blur {
  const isShuffled = (sort: (text: string) => string, a?: string, b?: string): boolean =>
    a !== undefined && b !== undefined && a !== b && sort(a) === sort(b);
  const paths = new Set(logs);
  for (const { path } of usual.tree.changesFrom(other.tree)) {
    if (
      isShuffled(sortedItems, ...[usual, other].map(({ tree }) => textIn(tree.entries.get(path))))
    )
      paths.add(path);
  }
  const [these, those] = [usual, other].map(({ processes: [own] }) =>
    sortedLines(textOf(own!.stdout) ?? ''),
  );
  return anyOrder(
    (path) => paths.has(path),
    isShuffled(sortedWords, these, those) ? 'words' : 'lines',
  );
}

function sortedLines(text: string): string {
  return text.split('\n').sort().join('\n');
}

function sortedWords(text: string): string {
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
