// Follows the data of the starting files from name to name, for runs that are stopped halfway.
import { equalBytes } from '../../text/helpers.ts';
import { holdsSame, type FinalTree, type ListedEntry } from './final-tree.ts';

export class KeptData {
  /** The starting files whose data the finished run has under another name, and that name. */
  readonly #moves = new Map<string, string>();
  readonly #sources = new Map<string, string>();

  constructor(
    private readonly start: FinalTree,
    private readonly final: FinalTree,
  ) {
    const find = finderIn(final);
    for (const [path, entry] of start.entries) {
      if (!entry.contents || entry.size === 0 || startsWith(final.entries.get(path), entry))
        continue;
      const to = find(entry);
      if (to === undefined || holdsSame(start.entries.get(to), final.entries.get(to))) continue;
      this.#moves.set(path, to);
      this.#sources.set(to, path);
    }
  }

  /** The starting files whose data should have moved, and is nowhere. */
  lostIn(tree: FinalTree): string[] {
    if (this.#moves.size === 0) return [];
    const find = finderIn(tree);
    return [...this.#moves.keys()].filter((path) => !find(this.start.entries.get(path)!));
  }

  /** Whether a name is one of a row that hand their data on, so that for a moment it has none. */
  isRotated(path: string, isLog: boolean): boolean {
    const { entries } = this.final;
    const source = this.#sources.get(path);
    if (!this.#moves.has(path)) return source !== undefined && entries.has(source);
    return source !== undefined || isLog || entries.get(path)?.size === 0;
  }
}

/** Finds a file with the same data, or the same file with more. */
function finderIn({ entries }: FinalTree): (entry: ListedEntry) => string | undefined {
  const paths = new Map<string | number, string>();
  for (const [path, { contents, ino }] of entries)
    if (contents) paths.set(contents.digest, path).set(ino, path);
  return (entry) => {
    const same = paths.get(entry.ino);
    return same && startsWith(entries.get(same), entry) ? same : paths.get(entry.contents!.digest);
  };
}

export function startsWith(
  whole: ListedEntry | undefined,
  part: ListedEntry | undefined,
  length = part?.size ?? 0,
): boolean {
  if (!whole?.contents || !part?.contents) return false;
  if (whole.contents.digest === part.contents.digest) return true;
  return equalBytes(whole.contents.read(length), part.contents.read(length));
}
